import { expect, test } from "vitest";
import { priorsOf, priorTable } from "../../../src/taggers/mantime/priors.js";
import { STEPS } from "../../../src/taggers/mantime/steps.js";
import { marked } from "../../support/documents.js";

/** Runs a step on words written like `Three/O days/I`. Probabilities are in the order O, B, I. */
function after(step, sentence, { priors = {}, marginals = [], threshold = 0.87 } = {}) {
  const pairs = sentence.split(" ").map((pair) => pair.split("/"));
  const labels = Int32Array.from(pairs, ([, label]) => "OBI".indexOf(label));
  const table = Float64Array.from(marginals.flat());
  STEPS[step](labels, { priors: pairs.map(([word]) => priors[word]), marginals: () => table, threshold });
  return pairs.map(([word], at) => `${word}/${"OBI"[labels[at]]}`).join(" ");
}

test.each([
  // The first two are the paper's.
  ["Three/O days/I ago/I ./O", "Three/B days/I ago/I ./O"],
  ["Wednesday/B morning/B", "Wednesday/B morning/I"],
  ["last/B Friday/I night/B", "last/B Friday/I night/I"],
  ["Days/I later/I", "Days/B later/I"],
  ["Monday/B at/O noon/I", "Monday/B at/I noon/I"],
  ["Monday/B ,/O Friday/B", "Monday/B ,/O Friday/B"],
])("the BIO fixer turns %s into %s", (given, fixed) => {
  expect(after("bio-fixer", given)).toBe(fixed);
});

test("correction takes the label with the highest mean, which may be neither side's favourite", () => {
  const priors = { soon: [0.2, 0.8, 0], may: [0.7, 0.3, 0], week: [0, 0.45, 0.55] };
  const marginals = [
    [0.6, 0.4, 0],
    [0.1, 0.9, 0],
    [0.55, 0.45, 0],
    [0.4, 0.6, 0],
  ];
  expect(after("correction", "soon/O may/B week/O unlisted/O", { priors, marginals })).toBe(
    "soon/B may/B week/B unlisted/O",
  );
});

test("the switcher overrules the CRF only above its threshold", () => {
  const priors = { today: [0.1, 0.9, 0], now: [0.13, 0.87, 0], of: [0.95, 0, 0.05] };
  expect(after("switcher", "today/O now/O of/I x/B", { priors })).toBe("today/B now/O of/O x/B");
  expect(after("switcher", "today/O now/O of/I", { priors, threshold: 0.92 })).toBe("today/O now/O of/O");
});

test("priors count every token of the words that are inside an expression at least twice", () => {
  const table = priorTable(priorsOf([marked("May we meet in [May] or [late May] ? May says it may be [today] .")]));
  expect([...table]).toEqual([["May", [0.5, 0.25, 0.25]]]);
});

test("a token inside a word does not share the priors of its like in other words", () => {
  const { words } = priorsOf([marked("A well-known rise in [mid-1996] , and a fall in [mid-1996] .")]);
  expect(words).toEqual(["mid-1996", "mid-1996 1", "mid-1996 2"]);
});
