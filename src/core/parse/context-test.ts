import type { Tokens } from "../scan/tokens.js";
import { Automaton } from "./automaton.js";
import type { Step } from "./step.js";

/** What a rule asks of the tokens on one side of its match. */
export class ContextTest {
  /** From the match outwards. */
  readonly step: Step;
  private automaton: Automaton | undefined;

  constructor(
    pattern: Step,
    readonly negated: boolean,
    private readonly direction: 1 | -1,
  ) {
    this.step = direction === 1 ? pattern : pattern.reversed();
  }

  /** Tests the tokens from one outwards. */
  holds({ symbols, count }: Tokens, from: number): boolean {
    if (!this.step.mayTake(symbols[from])) return this.negated;
    this.automaton ??= new Automaton([this.step]);
    return this.automaton.matchesAt(symbols, count, from, this.direction) !== this.negated;
  }
}
