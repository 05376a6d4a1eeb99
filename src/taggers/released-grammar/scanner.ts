// Turns text into symbols in one pass, without making a string of any ordinary word.
import { isDigit, NUMBER_SHAPES, numberAt } from "./numbers.js";
import { CAPITAL, EMPTY_HASH, hashed, hashOf, LOWER, UPPER, type Vocabulary } from "./vocabulary.js";

/** For words that the grammar does not name, by case, and then for those in lower case that end in s. */
const UNKNOWN = ["#word", "#name", "#caps", "#plural"];
const PLURAL = 3;
export const SHAPES = [...UNKNOWN, ...NUMBER_SHAPES, "#break", "#sign", "#shortyear"];

/** Addresses, file names and identifiers, in which nothing is a time. */
const OPAQUE =
  /(?:[a-z]{2,8}:\/\/|www\.)\S{1,2000}|[\w.+-]{0,64}@[a-z][\w-]{0,63}(?:\.[\w-]{1,63}){0,5}|[\w-]{1,64}\.(?:com|org|net|gov|edu|io|txt|pdf|csv|log|html?|docx?|xlsx?|jpe?g|png|zip|json|js|py)\b|[a-z\d]{1,64}_\w{1,200}/iy;
const DOTTED = /[a-z](?:\.[a-z](?![a-z\d])){1,3}\.?/iy;
const MIXED = /[a-z\d]+(?:\.\d+)*/iy;
const FRACTION = /\.\d{1,3}(?= )/y;
const APOSTROPHE = /s(?![a-z])|\d0s\b|\d\d(?![\w'’])/iy;

const SIGNS: Readonly<Record<string, string>> = {
  "’": "'",
  "‘": "'",
  "×": "x",
  "€": "$",
  "£": "$",
  "¥": "$",
  "∼": "~",
};
/** A line shorter than this was not wrapped, and a wider gap parts columns. */
const SHORT_LINE = 40;
const WIDEST_GAP = 24;
/** Buffers that a huge document grew are not kept. */
const KEPT_TOKENS = 1 << 16;

function isLetter(code: number): boolean {
  if (code < 128) return (code | 32) >= 97 && (code | 32) <= 122;
  return code >= 0xc0 && code < 0x530 && code !== 0xd7 && code !== 0xf7;
}

function isSpace(code: number): boolean {
  return code <= 32 || code === 0xa0 || (code >= 0x2000 && code <= 0x200f) || code === 0x202f || code === 0xfeff;
}

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** The tokens of the latest text, with a `#break` at each end. */
export class Scanner {
  count = 0;
  symbols = new Uint16Array(0);
  /** Four numbers a token: its start, its end, the hash of its word, and its case. */
  private facts = new Int32Array(0);
  private readonly unknown: readonly number[];
  /** Where the latest run of letters and digits that was allowed to fall apart ends. */
  private partedUntil = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    /** The words that may touch a number, as in "q6h" and "5pm". */
    private readonly glued: ReadonlySet<number>,
  ) {
    this.unknown = UNKNOWN.map((shape) => vocabulary.symbolOf(hashOf(shape)));
  }

  startOf(token: number): number {
    return this.facts[4 * token];
  }

  endOf(token: number): number {
    return this.facts[4 * token + 1];
  }

  wordOf(token: number): number {
    return this.facts[4 * token + 2];
  }

  caseOf(token: number): number {
    return this.facts[4 * token + 3];
  }

  scan(text: string): void {
    this.count = 0;
    this.partedUntil = 0;
    if (this.symbols.length > KEPT_TOKENS) this.resize(KEPT_TOKENS);
    this.addShape("#break", 0, 0);
    let lineStart = 0;
    for (let at = 0; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (isLetter(code)) at = this.word(text, at);
      else if (code === 32 && text.charCodeAt(at + 1) > 32) at++;
      else if (isDigit(code)) at = this.number(text, at);
      else if (!isSpace(code)) at = this.sign(text, at);
      else {
        const from = at;
        const length = at - lineStart;
        let lines = 0;
        for (; at < text.length && isSpace(text.charCodeAt(at)); at++) if (text.charCodeAt(at) === 10) lines++;
        if (lines > 0) lineStart = at;
        const ended = lines === 0 ? code === 9 : lines > 1 || (length < SHORT_LINE && text.charCodeAt(at) < 97);
        if (ended || at - from > WIDEST_GAP) this.addShape("#break", from, at);
      }
    }
    this.addShape("#break", text.length, text.length);
  }

  private resize(size: number): void {
    const { symbols, facts, count } = this;
    this.symbols = new Uint16Array(size);
    this.facts = new Int32Array(4 * size);
    this.symbols.set(symbols.subarray(0, count));
    this.facts.set(facts.subarray(0, 4 * count));
  }

  private add(hash: number, letterCase: number, start: number, end: number, plural = false): number {
    if (this.count === this.symbols.length) this.resize(2 * this.count + 256);
    const { facts } = this;
    const at = 4 * this.count;
    this.symbols[this.count++] =
      this.vocabulary.symbolOf(hash, letterCase) || this.unknown[plural ? PLURAL : letterCase];
    facts[at] = start;
    facts[at + 1] = end;
    facts[at + 2] = hash;
    facts[at + 3] = letterCase;
    return end;
  }

  private addShape(shape: string, start: number, end: number): number {
    return this.add(hashOf(shape), LOWER, start, end);
  }

  private word(text: string, start: number): number {
    let hash = EMPTY_HASH;
    let capitals = 0;
    let end = start;
    let code = text.charCodeAt(end);
    const first = code;
    for (; isLetter(code); code = ++end < text.length ? text.charCodeAt(end) : 32) {
      if (code < 97) capitals++;
      hash = hashed(hash, code | 32);
    }
    const letterCase = first >= 97 ? LOWER : capitals === end - start ? UPPER : CAPITAL;
    if (code > 44 && text.charCodeAt(end + 1) > 32) {
      const opaque = endOf(OPAQUE, text, start);
      if (opaque > 0) return this.addShape("#code", start, opaque);
      const dotted = code === 46 && end === start + 1 ? endOf(DOTTED, text, start) : 0;
      if (dotted > 0) {
        return this.add(hashOf(text.slice(start, dotted).replaceAll(".", "").toLowerCase()), letterCase, start, dotted);
      }
    }
    const mixed = isDigit(code) ? this.mixed(text, start, end) : 0;
    const plural = letterCase === LOWER && text.charCodeAt(end - 1) === 115 && text.charCodeAt(end - 2) !== 115;
    return mixed || this.add(hash, letterCase, start, end, plural && end - start > 3);
  }

  /** Takes a run of letters and digits as one code, unless all its words may touch a number. */
  private mixed(text: string, start: number, from: number): number {
    if (start < this.partedUntil) return 0;
    const end = Math.max(from + 1, endOf(MIXED, text, from));
    const run = text.slice(isDigit(text.charCodeAt(start)) ? from : start, end);
    const mayTouch = (word: string): boolean => this.glued.has(this.vocabulary.symbolOf(hashOf(word)));
    const words = run.length > 24 ? null : run.toLowerCase().match(/[^\d.]+/g);
    if (!words?.every(mayTouch)) return this.addShape("#code", start, end);
    this.partedUntil = end;
    return 0;
  }

  private number(text: string, start: number): number {
    const { shape, end } = numberAt(text, start);
    const next = text.charCodeAt(end);
    const opaque = next === 95 || next === 64 ? endOf(OPAQUE, text, start) : 0;
    if (opaque > 0) return this.addShape("#code", start, opaque);
    return (isLetter(next) && this.mixed(text, start, end)) || this.addShape(shape, start, end);
  }

  private sign(text: string, start: number): number {
    const code = text.charCodeAt(start);
    let end = start + 1;
    const fraction = code === 46 && !(text.charCodeAt(start - 1) > 32) ? endOf(FRACTION, text, start) : 0;
    if (fraction > 0) return this.addShape("#decimal", start, fraction);
    if (code === 45 || (code >= 0x2010 && code <= 0x2015)) {
      while (text.charCodeAt(end) === code) end++;
      const joins = code < 0x2014 && end === start + 1 && text.charCodeAt(start - 1) > 32 && text.charCodeAt(end) > 32;
      return this.addShape(joins ? "-" : "--", start, end);
    }
    const sign = code < 128 ? text[start] : (SIGNS[text[start]] ?? text[start]);
    const handle = sign === "@" ? endOf(OPAQUE, text, start) : 0;
    if (handle > 0) return this.addShape("#code", start, handle);
    const clitic = sign === "'" ? endOf(APOSTROPHE, text, end) : 0;
    if (clitic > 0 && !isDigit(text.charCodeAt(end))) return this.addShape("'s", start, clitic);
    if (clitic > 0 && !isDigit(text.charCodeAt(start - 1))) {
      return this.addShape(clitic === end + 2 ? "#shortyear" : "#decade", start, clitic);
    }
    return this.addShape(this.vocabulary.symbolOf(hashOf(sign)) === 0 ? "#sign" : sign, start, end);
  }
}
