// Cuts a word that no rule names into words that rules do name: "Montagabend", "dreiundzwanzig", "ventitré".
import { folded } from "./characters.js";

const [SHORTEST, LONGEST] = [4, 60];
const MOST_KEPT = 20_000;

export interface CompoundPart {
  readonly word: string;
  /** Counted from the start of the compound as it was written. */
  readonly end: number;
}

/** Five bits of each of two letters, whatever their case. */
const pairAt = (text: string, at: number): number => ((text.charCodeAt(at) & 31) << 5) | (text.charCodeAt(at + 1) & 31);
const isAsciiPair = (text: string, at: number): boolean => (text.charCodeAt(at) | text.charCodeAt(at + 1)) < 128;
const [OPENS, CLOSES] = [1, 2];

export class Compounds {
  private readonly parts: ReadonlySet<string>;
  /** By pair of letters, whether a part opens or closes with it. Most words fail here, and cost no string. */
  private readonly pairs = new Uint8Array(1024);
  private readonly known = new Map<string, readonly CompoundPart[] | null>();

  /** A part of one letter, such as a linking "s", can stand only inside a compound. */
  constructor(parts: readonly string[]) {
    this.parts = new Set(parts);
    for (const part of parts.filter(({ length }) => length > 1)) {
      this.pairs[pairAt(part, 0)] |= OPENS;
      this.pairs[pairAt(part, part.length - 2)] |= CLOSES;
    }
  }

  /** Null unless all of the word is made of parts. */
  partsOf(text: string, start: number, end: number): readonly CompoundPart[] | null {
    if (end - start < SHORTEST || end - start > LONGEST) return null;
    if (!this.mayBe(OPENS, text, start) || !this.mayBe(CLOSES, text, end - 2)) return null;
    const written = text.slice(start, end);
    let parts = this.known.get(written);
    if (parts === undefined) {
      parts = this.placed(written);
      if (this.known.size >= MOST_KEPT) this.known.clear();
      // A slice of a document would keep all of that document in memory.
      this.known.set(` ${written}`.slice(1), parts);
    }
    return parts;
  }

  private mayBe(place: number, text: string, at: number): boolean {
    return !isAsciiPair(text, at) || (this.pairs[pairAt(text, at)] & place) !== 0;
  }

  /** Folding may change a word's length, as it does that of "dreißig". */
  private placed(written: string): CompoundPart[] | null {
    const words = this.cut(folded(written), 0, new Set());
    if (words === undefined || words.length < 2) return null;
    const parts = words.map((word, at) => {
      const head = words.slice(0, at + 1).join("");
      let end = written.length;
      while (end > 0 && folded(written.slice(0, end)) !== head) end--;
      return { word, end };
    });
    return parts.every(({ end }) => end > 0) ? parts : null;
  }

  /** The longest part that lets the rest be cut comes first. `failed` holds the offsets from which nothing could. */
  private cut(word: string, from: number, failed: Set<number>): string[] | undefined {
    if (from === word.length) return [];
    for (let to = word.length; to > from; to--) {
      const part = word.slice(from, to);
      if (failed.has(to) || !this.parts.has(part) || (part.length === 1 && (from === 0 || to === word.length)))
        continue;
      const rest = this.cut(word, to, failed);
      if (rest !== undefined) return [part, ...rest];
    }
    failed.add(from);
    return undefined;
  }
}
