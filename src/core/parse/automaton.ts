// Matches many patterns at once, with one look-up a token. States are built only as text reaches them.

/** A pattern over symbols, with its phrases filled in. It has no repetition. */
export type SymbolPattern =
  | { readonly op: "token"; readonly symbols: ReadonlySet<number> }
  | { readonly op: "sequence" | "either"; readonly parts: readonly SymbolPattern[] };

/** Alternatives of one token each become one test. */
export function eitherOf(options: readonly SymbolPattern[]): SymbolPattern {
  if (options.length === 1) return options[0];
  const symbols = new Set<number>();
  const parts: SymbolPattern[] = [];
  for (const option of options) {
    if (option.op === "token") for (const symbol of option.symbols) symbols.add(symbol);
    else parts.push(option);
  }
  if (parts.length === 0) return { op: "token", symbols };
  return { op: "either", parts: symbols.size === 0 ? parts : [{ op: "token", symbols }, ...parts] };
}

/** What is left to match of one pattern. */
interface Remainder {
  readonly id: number;
  /** Absent at the pattern's end. */
  readonly first: SymbolPattern | undefined;
  readonly rest: Remainder | undefined;
  /** The index of the pattern. */
  readonly owner: number;
  /** The remainders that start with a token test, or are the end, and that this one stands for. */
  expanded: readonly Remainder[] | undefined;
}

export interface State {
  /** The patterns that end here, in ascending order. */
  readonly accepts: readonly number[];
  readonly waiting: readonly Remainder[];
  /** By symbol. Null is a dead end. */
  readonly next: Map<number, State | null>;
}

/** No match is longer, which keeps time linear whatever the rules. */
export const MOST_TOKENS = 60;
/** Past this many remainders in all, the states are forgotten and built again as needed. */
const MOST_KEPT = 5_000_000;

export class Automaton {
  readonly start: State;
  private readonly states = new Map<string, State>();
  /** The start's transitions again, as most tokens take no other. */
  private firstSteps: (State | null | undefined)[];
  private remainders = 0;
  private kept = 0;

  constructor(
    patterns: readonly SymbolPattern[],
    symbolCount: number,
    private readonly direction: 1 | -1 = 1,
  ) {
    const found: Remainder[] = [];
    for (const [owner, pattern] of patterns.entries()) {
      this.expand(pattern, this.remainder(undefined, undefined, owner), found);
    }
    this.start = this.stateOf(found);
    this.firstSteps = new Array(symbolCount).fill(undefined);
  }

  /** The state after the first token of a match. */
  enter(symbol: number): State | null {
    const known = this.firstSteps[symbol];
    if (known !== undefined) return known;
    const state = this.step(this.start, symbol);
    this.firstSteps[symbol] = state;
    return state;
  }

  step(state: State, symbol: number): State | null {
    const known = state.next.get(symbol);
    return known === undefined ? this.addStep(state, symbol) : known;
  }

  /** Whether any pattern matches from a token on, in this automaton's direction. */
  matchesAt(symbols: ArrayLike<number>, count: number, from: number): boolean {
    let state: State | null = this.start;
    for (let at = from, left = MOST_TOKENS; at >= 0 && at < count && left > 0; at += this.direction, left--) {
      state = this.step(state, symbols[at]);
      if (state === null) return false;
      if (state.accepts.length > 0) return true;
    }
    return false;
  }

  /** The patterns that match exactly the tokens from `from` up to `to`. */
  accepting(symbols: ArrayLike<number>, from: number, to: number): readonly number[] {
    let state: State | null = this.start;
    for (let at = from; at < to && state !== null; at++) state = this.step(state, symbols[at]);
    return state?.accepts ?? [];
  }

  private addStep(state: State, symbol: number): State | null {
    if (this.kept > MOST_KEPT) this.forget();
    const onward: Remainder[] = [];
    for (const { first, rest } of state.waiting) {
      if (first?.op !== "token" || !first.symbols.has(symbol)) continue;
      for (const remainder of this.expansionOf(rest as Remainder)) onward.push(remainder);
    }
    const next = onward.length === 0 ? null : this.stateOf(onward);
    state.next.set(symbol, next);
    this.kept++;
    return next;
  }

  private forget(): void {
    this.states.clear();
    this.start.next.clear();
    this.firstSteps.fill(undefined);
    this.kept = 0;
  }

  private remainder(first: SymbolPattern | undefined, rest: Remainder | undefined, owner: number): Remainder {
    return { id: this.remainders++, first, rest, owner, expanded: undefined };
  }

  /** Adds the ways in which `pattern`, followed by `rest`, can start. */
  private expand(pattern: SymbolPattern, rest: Remainder, found: Remainder[]): void {
    if (pattern.op === "token") found.push(this.remainder(pattern, rest, rest.owner));
    else if (pattern.op === "either") for (const part of pattern.parts) this.expand(part, rest, found);
    else if (pattern.parts.length === 0) for (const remainder of this.expansionOf(rest)) found.push(remainder);
    else {
      const { parts } = pattern;
      const part = (index: number): SymbolPattern => parts[this.direction === 1 ? index : parts.length - 1 - index];
      let later = rest;
      for (let index = parts.length - 1; index > 0; index--) later = this.remainder(part(index), later, rest.owner);
      this.expand(part(0), later, found);
    }
  }

  private expansionOf(remainder: Remainder): readonly Remainder[] {
    if (remainder.expanded !== undefined) return remainder.expanded;
    const { first, rest } = remainder;
    const found: Remainder[] = [];
    if (first === undefined || first.op === "token") found.push(remainder);
    else this.expand(first, rest as Remainder, found);
    remainder.expanded = found.length > 1 ? [...new Set(found)] : found;
    return remainder.expanded;
  }

  private stateOf(found: readonly Remainder[]): State {
    const all = [...new Set(found)].sort((a, b) => a.id - b.id);
    const key = all.map(({ id }) => id).join();
    let state = this.states.get(key);
    if (state === undefined) {
      const ended = all.filter(({ first }) => first === undefined).map(({ owner }) => owner);
      state = { accepts: ended.sort((a, b) => a - b), waiting: all, next: new Map() };
      this.states.set(key, state);
      this.kept += all.length;
    }
    return state;
  }
}
