// Matches many patterns at once, with one look-up a token. States are built only as text reaches them.
import { Step } from "./step.js";
import { Transitions } from "./transitions.js";

/** What is left to match of one pattern: a step, and then the rest. */
interface Remainder {
  readonly id: number;
  readonly step: Step;
  /** Absent at the pattern's end. */
  readonly rest: Remainder | undefined;
  /** The index of the pattern. */
  readonly owner: number;
  /** What is left from the start of a sequence, or of each choice, once text has come this far. */
  inner: readonly Remainder[] | undefined;
  /** The number of the latest search that met it. */
  mark: number;
}

/** One word that may come next, and what is then left of the patterns. */
interface Exit {
  readonly word: Step;
  readonly onward: Remainder[];
}

export interface State {
  readonly id: number;
  /** The patterns that end here, in ascending order. */
  readonly accepts: readonly number[];
  readonly waiting: readonly Remainder[];
  exits: readonly Exit[] | undefined;
  /** Another whose remainders have the same hash. */
  readonly similar: State | undefined;
}

/** No match is longer, which keeps time linear whatever the rules. */
export const MOST_TOKENS = 60;
/** Past this many transitions and remainders of states, they are forgotten and built again as needed. */
const MOST_KEPT = 5_000_000;
const END = new Step("sequence", []);

function mayEnd(remainder: Remainder): boolean {
  let left: Remainder | undefined = remainder;
  while (left?.step.isOptional()) left = left.rest;
  return left === undefined;
}

export class Automaton {
  readonly start: State;
  /** By a hash of their remainders. */
  private readonly states = new Map<number, State>();
  /** Null is a dead end. */
  private transitions = new Transitions<State | null>();
  /** The start's transitions again, as most tokens take no other. */
  private readonly firstSteps: (State | null | undefined)[];
  /** Numbers the searches among remainders, and the states that they find. */
  private mark = 1;
  private remainders = 0;
  private kept = 0;

  /** `symbolCount` is needed only for `enter`. */
  constructor(patterns: readonly Step[], symbolCount = 0) {
    const waiting = patterns.map((step, owner) => this.remainder(step, this.remainder(END, undefined, owner), owner));
    this.start = { id: this.mark, accepts: [], waiting, exits: undefined, similar: undefined };
    this.firstSteps = new Array(symbolCount).fill(undefined);
  }

  /** The state after the first token of a match. */
  enter(symbol: number): State | null {
    const known = this.firstSteps[symbol];
    if (known !== undefined) return known;
    const state = this.addStep(this.start, symbol);
    this.firstSteps[symbol] = state;
    return state;
  }

  step(state: State, symbol: number): State | null {
    const known = this.transitions.get(state.id, symbol);
    return known === undefined ? this.addStep(state, symbol) : known;
  }

  /** Whether any pattern matches from a token on. Patterns must have been reversed to be read leftwards. */
  matchesAt(symbols: ArrayLike<number>, count: number, from: number, direction: 1 | -1): boolean {
    let state: State | null = this.start;
    for (let at = from, left = MOST_TOKENS; at >= 0 && at < count && left > 0; at += direction, left--) {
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
    return (state ?? this.start).accepts;
  }

  private addStep(state: State, symbol: number): State | null {
    if (this.kept++ > MOST_KEPT) this.forget();
    state.exits ??= this.exitsOf(state.waiting);
    const { exits } = state;
    const mark = ++this.mark;
    let reached: Remainder[] | undefined;
    for (let exit = 0; exit < exits.length; exit++) {
      const { word, onward } = exits[exit];
      if (!word.mayTake(symbol) || !word.isWordFor(symbol)) continue;
      reached ??= [];
      for (let at = 0; at < onward.length; at++) {
        if (onward[at].mark !== mark) reached.push(onward[at]);
        onward[at].mark = mark;
      }
    }
    const next = reached === undefined ? null : this.stateOf(reached);
    this.transitions.add(state.id, symbol, next);
    return next;
  }

  private exitsOf(waiting: readonly Remainder[]): Exit[] {
    const mark = ++this.mark;
    const exits = new Map<Step, Exit>();
    const open = waiting.slice();
    for (let left = open.pop(); left !== undefined; left = open.pop()) {
      const { step, rest } = left;
      if (left.mark === mark || rest === undefined) continue;
      left.mark = mark;
      this.kept++;
      if (step.isOptional()) open.push(rest);
      if (step.isWord) {
        const exit = exits.get(step);
        if (exit === undefined) exits.set(step, { word: step, onward: [rest] });
        else exit.onward.push(rest);
      } else {
        left.inner ??= this.inside(step, rest);
        for (let at = 0; at < left.inner.length; at++) open.push(left.inner[at]);
      }
    }
    return Array.from(exits.values());
  }

  private inside(step: Step, rest: Remainder): Remainder[] {
    const isChain = step.op === "sequence" || step.op === "value";
    const parts = isChain ? step.parts : step.choices();
    const inner = [];
    let later = rest;
    for (let at = parts.length - 1; at >= 0; at--) {
      later = this.remainder(parts[at], isChain ? later : rest, rest.owner);
      if (!isChain || at === 0) inner.push(later);
    }
    return inner;
  }

  private remainder(step: Step, rest: Remainder | undefined, owner: number): Remainder {
    return { id: this.remainders++, step, rest, owner, inner: undefined, mark: 0 };
  }

  /** `waiting` holds the remainders that the latest search marked. */
  private stateOf(waiting: readonly Remainder[]): State {
    let hash = 0;
    for (let at = 0; at < waiting.length; at++)
      hash = (hash + Math.imul(waiting[at].id, waiting[at].id + 0x3779b1)) & 0x3fffffff;
    const similar = this.states.get(hash);
    for (let known = similar; known !== undefined; known = known.similar) {
      if (known.waiting.length === waiting.length && known.waiting.every(({ mark }) => mark === this.mark))
        return known;
    }
    const owners = waiting.filter(mayEnd).map(({ owner }) => owner);
    const accepts = Array.from(new Set(owners)).sort((a, b) => a - b);
    const state = { id: this.mark, accepts, waiting, exits: undefined, similar };
    this.states.set(hash, state);
    this.kept += waiting.length;
    return state;
  }

  private forget(): void {
    this.states.clear();
    this.transitions = new Transitions();
    this.firstSteps.fill(undefined);
    this.kept = 0;
  }
}
