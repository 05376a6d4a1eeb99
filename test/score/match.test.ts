import { expect, test } from "vitest";
import { scoresOf } from "../../src/score/counts.js";
import { countSpans } from "../../src/score/match.js";
import { marked } from "../support/documents.js";

function counted(gold, system, task) {
  const { strict, relaxed, type } = countSpans(marked(gold).spans, marked(system).spans, task);
  return [strict, relaxed, type];
}

test.each([
  ["the same extent", "[a b|DATE]", "[a b|DATE]", [1, 1, 1]],
  ["another type", "[a b|DATE]", "[a b|TIME]", [1, 1, 0]],
  ["an overlap, on which the type is still judged", "[a b|DATE] c", "a [b c|DATE]", [0, 1, 1]],
  ["spans that only touch", "[a]b", "a[b]", [0, 0, 0]],
  ["one span for two", "[a] [b]", "[a b]", [0, 1, 0]],
  ["two spans for one, of which the first pairs", "[a b|SET]", "[a|TIME] [b|SET]", [0, 1, 0]],
])("time expressions: %s", (_name, gold, system, expected) => {
  expect(counted(gold, system, "timex")).toEqual(expected);
});

test("entities must share their label", () => {
  expect(counted("[a|X] [b c|Y] [d|X]", "[a|Y] b [c|Y] [d|X]", "entities").slice(0, 2)).toEqual([1, 2]);
});

test("values are exact strings", () => {
  const span = (value) => [{ start: 0, end: 6, value }];
  expect(["P7D", "P1W"].map((value) => countSpans(span("P7D"), span(value), "timex").value)).toEqual([1, 0]);
});

test("accuracy is over pairs, F1 is over all spans, and nothing to count is null", () => {
  const judged = { type: true, value: false };
  const scores = scoresOf({ gold: 10, system: 6, strict: 3, relaxed: 4, type: 2, value: 0 }, judged);
  expect(scores.strict).toEqual({ precision: 0.5, recall: 0.3, f1: 0.375 });
  expect([scores.type, scores.value]).toEqual([
    { accuracy: 0.5, f1: 0.25 },
    { accuracy: null, f1: null },
  ]);
  const silent = scoresOf({ gold: 1, system: 0, strict: 0, relaxed: 0, type: 0, value: 0 }, judged);
  expect(silent.strict).toEqual({ precision: null, recall: 0, f1: 0 });
});
