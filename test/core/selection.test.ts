import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePack } from "../../src/core/pack/compile.js";
import { bestChoice, marginals } from "../../src/core/select/lattice.js";
import { calibrated } from "../../src/core/select/weights.js";
import { englishEngine } from "../../src/languages/english.js";
import { adaptedModel } from "../../src/taggers/default/adapt.js";
import { calibrationOf } from "../../src/taggers/default/calibrate.js";
import { bracedDocument } from "../../src/taggers/default/invented.js";
import { recognizer } from "../../src/taggers/default/state.js";
import { trainGrammarModel } from "../../src/taggers/default/train.js";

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

const GRAMMAR = `
<glued>: days
likely, length: #small days => length(#small, day)
maybe, rough length: about #small days => length(#small, day)
likely social=off, month: in << ^may >> ! #name => month(5)
never, age: #small days >> old`;
const settings = { ...englishEngine().language.settings, featureClasses: [] };
const { pack } = compilePack(settings, [{ file: "test.rules", text: GRAMMAR }]);
const TRAINING = { l2: 0.1, iterations: 40, domainCopies: true, missWeight: 1, newsScale: 1 };

function foundBy(model, text, domain) {
  return recognizer(model)({ text, domain, spans: [] }).spans.map(({ start, end }) => text.slice(start, end));
}

function found(text, domain, documents = [], newsScale = 1) {
  return foundBy(trainGrammarModel(pack, documents, { ...TRAINING, newsScale }), text, domain);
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

test("training from a model changes only the domains of the new documents", () => {
  const start = trainGrammarModel(pack, [bracedDocument("for {about 3 days}", "news")], TRAINING);
  const notes = ["1", "2", "4"].map((count) => bracedDocument(`for about {${count} days}`, "clinical"));
  const model = adaptedModel(pack, notes, { ...TRAINING, start, validate: true });
  expect(foundBy(start, "for about 9 days", "clinical")).toEqual(["about 9 days"]);
  expect(foundBy(model, "for about 9 days", "clinical")).toEqual(["9 days"]);
  const inNews = (state) => recognizer(state)({ text: "for about 9 days", domain: "news", spans: [] }).spans;
  expect(inNews(model)).toEqual(inNews(start));
});

test("calibration gives each domain the share of its spans that were right", () => {
  const outcomes = (domain, probability, right) =>
    Array.from({ length: 2000 }, (_, at) => ({ domain, probability, right: at < 2000 * right }));
  const lines = calibrationOf([
    ...[...outcomes(0, 0.99, 0.9), ...outcomes(0, 0.8, 0.6)],
    ...[...outcomes(1, 0.99, 0.99), ...outcomes(1, 0.8, 0.8)],
  ]);
  expect(calibrated(0.99, lines[0])).toBeCloseTo(0.9, 1);
  expect(calibrated(0.8, lines[0])).toBeCloseTo(0.6, 1);
  expect(calibrated(0.8, lines[1])).toBeCloseTo(0.8, 1);
});
