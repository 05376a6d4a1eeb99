// What the model sees of a candidate. Stored models depend on these hashes and priors: add to them, but change none.
import type { Candidate } from "./candidates.js";
import type { Grammar } from "./grammar.js";

/** The score before any learning. Training only corrects it, so a rule that no corpus exercises works as written. */
export function priorOf({ preferred, verdict }: Candidate): number {
  if (preferred) return verdict === "sure" ? 5 : 2.5;
  return verdict === "maybe" ? -2 : -1;
}

/** Thirty bits, which V8 keeps as small integers. */
function joined(a: number, b: number): number {
  const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

export function featuresOf({ tokens, classes }: Grammar, { from, to, rule, preferred }: Candidate): number[] {
  const word = (at: number): number => (at < 0 || at >= tokens.count ? 0 : tokens.wordOf(at));
  const kind = (at: number): number => classes[tokens.symbols[at]] || word(at);
  const head = word(to - 1);
  const [before, after] = [word(from - 1), word(to)];
  let words = 1;
  let kinds = 2;
  for (let at = from; at < to; at++) {
    words = joined(words, word(at));
    kinds = joined(kinds, kind(at));
  }
  const own = joined(rule.hash, Number(preferred));
  const cases = 9 * tokens.caseOf(from - 1) + 3 * tokens.caseOf(to - 1) + tokens.caseOf(to);
  return [
    words,
    kinds,
    own,
    joined(3, Number(preferred)),
    joined(4, kind(from)),
    joined(5, head),
    joined(6, kind(from - 1)),
    joined(7, kind(to)),
    joined(joined(8, kind(from - 1)), kind(from)),
    joined(joined(9, kind(to)), kind(to - 1)),
    joined(joined(10, before), rule.hash),
    joined(joined(11, after), rule.hash),
    joined(joined(12, before), kinds),
    joined(joined(13, after), kinds),
    joined(joined(14, after), head),
    joined(joined(15, cases), rule.hash),
    joined(joined(16, kind(from)), rule.hash),
    joined(joined(joined(17, before), word(from - 2)), kind(from)),
    joined(joined(joined(18, after), word(to + 1)), kind(to - 1)),
  ];
}
