// A pattern over symbols, in the form that the automaton and the chart walk. Each step knows which tokens can start
// it, so neither goes where the text cannot follow, and what no text reaches is never built.
import type { Value } from "../operations/operation.js";
import type { Expression } from "../pack/pack.js";

/** What matching a token captures: a shape's own value, a constant, or neither. */
export interface TokenCapture {
  readonly shape: string | undefined;
  readonly constant: Value | undefined;
}

export const PLAIN: TokenCapture = { shape: undefined, constant: undefined };

type Op = "token" | "phrase" | "sequence" | "either" | "value" | "event" | "other words";

/** A filter holds one bit for all the symbols that share their last nine bits. */
const FILTER_WORDS = 16;
const NO_SYMBOL: readonly number[] = Array.from({ length: FILTER_WORDS }, () => 0);
const ANY_SYMBOL: readonly number[] = NO_SYMBOL.map(() => -1);

let count = 0;

function union(filter: readonly number[], other: readonly number[]): readonly number[] {
  if (filter === NO_SYMBOL) return other;
  const both = filter.slice();
  for (let at = 0; at < FILTER_WORDS; at++) both[at] |= other[at];
  return both;
}

/** Every step has every field, so that V8 sees one kind of object. Ask `mayTake` or `isOptional` before reading any. */
export class Step {
  /** From 1 up. */
  readonly id = ++count;
  /** Of a token. */
  bySymbol: ReadonlyMap<number, TokenCapture> | undefined;
  /** Of a value. */
  constant: Value | undefined;
  /** Of a phrase, whose parts are its lines. */
  name = "";
  meanings: readonly (Expression | undefined)[] | undefined;
  /** Whether each of its matches is one token. */
  isWord = false;
  private starts: readonly number[] | undefined;
  private optional = false;
  private viable: Map<number, readonly number[]> | undefined;
  private tail: Step | undefined;
  private mirror: Step | undefined;

  constructor(
    readonly op: Op,
    public parts: readonly Step[],
    /** Sets its fields, when they are first needed. */
    private readonly fill?: (step: Step) => void,
  ) {}

  /** False if no match of it starts with this symbol. */
  mayTake(symbol: number): boolean {
    return ((this.starts ?? this.open())[(symbol >> 5) & (FILTER_WORDS - 1)] & (1 << symbol)) !== 0;
  }

  /** The same, but a match of no tokens counts too. */
  mayMatch(symbol: number): boolean {
    return this.mayTake(symbol) || this.optional;
  }

  /** Whether it can match no tokens at all. */
  isOptional(): boolean {
    if (this.starts === undefined) this.open();
    return this.optional;
  }

  /** For a step that `isWord`: whether it matches this symbol. */
  takes(symbol: number): boolean {
    return this.bySymbol === undefined ? this.viableParts(symbol).length > 0 : this.bySymbol.has(symbol);
  }

  /** The indices of the parts that may match at a symbol. */
  viableParts(symbol: number): readonly number[] {
    this.viable ??= new Map();
    const known = this.viable.get(symbol);
    if (known !== undefined) return known;
    const viable: number[] = [];
    for (let at = 0; at < this.parts.length; at++) {
      const part = this.parts[at];
      if (part.mayMatch(symbol) && (!part.isWord || part.takes(symbol))) viable.push(at);
    }
    this.viable.set(symbol, viable);
    return viable;
  }

  /** Of a sequence of several parts, all but the first. */
  rest(): Step {
    this.tail ??= this.parts.length === 2 ? this.parts[1] : new Step("sequence", this.parts.slice(1));
    return this.tail;
  }

  /** The pattern from right to left, without its meanings. */
  reversed(): Step {
    if (this.op === "token") return this;
    this.mirror ??= new Step(this.op, [], (mirror) => {
      if (this.starts === undefined) this.open();
      mirror.parts = Array.from(this.parts, (part) => part.reversed()).reverse();
    });
    return this.mirror;
  }

  private open(): readonly number[] {
    this.fill?.(this);
    const { op, parts, bySymbol } = this;
    const isChain = op === "sequence" || op === "value";
    let starts = op === "event" || op === "other words" ? ANY_SYMBOL : NO_SYMBOL;
    if (bySymbol !== undefined) {
      const own = NO_SYMBOL.slice();
      bySymbol.forEach((_capture, symbol) => {
        own[(symbol >> 5) & (FILTER_WORDS - 1)] |= 1 << symbol;
      });
      starts = own;
    }
    this.optional = isChain;
    this.isWord = isChain ? parts.length === 1 : starts !== ANY_SYMBOL;
    for (let at = 0; at < parts.length && (this.optional || !isChain); at++) {
      const part = parts[at];
      starts = union(starts, part.starts ?? part.open());
      this.optional = isChain ? part.optional : this.optional || part.optional;
      this.isWord &&= part.isWord;
    }
    this.starts = starts;
    return starts;
  }
}

/** It matches no tokens, and always does. */
export const NOTHING = new Step("sequence", []);
