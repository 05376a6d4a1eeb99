import fc from "fast-check";
import { expect, test } from "vitest";
import { grammarOf } from "../../../src/taggers/default/grammar.js";
import { bestChoice, marginals } from "../../../src/taggers/default/lattice.js";
import { recognizer } from "../../../src/taggers/default/recognize.js";
import { bracedDocument } from "../../../src/taggers/default/resources.js";
import { trainGrammarModel } from "../../../src/taggers/default/train.js";

const stretch = fc.record({
  from: fc.nat(7),
  length: fc.integer({ min: 1, max: 4 }),
  score: fc.integer({ min: -4, max: 4 }),
});

/** Every set of stretches that do not overlap, with its score. */
function choicesOf(stretches) {
  let choices = [{ chosen: [], end: 0, total: 0 }];
  for (const [index, { from, to, score }] of stretches.entries()) {
    const free = choices.filter(({ end }) => end <= from);
    choices = [
      ...choices,
      ...free.map(({ chosen, total }) => ({ chosen: [...chosen, index], end: to, total: total + score })),
    ];
  }
  return choices;
}

test("the best choice and the marginals agree with trying every choice", () => {
  const property = fc.property(fc.array(stretch, { minLength: 1, maxLength: 7 }), (given) => {
    const stretches = given.map((one) => ({ ...one, to: one.from + one.length })).sort((a, b) => a.from - b.from);
    const scores = stretches.map(({ score }) => score);
    const choices = choicesOf(stretches);
    const best = Math.max(...choices.map(({ total }) => total));
    expect(choices.filter(({ total }) => total === best).map(({ chosen }) => chosen)).toContainEqual(
      bestChoice(stretches, scores),
    );
    const mass = (some) => some.reduce((sum, { total }) => sum + Math.exp(total), 0);
    for (const [index, probability] of marginals(stretches, scores).entries()) {
      expect(probability).toBeCloseTo(mass(choices.filter(({ chosen }) => chosen.includes(index))) / mass(choices), 9);
    }
  });
  fc.assert(property, { seed: 1 });
});

const GRAMMAR = [
  "GLUED = days",
  "likely, length: #small days",
  "maybe, rough length: about #small days",
  "likely social=off, month: in << ^may >> ! #name",
  "never, age: #small days >> old",
];

function found(text, domain, documents = [], newsScale = 1) {
  const model = trainGrammarModel(GRAMMAR, documents, {
    l2: 0.1,
    iterations: 40,
    domainCopies: true,
    missWeight: 1,
    newsScale,
  });
  return recognizer(model)({ text, domain, spans: [] }).spans.map(({ start, end }) => text.slice(start, end));
}

test("untrained, the grammar's verdicts, contexts and guards decide", () => {
  expect(found("about 3 days, 4days, 5 days old, x6days", "news")).toEqual(["3 days", "4days"]);
  expect(found("in May, in may, by May, in May Street", "news")).toEqual(["May"]);
  expect(found("in May", "social")).toEqual([]);
});

test("training learns each domain's extents", () => {
  const documents = [bracedDocument("for {about 3 days}", "news"), bracedDocument("for about {3 days}", "clinical")];
  expect(found("for about 9 days", "news", documents)).toEqual(["about 9 days"]);
  expect(found("for about 9 days", "clinical", documents)).toEqual(["9 days"]);
  expect(found("for about 9 days", "news", documents, 0)).toEqual(["9 days"]);
});

test.each([
  ["likely, a: (day", /not closed/],
  ["likely, a: DAY", /does not define DAY/],
  ["perhaps, a: day", /not a verdict/],
  ["day", /neither a definition nor a rule/],
])("a fault in a grammar is named: %s", (line, message) => {
  expect(() => grammarOf(["GLUED = days", line])).toThrow(message);
});
