// The scanner's inner loop. Nine tokens in ten are a word of Latin letters or a common sign, with at most a blank after it.
import { LOWER } from "./characters.js";
import type { CompoundPart, Compounds } from "./compounds.js";
import type { FixedPhrases } from "./fixed-phrases.js";
import type { Tokens } from "./tokens.js";
import { checked, checkOf, EMPTY_HASH, hashed, hashOf, type Vocabulary } from "./vocabulary.js";

const BLANK = 32;
const COMMA = 44;
/** They are a token of their own, unless a digit follows. */
const SIGNS = '!"$%&(),./:;?[]';
const RECENT_BITS = 12;

export class PlainText {
  /** The symbols of words that the grammar does not name, by case. */
  private readonly unknown: readonly number[];
  private readonly plural: number;
  /** By character code: its symbol, or 0 if it is not one of `SIGNS`, and its hash. */
  private readonly signs = new Int32Array(2 * 128);
  /** By a few bits of its hash, the latest word: that hash, its second hash plus its case, and its symbol. */
  private readonly recent = new Int32Array(3 << RECENT_BITS);

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly phrases: FixedPhrases,
    private readonly pluralEnding: number,
    tokenOfSign: (sign: string) => { readonly symbol: number; readonly hash: number },
    private readonly compounds: Compounds | undefined,
  ) {
    this.unknown = ["#word", "#name", "#caps"].map((shape) => vocabulary.symbolOf(shape));
    this.plural = vocabulary.symbolOf("#plural");
    for (const sign of SIGNS) {
      const { symbol, hash } = tokenOfSign(sign);
      this.signs.set([symbol, hash], 2 * sign.charCodeAt(0));
    }
  }

  addWord(tokens: Tokens, hash: number, check: number, letterCase: number, start: number, end: number): void {
    let symbol = this.vocabulary.symbolByHash(hash, check, letterCase);
    if (symbol === 0) {
      const { text } = tokens;
      const parts = this.compounds?.partsOf(text, start, end);
      if (parts) {
        this.addParts(tokens, parts, letterCase, start);
        return;
      }
      const ends = letterCase === LOWER && end - start > 3 && text.charCodeAt(end - 1) === this.pluralEnding;
      symbol = ends && text.charCodeAt(end - 2) !== this.pluralEnding ? this.plural : this.unknown[letterCase];
    }
    if (this.phrases.mayStartWith(hash)) tokens.markStarter();
    tokens.add(symbol, hash, letterCase, start, end);
  }

  private remember(slot: number, hash: number, key: number, symbol: number): void {
    this.recent[slot] = hash;
    this.recent[slot + 1] = key;
    this.recent[slot + 2] = symbol;
  }

  /** Each part has the case of the whole. */
  private addParts(tokens: Tokens, parts: readonly CompoundPart[], letterCase: number, start: number): void {
    let from = start;
    for (const { word, end } of parts) {
      if (this.phrases.mayStartWith(hashOf(word))) tokens.markStarter();
      const symbol = this.vocabulary.symbolByHash(hashOf(word), checkOf(word), letterCase) || this.unknown[letterCase];
      tokens.add(symbol, hashOf(word), letterCase, from, start + end);
      from = start + end;
    }
  }

  /**
   * Adds the plain tokens from an offset on, and gives the offset of what follows them. It stops before letters that may
   * be the start of a longer token, unless they are at `from` and known to be a word.
   */
  read(tokens: Tokens, from: number, isWord: boolean): number {
    const { text } = tokens;
    const { length } = text;
    const { recent, signs, phrases } = this;
    for (let start = from; start < length; ) {
      const first = text.charCodeAt(start);
      let end = start;
      let code = first;
      let hash = EMPTY_HASH;
      let check = 0;
      let smallLetters = 0;
      for (; isPlainLetter(code); code = ++end < length ? text.charCodeAt(end) : BLANK) {
        smallLetters |= code;
        hash = hashed(hash, code | 32);
        check = checked(check, code | 32);
      }
      let letterCase = LOWER;
      let symbol = 0;
      if (end > start) {
        if (code > COMMA && !(isWord && start === from) && mayGoOn(text, end)) return start;
        // A small letter has the bit 32, so this gives LOWER, CAPITAL or UPPER without a branch.
        letterCase = ((~first >> 5) & 1) + ((~smallLetters >> 5) & 1);
        const slot = 3 * (hash >>> (32 - RECENT_BITS));
        const key = (check + letterCase) | 0;
        if (recent[slot] === hash && recent[slot + 1] === key) symbol = recent[slot + 2];
        else {
          const token = tokens.count;
          this.addWord(tokens, hash, check, letterCase, start, end);
          if (tokens.count === token + 1 && tokens.hashOf(token) === hash)
            this.remember(slot, hash, key, tokens.symbols[token]);
        }
        if (symbol !== 0 && phrases.mayStartWith(hash)) tokens.markStarter();
      } else {
        code = ++end < length ? text.charCodeAt(end) : BLANK;
        if (first >= 128 || signs[2 * first] === 0 || (code - 48) >>> 0 < 10) return start;
        symbol = signs[2 * first];
        hash = signs[2 * first + 1];
        if (phrases.startsWithSign) tokens.markStarter();
      }
      if (symbol !== 0) tokens.add(symbol, hash, letterCase, start, end);
      start = code === BLANK && end + 1 < length && text.charCodeAt(end + 1) > BLANK ? end + 1 : end;
    }
    return length;
  }
}

/** The letters of ASCII and Latin-1 whose small form is the capital with the bit 32 set: all but ß and ÿ. */
function isPlainLetter(code: number): boolean {
  const small = code | 32;
  return (small - 97) >>> 0 < 26 || ((small - 0xe0) >>> 0 < 31 && small !== 0xf7);
}

/** Whether the character after some letters may belong to the same token. */
function mayGoOn(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 128 || (code - 48) >>> 0 < 10 || (at + 1 < text.length && text.charCodeAt(at + 1) > BLANK);
}
