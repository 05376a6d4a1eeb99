// Matches many patterns at once, with one table look-up a token. States are built only as text reaches them.
import type { Pattern } from "./pattern.js";

/** What is left to match of one pattern. */
interface Rest {
  readonly id: number;
  /** Absent at the pattern's end. */
  readonly first?: Pattern;
  readonly then?: Rest;
  readonly owner: number;
  /** The rests that start with a token test, or are the end, and that this one stands for. */
  ready?: readonly Rest[];
}

export interface State {
  /** The patterns that end here, in ascending order. */
  readonly accepts: readonly number[];
  readonly waiting: readonly Rest[];
  /** By symbol. Null is a dead end. */
  readonly next: (State | null | undefined)[];
}

export class Automaton {
  readonly start: State;
  private readonly states = new Map<string, State>();
  private restCount = 0;

  constructor(
    patterns: readonly Pattern[],
    private readonly symbolCount: number,
    private readonly direction: 1 | -1 = 1,
  ) {
    const rests = patterns.map((pattern, owner) => this.before(pattern, { id: this.restCount++, owner }));
    this.start = this.stateOf(rests.flatMap((rest) => this.readyOf(rest)));
  }

  step(state: State, symbol: number): State | null {
    const known = state.next[symbol];
    if (known !== undefined) return known;
    const onward: Rest[] = [];
    for (const { first, then } of state.waiting) {
      if (first?.op === "token" && first.symbols.has(symbol)) onward.push(...this.readyOf(then as Rest));
    }
    state.next[symbol] = onward.length === 0 ? null : this.stateOf(onward);
    return state.next[symbol];
  }

  /** Whether any pattern matches from a token on, in this automaton's direction. */
  matchesAt(symbols: Uint16Array, count: number, from: number): boolean {
    let state: State | null = this.start;
    for (let at = from; at >= 0 && at < count; at += this.direction) {
      state = this.step(state, symbols[at]);
      if (state === null) return false;
      if (state.accepts.length > 0) return true;
    }
    return false;
  }

  private before(first: Pattern, then: Rest): Rest {
    return { id: this.restCount++, first, then, owner: then.owner };
  }

  private readyOf(rest: Rest): readonly Rest[] {
    if (rest.ready !== undefined) return rest.ready;
    const { first, then = rest } = rest;
    if (first === undefined || first.op === "token") rest.ready = [rest];
    else if (first.op === "either") rest.ready = first.parts.flatMap((part) => this.readyOf(this.before(part, then)));
    else {
      const parts = this.direction === 1 ? first.parts.toReversed() : first.parts;
      rest.ready = this.readyOf(parts.reduce((later: Rest, part) => this.before(part, later), then));
    }
    return rest.ready;
  }

  private stateOf(found: readonly Rest[]): State {
    const rests = [...new Set(found)].sort((a, b) => a.id - b.id);
    const key = rests.map(({ id }) => id).join();
    let state = this.states.get(key);
    if (state === undefined) {
      const accepts = rests.flatMap(({ first, owner }) => (first === undefined ? owner : [])).sort((a, b) => a - b);
      state = { accepts, waiting: rests, next: new Array(this.symbolCount) };
      this.states.set(key, state);
    }
    return state;
  }
}
