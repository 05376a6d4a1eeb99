// Features are 32-bit hashes, so a model opens without building a table of strings. Models store them: never change these.

/** Joins two hashes, in order. */
export function join(a: number, b: number): number {
  const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ (a >>> 15) ^ b, 0x85ebca6b);
  return mixed ^ (mixed >>> 13);
}

/** FNV-1a, over UTF-16 units. */
export function hashText(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export const ABSENT = -1;

/** Numbers hashes in order of first sight. Several times faster than a Map, both to fill and to read. */
export class HashIndex {
  /** Pairs of a hash and its number plus one. */
  private slots: Int32Array;
  size = 0;

  constructor(hashes: Int32Array = new Int32Array(0)) {
    if (!(hashes instanceof Int32Array)) throw new TypeError("its hashes are not a list of numbers");
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * hashes.length + 64)));
    for (let i = 0; i < hashes.length; i++) this.add(hashes[i]);
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash ^ (hash >>> 16)) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }

  get(hash: number): number {
    return this.slots[this.slotOf(hash) + 1] - 1;
  }

  /** `get` for many hashes. The first loop has no branch on what it reads, so its cache misses overlap. */
  getAll(hashes: Int32Array, count: number, into: Int32Array): void {
    const { slots } = this;
    const mask = slots.length - 2;
    for (let i = 0; i < count; i++) into[i] = slots[((hashes[i] ^ (hashes[i] >>> 16)) & mask) + 1] - 1;
    for (let i = 0; i < count; i++) if (into[i] !== ABSENT) into[i] = this.get(hashes[i]);
  }

  add(hash: number): number {
    const slot = this.slotOf(hash);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.slots[slot] = hash;
    this.slots[slot + 1] = ++this.size;
    if (4 * this.size > this.slots.length) this.slots = new HashIndex(this.hashes()).slots;
    return this.size - 1;
  }

  /** In order of their numbers. */
  hashes(): Int32Array {
    const { slots } = this;
    const hashes = new Int32Array(this.size);
    for (let slot = 0; slot < slots.length; slot += 2)
      if (slots[slot + 1] !== 0) hashes[slots[slot + 1] - 1] = slots[slot];
    return hashes;
  }
}
