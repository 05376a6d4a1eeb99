// Whether the words beside a span are those that a rule needs. A context that must not match only keeps a rule from
// proposing, and so does not count here.
import type { Extent } from "../../text/document.js";
import type { Tokens } from "../scan/tokens.js";
import type { ContextTest } from "./context-test.js";
import type { ReadyRule } from "./grammar.js";
import type { Lexicon } from "./lexicon.js";

/** How much text on each side of a span a rule's contexts see. */
const CONTEXT_CHARACTERS = 100;

export class Beside {
  private readonly tokens: Tokens;
  /** The tokens on each side of the span. */
  private before = 0;
  private after = 0;
  private readonly edge: number;
  private readonly namedDates: readonly number[];

  constructor(private readonly lexicon: Lexicon) {
    this.tokens = lexicon.scanner.tokens;
    this.edge = lexicon.vocabulary.symbolOf("#break");
    this.namedDates = ["#holiday", "#named"].map((shape) => lexicon.vocabulary.symbolOf(shape));
  }

  /** The index of the first rule whose contexts hold, or -1. */
  firstFitting(rules: readonly ReadyRule[], text: string, span: Extent): number {
    const offset = Math.max(0, span.start - CONTEXT_CHARACTERS);
    const window = text.slice(offset, span.end + CONTEXT_CHARACTERS);
    const start = span.start - offset;
    const end = span.end - offset;
    // One word on each side rules out most, at a tenth of the cost.
    const from = start < 2 ? 0 : window.lastIndexOf(" ", start - 2) + 1;
    const to = window.indexOf(" ", end + 1);
    this.scan(window.slice(from, to < 0 ? window.length : to), start - from, end - from);
    if (!rules.some(({ left, right }) => this.mayHold(left, this.before) && this.mayHold(right, this.after))) return -1;
    this.scan(window, start, end);
    return rules.findIndex(({ left, right }) => this.holds(left, this.before) && this.holds(right, this.after));
  }

  private scan(text: string, start: number, end: number): void {
    const tokens = this.lexicon.scanner.scan(text);
    let at = 1;
    while (at < tokens.count - 1 && tokens.endOf(at) <= start) at++;
    this.before = at - 1;
    while (at < tokens.count - 1 && tokens.startOf(at) < end) at++;
    this.after = at;
  }

  private holds(test: ContextTest | undefined, at: number): boolean {
    return test === undefined || test.negated || test.holds(this.tokens, at);
  }

  /** In more text, a break may prove to be none, and a word may be part of a named date. */
  private mayHold(test: ContextTest | undefined, at: number): boolean {
    if (test === undefined || test.negated) return true;
    const { step } = test;
    const symbol = this.tokens.symbols[at];
    return symbol === this.edge || step.mayTake(symbol) || this.namedDates.some((named) => step.mayTake(named));
  }
}
