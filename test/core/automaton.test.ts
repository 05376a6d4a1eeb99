import fc from "fast-check";
import { expect, test } from "vitest";
import { Automaton } from "../../src/core/parse/automaton.js";
import { Steps } from "../../src/core/parse/steps.js";

/** `a` and `c` share a bit of each step's filter. */
const SYMBOLS = { a: 1, b: 2, c: 513 };
const stepsOf = (phrases) => new Steps(phrases, (word) => [SYMBOLS[word]]);
const word = fc.constantFrom(...Object.keys(SYMBOLS));

const patternOver = (item) =>
  fc.letrec((tie) => ({
    pattern: fc.oneof({ maxDepth: 3 }, item, tie("sequence"), tie("either")),
    sequence: fc.array(tie("pattern"), { maxLength: 4 }).map((parts) => ["sequence", ...parts]),
    either: fc.array(tie("pattern"), { minLength: 1, maxLength: 3 }).map((parts) => ["either", ...parts]),
  })).pattern;

/** Where a pattern's matches from some tokens on can end, by trying every way. */
function endsOf(pattern, lines, words, starts) {
  if (pattern === "<p>") return endsOf(["either", ...lines], lines, words, starts);
  if (typeof pattern === "string") return starts.filter((at) => words[at] === pattern).map((at) => at + 1);
  const [op, ...parts] = pattern;
  if (op === "sequence") return parts.reduce((ends, part) => endsOf(part, lines, words, ends), starts);
  return [...new Set(parts.flatMap((part) => endsOf(part, lines, words, starts)))];
}

test("the automaton accepts what trying every way does, in both directions", () => {
  const list = (one) => fc.array(one, { minLength: 1, maxLength: 4 });
  const patterns = list(patternOver(fc.oneof(word, fc.constant("<p>"))));
  let matches = 0;
  fc.assert(
    fc.property(list(patternOver(word)), patterns, list(list(word)), (lines, all, texts) => {
      const steps = stepsOf({ "<p>": lines.map((pattern) => ({ pattern })) });
      const forward = new Automaton(all.map((pattern) => steps.of(pattern)));
      const backward = new Automaton(all.map((pattern) => steps.of(pattern).reversed()));
      for (const words of texts) {
        const wanted = [...all.keys()].filter((at) => endsOf(all[at], lines, words, [0]).includes(words.length));
        const symbols = words.map((one) => SYMBOLS[one]);
        expect(forward.accepting(symbols, 0, words.length)).toEqual(wanted);
        expect(backward.accepting(symbols.toReversed(), 0, words.length)).toEqual(wanted);
        matches += wanted.length;
      }
    }),
    { numRuns: 400, seed: 1 },
  );
  expect(matches).toBeGreaterThan(100);
});

test("a phrase that is reached in 2^40 ways is worked through once", () => {
  const phrases = { "<0>": [{ pattern: ["sequence", "a", "b"] }] };
  for (let at = 1; at <= 40; at++) phrases[`<${at}>`] = new Array(2).fill({ pattern: `<${at - 1}>` });
  expect(new Automaton([stepsOf(phrases).of("<40>")]).accepting([1, 2], 0, 2)).toEqual([0]);
});
