import type { State } from "../../core/parse/automaton.js";
import { bestChoice, type TokenSpan } from "../../core/select/lattice.js";
import type { Domain } from "../../text/document.js";
import type { Grammar, Rule, Verdict } from "./grammar.js";

export interface Candidate extends TokenSpan {
  readonly rule: Rule;
  readonly verdict: Verdict;
  /** Whether the rules alone would choose it. */
  preferred: boolean;
}

const STRENGTH: Readonly<Record<Verdict, number>> = { off: 0, maybe: 1, likely: 2, sure: 3, never: 4 };

/** The strongest of the rules that end in a state and whose contexts hold, and of those the first. */
function ruleFor({ rules, tokens }: Grammar, state: State, from: number, to: number, domain: Domain): Rule | undefined {
  let best: Rule | undefined;
  let strongest = 0;
  for (const index of state.accepts) {
    const rule = rules[index];
    const strength = STRENGTH[rule.verdicts[domain]];
    if (strength <= strongest || rule.left?.(tokens, from - 1) === false || rule.right?.(tokens, to) === false)
      continue;
    best = rule;
    strongest = strength;
  }
  return best;
}

/** The rules prefer few and long expressions. */
function withPreferences(group: Candidate[]): Candidate[] {
  const lengths = group.map(({ from, to, verdict }) => (verdict === "maybe" ? -1 : 2 * (to - from) - 1));
  for (const index of bestChoice(group, lengths)) group[index].preferred = true;
  return group;
}

/** Scans a text and shows `visit` each group of overlapping matches, less those that lie within a guard's match. */
export function eachGroup(grammar: Grammar, text: string, domain: Domain, visit: (group: Candidate[]) => void): void {
  const { automaton, tokens } = grammar;
  tokens.scan(text);
  const { symbols, count } = tokens;
  let group: Candidate[] = [];
  let groupEnd = 0;
  let guardEnd = 0;
  for (let from = 1; from < count; from++) {
    if (group.length > 0 && from >= groupEnd) {
      visit(withPreferences(group));
      group = [];
    }
    const earlier = group.length;
    let state = automaton.step(automaton.start, symbols[from]);
    for (let to = from + 1; state !== null && to < count; state = automaton.step(state, symbols[to++])) {
      const rule = to > guardEnd && state.accepts.length > 0 ? ruleFor(grammar, state, from, to, domain) : undefined;
      if (rule === undefined) continue;
      const verdict = rule.verdicts[domain];
      if (verdict === "never") {
        guardEnd = to;
        group.length = earlier;
      } else group.push({ from, to, rule, verdict, preferred: false });
    }
    if (group.length > earlier) groupEnd = Math.max(groupEnd, group[group.length - 1].to);
  }
}
