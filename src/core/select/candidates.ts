// Every match of a grammar's rules in some tokens, in groups that overlap.
import { DOMAINS, type Domain } from "../../text/document.js";
import { VERDICTS, type Verdict } from "../pack/pack.js";
import { MOST_TOKENS, type State } from "../parse/automaton.js";
import { contextsHold, type ReadyRule, type RuleSet } from "../parse/grammar.js";
import type { Tokens } from "../scan/tokens.js";
import { bestChoice, scoresFor, type TokenSpan } from "./lattice.js";

export interface Candidate extends TokenSpan {
  readonly ready: ReadyRule;
  readonly verdict: Verdict;
  /** Whether the rules alone would choose it. */
  preferred: boolean;
}

/** Of the rules that end in a state and whose contexts hold, the strongest, and of equals the first. `domain` is an index. */
export function strongestRule(
  { rules }: RuleSet,
  { accepts }: State,
  tokens: Tokens,
  from: number,
  to: number,
  domain: number,
): ReadyRule | undefined {
  let best: ReadyRule | undefined;
  let strongest = 0;
  for (let at = 0; at < accepts.length; at++) {
    const ready = rules[accepts[at]];
    const strength = ready.strengths[domain];
    if (strength <= strongest || !contextsHold(ready, tokens, from, to)) continue;
    best = ready;
    strongest = strength;
  }
  return best;
}

/** The rules prefer few and long expressions. */
function withPreferences(group: Candidate[]): Candidate[] {
  if (group.length === 1) group[0].preferred = group[0].verdict !== "maybe";
  else {
    const lengths = scoresFor(group);
    for (let at = 0; at < group.length; at++) {
      const { from, to, verdict } = group[at];
      lengths[at] = verdict === "maybe" ? -0.5 : to - from - 0.5;
    }
    const chosen = bestChoice(group, lengths);
    for (let at = 0; at < chosen.length; at++) group[chosen[at]].preferred = true;
  }
  return group;
}

/** Shows `visit` each group of overlapping matches, less those that lie within a guard's match or that `allows` refuses. */
export function eachGroup(
  ruleSet: RuleSet,
  tokens: Tokens,
  domain: Domain,
  visit: (group: Candidate[]) => void,
  allows?: (from: number, to: number) => boolean,
): void {
  const { automaton } = ruleSet;
  const { symbols, count } = tokens;
  const column = DOMAINS.indexOf(domain);
  let group: Candidate[] = [];
  let groupEnd = 0;
  let guardEnd = 0;
  for (let from = 1; from < count - 1; from++) {
    let state = automaton.enter(symbols[from]);
    if (state === null) continue;
    if (group.length > 0 && from >= groupEnd) {
      visit(withPreferences(group));
      group = [];
    }
    const earlier = group.length;
    const limit = Math.min(count, from + MOST_TOKENS + 1);
    for (let to = from + 1; state !== null && to < limit; state = automaton.step(state, symbols[to++])) {
      if (to <= guardEnd || state.accepts.length === 0) continue;
      const ready = strongestRule(ruleSet, state, tokens, from, to, column);
      if (ready === undefined) continue;
      const verdict = VERDICTS[ready.strengths[column]];
      if (verdict === "never") {
        guardEnd = to;
        while (group.length > earlier) group.pop();
      } else if (allows === undefined || allows(from, to)) group.push({ from, to, ready, verdict, preferred: false });
    }
    if (group.length > earlier) groupEnd = Math.max(groupEnd, group[group.length - 1].to);
  }
  if (group.length > 0) visit(withPreferences(group));
}
