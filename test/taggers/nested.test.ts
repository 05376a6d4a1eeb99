import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiment, trainModel } from "../../src/index.js";
import { mergeLayers, nestingOf } from "../../src/taggers/refine/nested.js";
import { overlappingPairs } from "../../src/text/nesting.js";
import { jsonl } from "../support/documents.js";
import { scratch } from "../support/environment.js";

/** A document whose spans are the first places at which the given strings stand. */
const quoting = (text, ...spans) => ({
  id: text,
  text,
  spans: spans.map(([quote, type]) => ({ start: text.indexOf(quote), end: text.indexOf(quote) + quote.length, type })),
});
const invented = (places) =>
  places.flatMap((place) => [
    quoting(`She joined the University of ${place} today.`, [`University of ${place}`, "ORG"], [place, "LOC"]),
    quoting(`We drove to ${place} today.`, [place, "LOC"]),
    quoting(
      `He met the Dean of Bank of ${place} there.`,
      [`Dean of Bank of ${place}`, "PER"],
      [`Bank of ${place}`, "ORG"],
      [place, "LOC"],
    ),
    quoting(`They took ${place}ol daily.`, [`${place}ol`, "DRUG"], [`${place}ol`, "BRAND"]),
  ]);
const TRAIN = invented("Arden Belmor Corvin Dunmore Elstow Farrow Galway Hexham Ilford Jarrow".split(" "));
const TEST = invented(["Kendal", "Ludlow"]);
const files = () => {
  const cwd = scratch({ "train.jsonl": jsonl(TRAIN), "test.jsonl": jsonl(TEST) });
  return { task: "entities", train: [join(cwd, "train.jsonl")], test: [join(cwd, "test.jsonl")], resamples: 0 };
};

test.for(["crf", "bio", "pi-crf"])("%s finds spans inside spans only with nested: true", async (tagger) => {
  const systems = [
    { name: "flat", tagger },
    { name: "nested", tagger, nested: true },
  ];
  const { rows } = await runExperiment({ ...files(), systems }, { jobs: 1 });
  expect(rows.map(({ counts }) => [counts.gold, counts.system, counts.strict])).toEqual([
    [16, 8, 8],
    [16, 16, 16],
  ]);
});

test("a saved model keeps its layers", async () => {
  const { test: _test, ...spec } = files();
  const model = await trainModel({ ...spec, systems: [{ tagger: "crf", nested: true }] }, { jobs: 1 });
  expect(model.tag(TEST[2]).spans).toEqual(TEST[2].spans);
  expect(model.strongest(1).map(({ label }) => label)).toContain("S-LOC (layer 3)");
});

test("each layer is flat, and together they hold every span", () => {
  const { views } = nestingOf(TRAIN, true);
  expect(views).toHaveLength(3);
  expect(views.flat().flatMap(({ spans }) => overlappingPairs(spans))).toEqual([]);
  expect(new Set(views.flat().flatMap(({ spans }) => spans))).toEqual(new Set(TRAIN.flatMap(({ spans }) => spans)));
});

test("data without overlaps trains one layer, and a repeated span is no overlap", () => {
  const twice = quoting("to Arden", ["Arden", "LOC"], ["Arden", "LOC"]);
  expect(nestingOf([twice], true)).toMatchObject({ views: [[{ spans: [{ type: "LOC" }] }]], relations: [] });
});

test("layers that disagree add only what overlaps as the training spans did", () => {
  const [org, loc, per] = quoting("Bank of Arden", ["Bank of Arden", "ORG"], ["Arden", "LOC"], ["Bank", "PER"]).spans;
  expect(mergeLayers([[org], [per, loc], [{ ...org }]], new Set(["ORG contains LOC"]), true)).toEqual([org, loc]);
});
