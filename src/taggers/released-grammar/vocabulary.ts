// The symbols that patterns are matched against. A model's features are these hashes, so they must never change.

export const EMPTY_HASH = 0x811c9dc5 | 0;

/** One step of FNV-1a. */
export function hashed(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

export function hashOf(word: string): number {
  let hash = EMPTY_HASH;
  for (let at = 0; at < word.length; at++) hash = hashed(hash, word.charCodeAt(at));
  return hash;
}

export const LOWER = 0;
export const CAPITAL = 1;
export const UPPER = 2;

const SLOTS = 1 << 13;

/** Numbers each word of a grammar. `^may` is that word with a capital, and `^^et` is that word all in capitals. */
export class Vocabulary {
  /** By symbol. Symbol 0 is no word. */
  readonly names: string[] = [""];
  private readonly hashes = new Int32Array(SLOTS);
  /** For each slot, a symbol for each of the three cases. */
  private readonly symbols = new Uint16Array(3 * SLOTS);

  constructor(names: Iterable<string>) {
    for (const name of [...new Set(names)].sort((a, b) => caseOf(a) - caseOf(b))) {
      const word = name.slice(caseOf(name));
      const slot = this.slotOf(hashOf(word));
      this.hashes[slot] = hashOf(word);
      this.symbols.fill(this.names.push(name) - 1, 3 * slot + caseOf(name), 3 * slot + 3);
    }
  }

  private slotOf(hash: number): number {
    let slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    while (this.hashes[slot] !== hash && this.hashes[slot] !== 0) slot = (slot + 1) & (SLOTS - 1);
    return slot;
  }

  /** The symbol of a word, from the hash of its lower-case form, or 0. */
  symbolOf(hash: number, letterCase = LOWER): number {
    return this.symbols[3 * this.slotOf(hash) + letterCase];
  }

  /** All the symbols that a name in a pattern stands for. */
  symbolsOf(name: string): Set<number> {
    const at = 3 * this.slotOf(hashOf(name.slice(caseOf(name))));
    const found = new Set<number>();
    for (let letterCase = caseOf(name); letterCase <= UPPER; letterCase++) found.add(this.symbols[at + letterCase]);
    return found;
  }
}

function caseOf(name: string): number {
  return name[0] !== "^" ? LOWER : name[1] === "^" ? UPPER : CAPITAL;
}
