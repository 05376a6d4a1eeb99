// Numbers the words of a grammar. Models store features made of these hashes, so the hashes must never change.
import { CAPITAL, LOWER, UPPER } from "./characters.js";

export const EMPTY_HASH = 0x811c9dc5 | 0;

/** One step of FNV-1a. */
export function hashed(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

/** One step of a second hash, which tells apart words that share the first. */
export function checked(check: number, code: number): number {
  return (Math.imul(check, 131) + code) | 0;
}

/** `before` is the hash of any text that comes before the word. */
export function hashOf(word: string, before = EMPTY_HASH): number {
  let hash = before;
  for (let at = 0; at < word.length; at++) hash = hashed(hash, word.charCodeAt(at));
  return hash;
}

export function checkOf(word: string, before = 0): number {
  let check = before;
  for (let at = 0; at < word.length; at++) check = checked(check, word.charCodeAt(at));
  return check;
}

/** `^may` is that word with a capital, and `^^et` is that word all in capitals. */
export function requiredCase(item: string): number {
  if (item[0] !== "^" || item.length === 1) return LOWER;
  return item[1] === "^" ? UPPER : CAPITAL;
}

/** A slot holds a word's two hashes, whether it is taken, and its symbol in each of the three cases. */
const HASH = 0;
const CHECK = 1;
const TAKEN = 2;
const SYMBOLS = 3;
const SLOT_SIZE = 6;

export class Vocabulary {
  /** One more than the highest symbol. Symbol 0 is no word. */
  readonly size: number;
  private readonly slots: Int32Array;
  private readonly mask: number;
  /** By shape, the symbols of the single numbers that the grammar names, such as `#small:3`. */
  private readonly literals = new Map<string, number[]>();

  /** `items` holds each word once. */
  constructor(items: readonly string[]) {
    this.size = items.length + 1;
    this.mask = 2 ** Math.ceil(Math.log2(3 * this.size)) - 1;
    this.slots = new Int32Array(SLOT_SIZE * (this.mask + 1));
    for (let symbol = 1; symbol < this.size; symbol++) this.add(items[symbol - 1], symbol, items);
  }

  private add(item: string, symbol: number, items: readonly string[]): void {
    const { slots } = this;
    const least = requiredCase(item);
    const word = item.slice(least);
    const hash = hashOf(word);
    const check = checkOf(word);
    const slot = this.slotOf(hash, check);
    slots[slot + HASH] = hash;
    slots[slot + CHECK] = check;
    slots[slot + TAKEN] = 1;
    for (let at = slot + SYMBOLS + least; at < slot + SLOT_SIZE; at++) {
      if (slots[at] === 0 || requiredCase(items[slots[at] - 1]) < least) slots[at] = symbol;
    }
    if (item[0] === "#" && item.includes(":")) {
      const shape = item.slice(0, item.indexOf(":"));
      if (this.literals.get(shape)?.push(symbol) === undefined) this.literals.set(shape, [symbol]);
    }
  }

  private slotOf(hash: number, check: number): number {
    const { slots, mask } = this;
    for (let index = (hash ^ (hash >>> 15)) & mask; ; index = (index + 1) & mask) {
      const slot = SLOT_SIZE * index;
      if (slots[slot + TAKEN] === 0 || (slots[slot + HASH] === hash && slots[slot + CHECK] === check)) return slot;
    }
  }

  /** The symbol of a word, from the hashes of its folded form, or 0. */
  symbolByHash(hash: number, check: number, letterCase: number): number {
    return this.slots[this.slotOf(hash, check) + SYMBOLS + letterCase];
  }

  symbolOf(word: string, letterCase = LOWER): number {
    return this.symbolByHash(hashOf(word), checkOf(word), letterCase);
  }

  /** Gives the symbol of one number of a shape, or 0. Undefined if the grammar names none. */
  literalsOf(shape: string): ((key: string) => number) | undefined {
    if (!this.literals.has(shape)) return undefined;
    const [hash, check] = [hashOf(`${shape}:`), checkOf(`${shape}:`)];
    return (key) => this.symbolByHash(hashOf(key, hash), checkOf(key, check), LOWER);
  }

  /** All the symbols that an item of a pattern matches. */
  symbolsOf(item: string): number[] {
    const least = requiredCase(item);
    const word = item.slice(least);
    const slot = this.slotOf(hashOf(word), checkOf(word));
    const symbols = this.literals.get(item)?.slice() ?? [];
    for (let at = slot + SYMBOLS + least; at < slot + SLOT_SIZE; at++) {
      if (this.slots[at] !== 0 && this.slots[at] !== symbols.at(-1)) symbols.push(this.slots[at]);
    }
    return symbols;
  }
}
