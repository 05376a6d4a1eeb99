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
  /** The number of the latest state under construction that holds it. */
  mark: number;
}

export interface State {
  /** Tells it apart in the table of recent steps. */
  readonly id: number;
  /** The patterns that end here, in ascending order. */
  readonly accepts: readonly number[];
  readonly waiting: readonly Remainder[];
  /** Each distinct test of the next token, and what is left of the patterns that it lets through. */
  readonly tests: readonly ReadonlySet<number>[];
  readonly behind: readonly (readonly Remainder[])[];
  /** By symbol. Null is a dead end. */
  readonly next: Map<number, State | null>;
}

/** No match is longer, which keeps time linear whatever the rules. */
export const MOST_TOKENS = 60;
/** Past this many remainders in all, the states are forgotten and built again as needed. */
const MOST_KEPT = 5_000_000;

function append(list: Remainder[], more: readonly Remainder[]): void {
  for (let at = 0; at < more.length; at++) list.push(more[at]);
}

function newState(waiting: readonly Remainder[], id: number): State {
  const accepts: number[] = [];
  const byTest = new Map<ReadonlySet<number>, Remainder[]>();
  for (let at = 0; at < waiting.length; at++) {
    const { first, rest, owner } = waiting[at];
    if (first?.op !== "token") accepts.push(owner);
    else if (byTest.get(first.symbols)?.push(rest as Remainder) === undefined)
      byTest.set(first.symbols, [rest as Remainder]);
  }
  accepts.sort((a, b) => a - b);
  return { id, accepts, waiting, tests: [...byTest.keys()], behind: [...byTest.values()], next: new Map() };
}

export class Automaton {
  readonly start: State;
  /** By a hash of their remainders. */
  private readonly states = new Map<number, State[]>();
  private marks = 0;
  /** The start's transitions again, as most tokens take no other. */
  private firstSteps: (State | null | undefined)[];
  /** Recent steps, by a hash of state and symbol, with those two as the key. It is faster than a state's own map. */
  private readonly recent: (State | null)[];
  private readonly recentKeys: Int32Array;
  private readonly recentMask: number;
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
    this.recentMask = patterns.length > 1 ? 8191 : 255;
    this.recent = new Array(this.recentMask + 1).fill(null);
    this.recentKeys = new Int32Array(2 * (this.recentMask + 1));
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
    const slot = (Math.imul(state.id, 0x9e3779b1) + symbol) & this.recentMask;
    if (this.recentKeys[2 * slot] === state.id && this.recentKeys[2 * slot + 1] === symbol) return this.recent[slot];
    return this.slowStep(state, symbol, slot);
  }

  private slowStep(state: State, symbol: number, slot: number): State | null {
    const known = state.next.get(symbol);
    const next = known === undefined ? this.addStep(state, symbol) : known;
    this.recentKeys[2 * slot] = state.id;
    this.recentKeys[2 * slot + 1] = symbol;
    this.recent[slot] = next;
    return next;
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
    const { tests, behind } = state;
    for (let test = 0; test < tests.length; test++) {
      if (!tests[test].has(symbol)) continue;
      for (let at = 0; at < behind[test].length; at++) append(onward, this.expansionOf(behind[test][at]));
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
    this.recent.fill(null);
    this.recentKeys.fill(0);
    this.kept = 0;
  }

  private remainder(first: SymbolPattern | undefined, rest: Remainder | undefined, owner: number): Remainder {
    return { id: this.remainders++, first, rest, owner, expanded: undefined, mark: 0 };
  }

  /** Adds the ways in which `pattern`, followed by `rest`, can start. */
  private expand(pattern: SymbolPattern, rest: Remainder, found: Remainder[]): void {
    if (pattern.op === "token") found.push(this.remainder(pattern, rest, rest.owner));
    else if (pattern.op === "either")
      for (let at = 0; at < pattern.parts.length; at++) this.expand(pattern.parts[at], rest, found);
    else if (pattern.parts.length === 0) append(found, this.expansionOf(rest));
    else {
      const { parts } = pattern;
      const head = this.direction === 1 ? 0 : parts.length - 1;
      let later = rest;
      for (let at = parts.length - 1 - head; at !== head; at -= this.direction)
        later = this.remainder(parts[at], later, rest.owner);
      this.expand(parts[head], later, found);
    }
  }

  private expansionOf(remainder: Remainder): readonly Remainder[] {
    if (remainder.expanded !== undefined) return remainder.expanded;
    const { first, rest } = remainder;
    const found: Remainder[] = [];
    if (first === undefined || first.op === "token") found.push(remainder);
    else this.expand(first, rest as Remainder, found);
    remainder.expanded = this.distinct(found);
    return remainder.expanded;
  }

  /** Each remainder once. They are left marked. */
  private distinct(found: readonly Remainder[]): Remainder[] {
    const mark = ++this.marks;
    const all: Remainder[] = [];
    for (let at = 0; at < found.length; at++) {
      if (found[at].mark !== mark) all.push(found[at]);
      found[at].mark = mark;
    }
    return all;
  }

  private stateOf(found: readonly Remainder[]): State {
    const waiting = this.distinct(found);
    let hash = 0;
    for (let at = 0; at < waiting.length; at++)
      hash = (hash + Math.imul(waiting[at].id, waiting[at].id + 0x3779b1)) & 0x3fffffff;
    const isSame = (other: State): boolean =>
      other.waiting.length === waiting.length && other.waiting.every(({ mark }) => mark === this.marks);
    const similar = this.states.get(hash) ?? [];
    const known = similar.find(isSame);
    if (known !== undefined) return known;
    const state = newState(waiting, this.marks);
    this.states.set(hash, [...similar, state]);
    this.kept += waiting.length;
    return state;
  }
}
