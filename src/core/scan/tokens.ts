import type { TimeTree } from "../tree.js";
import { folded, plainSign } from "./characters.js";

const START = 0;
const END = 1;
const HASH = 2;
const CASE = 3;
const FACTS = 4;
/** Buffers that a huge document grew are not kept. */
const KEPT_TOKENS = 1 << 16;

/** The tokens of one text, in buffers that the next text reuses. */
export class Tokens {
  text = "";
  count = 0;
  symbols = new Int32Array(64);
  /** For each token that is a named date, by its start: what it means. */
  readonly dates = new Map<number, TimeTree>();
  /** The tokens at which a fixed phrase may start. Only the first `starterCount` are of this text. */
  readonly starters: number[] = [0];
  starterCount = 0;
  private facts = new Int32Array(FACTS * 64);

  reset(text: string): void {
    this.text = text;
    this.count = 0;
    this.starterCount = 0;
    if (this.dates.size > 0) this.dates.clear();
    if (this.symbols.length > KEPT_TOKENS) {
      this.resize(KEPT_TOKENS);
      this.starters.length = 1;
    }
  }

  startOf(token: number): number {
    return this.facts[FACTS * token + START];
  }

  endOf(token: number): number {
    return this.facts[FACTS * token + END];
  }

  /** The hash of its word, or of its shape's name if it is no word. */
  hashOf(token: number): number {
    return this.facts[FACTS * token + HASH];
  }

  caseOf(token: number): number {
    return this.facts[FACTS * token + CASE];
  }

  /** The text of the tokens from `from` up to `to`. */
  textOf(from: number, to = from + 1): string {
    return this.text.slice(this.startOf(from), this.endOf(to - 1));
  }

  /** The form in which a grammar names a token: "P.M." is "pm", and "’s" is "'s". */
  keyOf(token: number): string {
    const text = this.textOf(token);
    if (/^[a-z\d]+$/i.test(text)) return text.toLowerCase();
    if (/^[-‐-―−]+$/.test(text)) return "-";
    if (/^[a-z]\.[a-z](?:\.[a-z])*\.?$/i.test(text)) return text.replaceAll(".", "").toLowerCase();
    // A sign such as ½ must not be taken apart.
    return /^[¡-©«-´¶-¹»-¿←-⯿…]$/.test(text) ? plainSign(text) : folded(plainSign(text[0]) + text.slice(1));
  }

  /** Marks the token that is added next. */
  markStarter(): void {
    this.starters[this.starterCount++] = this.count;
  }

  add(symbol: number, hash: number, letterCase: number, start: number, end: number): void {
    const token = this.count;
    if (token === this.symbols.length) this.resize(2 * token);
    const { facts } = this;
    const at = FACTS * token;
    this.count = token + 1;
    this.symbols[token] = symbol;
    facts[at + START] = start;
    facts[at + END] = end;
    facts[at + HASH] = hash;
    facts[at + CASE] = letterCase;
  }

  /** Adds the tokens from `from` up to `to` again. With `count` lowered first, this closes a gap. */
  keep(from: number, to: number): void {
    this.symbols.copyWithin(this.count, from, to);
    this.facts.copyWithin(FACTS * this.count, FACTS * from, FACTS * to);
    this.count += to - from;
  }

  private resize(size: number): void {
    const { symbols, facts, count } = this;
    this.symbols = new Int32Array(size);
    this.facts = new Int32Array(FACTS * size);
    this.symbols.set(symbols.subarray(0, count));
    this.facts.set(facts.subarray(0, FACTS * count));
  }
}
