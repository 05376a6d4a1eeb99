// Matches many patterns at once, with one look-up a token. States are built only as text reaches them.
import { Derivatives } from "./derivatives.js";
import type { Step } from "./step.js";
import { Transitions } from "./transitions.js";

export interface State {
  readonly id: number;
  /** The patterns that end here, in ascending order. */
  readonly accepts: readonly number[];
  /** The patterns that are still under way, and what is left of each. */
  readonly owners: readonly number[];
  readonly remainders: readonly Step[];
  /** Another whose remainders have the same hash. */
  readonly similar: State | undefined;
}

/** No match is longer, which keeps time linear whatever the rules. */
export const MOST_TOKENS = 60;
/** Past this many transitions and remainders, they are forgotten and built again as needed. */
const MOST_KEPT = 1_000_000;

function isSame<Item>(some: readonly Item[], others: readonly Item[]): boolean {
  return some.length === others.length && some.every((item, at) => item === others[at]);
}

export class Automaton {
  readonly start: State;
  /** By a hash of their remainders. */
  private readonly states = new Map<number, State>();
  /** Null is a dead end. */
  private transitions = new Transitions<State | null>();
  /** The start's transitions again, as most tokens take no other. */
  private readonly firstSteps: (State | null | undefined)[];
  private derivatives = new Derivatives();
  private stateCount = 1;
  private kept = 0;

  /** `symbolCount` is needed only for `enter`. */
  constructor(patterns: readonly Step[], symbolCount = 0) {
    const owners = Array.from(patterns.keys());
    this.start = { id: 1, accepts: [], owners, remainders: Array.from(patterns), similar: undefined };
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
    if (this.kept++ + this.derivatives.size > MOST_KEPT) this.forget();
    const owners: number[] = [];
    const remainders: Step[] = [];
    let hash = 0;
    for (let at = 0; at < state.remainders.length; at++) {
      const step = state.remainders[at];
      const left = step.mayTake(symbol) ? this.derivatives.after(step, symbol) : null;
      if (left === null) continue;
      owners.push(state.owners[at]);
      remainders.push(left);
      hash = (Math.imul(hash ^ left.id, 0x9e3779b1) + state.owners[at]) & 0x3fffffff;
    }
    const next = owners.length === 0 ? null : this.stateOf(owners, remainders, hash);
    this.transitions.add(state.id, symbol, next);
    return next;
  }

  private stateOf(owners: readonly number[], remainders: readonly Step[], hash: number): State {
    const similar = this.states.get(hash);
    for (let known = similar; known !== undefined; known = known.similar) {
      if (isSame(known.owners, owners) && isSame(known.remainders, remainders)) return known;
    }
    const accepts: number[] = [];
    for (let at = 0; at < owners.length; at++) if (remainders[at].isOptional()) accepts.push(owners[at]);
    const state = { id: ++this.stateCount, accepts, owners, remainders, similar };
    this.states.set(hash, state);
    this.kept += owners.length;
    return state;
  }

  private forget(): void {
    this.states.clear();
    this.transitions = new Transitions();
    this.derivatives = new Derivatives();
    this.firstSteps.fill(undefined);
    this.kept = 0;
  }
}
