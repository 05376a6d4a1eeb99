import { scramble, withRoom } from "../learn/arrays.js";
import { UNSET } from "./integers.js";

/** Numbers tuples of integers in order of first sight, in typed arrays, which hold millions of them cheaply. */
export class Tuples {
  size = 0;
  private items: Int32Array = new Int32Array(64);
  /** An open-addressed table of numbers, at most half full. */
  private slots = new Int32Array(64).fill(UNSET);

  constructor(private readonly length: number) {}

  at(id: number, position: number): number {
    return this.items[id * this.length + position];
  }

  /** The slot that holds the tuple at `from`, or else the empty one where it belongs. */
  private slotOf(source: Int32Array, from: number): number {
    const { items, slots, length } = this;
    let hash = 0;
    for (let i = 0; i < length; i++) hash = scramble(hash + source[from + i] + 1);
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot];
      if (id === UNSET) return slot;
      let same = 0;
      while (same < length && items[id * length + same] === source[from + same]) same++;
      if (same === length) return slot;
    }
  }

  /** The tuple's number, or UNSET if it has none. */
  find(tuple: Int32Array): number {
    return this.slots[this.slotOf(tuple, 0)];
  }

  id(tuple: Int32Array): number {
    const slot = this.slotOf(tuple, 0);
    if (this.slots[slot] !== UNSET) return this.slots[slot];
    const id = this.size++;
    this.slots[slot] = id;
    this.items = withRoom(this.items, this.size * this.length);
    for (let i = 0; i < this.length; i++) this.items[id * this.length + i] = tuple[i];
    if (2 * this.size > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length).fill(UNSET);
      for (let other = 0; other < this.size; other++) this.slots[this.slotOf(this.items, other * this.length)] = other;
    }
    return id;
  }
}
