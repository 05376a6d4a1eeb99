// What is left of a pattern once it has taken a token (Brzozowski 1964). Equal remainders are one object, so a phrase
// is worked through once, however many rules hold it.
import { NOTHING, Step } from "./step.js";
import { Transitions } from "./transitions.js";

const byId = (a: Step, b: Step): number => a.id - b.id;

export class Derivatives {
  /** How much it holds. */
  size = 0;
  /** Of phrases and choices, by symbol. Null where they do not take it. */
  private readonly known = new Transitions<Step | null>();
  private readonly pairs = new Transitions<Step>();
  private readonly choices = new Map<string, Step>();

  /** Null if the step does not take the symbol. */
  after(step: Step, symbol: number): Step | null {
    if (!step.mayTake(symbol)) return null;
    if (step.isWord) return step.takes(symbol) ? NOTHING : null;
    if (step.op === "sequence" || step.op === "value") return this.afterChain(step, symbol);
    // Symbols do not show which words these two take, so here they take all.
    if (step.op === "event") return NOTHING;
    if (step.op === "other words") return this.anyOf([NOTHING, step]);
    let left = this.known.get(step.id, symbol);
    if (left === undefined) {
      left = this.afterChoice(step, symbol);
      this.known.add(step.id, symbol, left);
      this.size++;
    }
    return left;
  }

  private afterChain(step: Step, symbol: number): Step | null {
    const { parts } = step;
    let found: Step | null = null;
    for (let at = 0, rest = step; at < parts.length; at++) {
      rest = at + 1 < parts.length ? rest.rest() : NOTHING;
      const left = this.after(parts[at], symbol);
      if (left !== null) found = found === null ? this.pair(left, rest) : this.anyOf([found, this.pair(left, rest)]);
      if (!parts[at].isOptional()) break;
    }
    return found;
  }

  private afterChoice({ parts }: Step, symbol: number): Step | null {
    const found: Step[] = [];
    for (let at = 0; at < parts.length; at++) {
      const left = this.after(parts[at], symbol);
      if (left !== null) found.push(left);
    }
    return found.length === 0 ? null : found.length === 1 ? found[0] : this.anyOf(found);
  }

  private pair(first: Step, second: Step): Step {
    if (first === NOTHING) return second;
    if (second === NOTHING) return first;
    let pair = this.pairs.get(first.id, second.id);
    if (pair === undefined) {
      pair = new Step("sequence", [first, second]);
      this.pairs.add(first.id, second.id, pair);
      this.size++;
    }
    return pair;
  }

  private anyOf(options: readonly Step[]): Step {
    const distinct = new Set<Step>();
    for (let at = 0; at < options.length; at++) {
      const { op, parts } = options[at];
      if (op !== "either" || parts.length === 0) distinct.add(options[at]);
      else for (let part = 0; part < parts.length; part++) distinct.add(parts[part]);
    }
    if (distinct.size === 1) return options[0];
    const parts = Array.from(distinct).sort(byId);
    const key = parts.map(({ id }) => id).join();
    let choice = this.choices.get(key);
    if (choice === undefined) {
      choice = new Step("either", parts);
      this.choices.set(key, choice);
      this.size += parts.length;
    }
    return choice;
  }
}
