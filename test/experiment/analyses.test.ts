import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../../src/experiment/read-results.js";
import { withAblations } from "../../src/experiment/spec/ablation.js";
import { tunerOf } from "../../src/experiment/tuning.js";
import { countDistanced, hitsByDistance } from "../../src/score/distances.js";
import { GROUP_NAMES } from "../../src/taggers/sequence/groups.js";
import { sequenceOptions } from "../../src/taggers/sequence/options.js";
import { planFeatures } from "../../src/taggers/sequence/plan.js";
import { PRESET_NAMES } from "../../src/taggers/sequence/presets.js";
import { jsonl, marked } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";

const gold = marked("Gave [aspirin|D] for the [chest pain|S] [today|T]. No [rash|S] was seen. All is well.");
const found = marked("Gave [aspirin|D] [for|S] the chest [pain|S] [today|T]. No [rash|S] was seen. [All|S] is well.");

test("distances count the tokens since the sentence's last gold span", () => {
  expect(hitsByDistance(gold, found.spans, "entities")).toEqual([
    { distance: null, hit: true },
    { distance: 2, hit: false },
    { distance: 0, hit: true },
    { distance: null, hit: true },
  ]);
  const nested = { ...gold, spans: [{ start: 0, end: 20 }, gold.spans[0], gold.spans[1]] };
  expect(hitsByDistance(nested, [], "entities").map(({ distance }) => distance)).toEqual([null, 0, 0]);
});

test("only sentences with two or more gold spans are distanced, for predictions too", () => {
  expect(countDistanced(gold, found.spans, "entities")).toMatchObject({ gold: 3, system: 4, strict: 2 });
});

test("a run's analyses reach its results, tables and plots", () => {
  const copies = (document) =>
    jsonl([1, 2, 3].map((n) => ({ ...document, id: `d${n}`, text: document.text + " ".repeat(n) })));
  const cwd = scratch({
    "gold.jsonl": copies(gold),
    "found.jsonl": copies(found),
    "timex.yaml": `{ task: entities, train: gold.jsonl, test: gold.jsonl, analyses: [distances, sizes], features: [lee-2],
      systems: [{ tagger: pi-crf, scheme: BIO }, { tagger: predictions, path: found.jsonl }] }`,
  });
  const run = timex(["eval", "--out", "out", "--jobs", "1"], { cwd });
  expect(run.status, run.stderr).toBe(0);
  const [pi, other] = readResults(join(cwd, "out")).rows;
  expect(pi.size).toMatchObject({ states: 10, transitions: 46 });
  expect(other.size).toBeUndefined();
  expect(other.distances.recall).toEqual([
    { distance: null, gold: 6, strict: 6 },
    { distance: 0, gold: 3, strict: 3 },
    { distance: 2, gold: 3, strict: 0 },
  ]);
  expect(other.distances.distanced.comparison).toMatchObject({ difference: expect.closeTo(4 / 7 - 1), p: 0.25 });
  const table = readFileSync(join(cwd, "out/table.md"), "utf8");
  expect(table).toMatch(/predictions +\| +60\.0 \| +57\.1 \| +−42\.9 \| +0\.250/);
  expect(table).toMatch(/predictions +\| +12 \| +18 \| +9 \|/);
  expect(readdirSync(join(cwd, "out/plots"))).toEqual(
    expect.arrayContaining(["distances-gold-jsonl.svg", "distance-recall-gold-jsonl.svg"]),
  );
});

test("an inner holdout of 0.2 tunes on one 8:2 split, even where there is a dev split", async () => {
  const documents = Array.from({ length: 20 }, (_, index) => marked(`Day [${index}|N].`));
  const system = { name: "s", variant: null, tagger: { name: "crf" }, grid: { l2: [1, 2] } };
  const settings = { task: "entities", seed: 1, innerFolds: 3, innerHoldout: 0.2, measure: "strict" };
  const jobs = [];
  async function run(_label, job) {
    jobs.push(job);
    return { predictions: new Map(job.test.map((one) => [one, job.options.l2 === 2 ? one.spans : []])) };
  }
  const training = { name: "t", documents, development: documents.slice(10) };
  expect((await tunerOf(system, training, settings).choose({ run })).tuned).toEqual({ l2: 2 });
  expect(jobs.map(({ train, test }) => [train.length, test.length, new Set([...train, ...test]).size])).toEqual([
    [16, 4, 20],
    [16, 4, 20],
  ]);
  expect(() => tunerOf(system, { name: "t", documents: [gold] }, settings)).toThrow(/cannot hold out.*"innerHoldout"/);
});

test("ablation sees the groups of a preset, and no preset hides a group", () => {
  const rows = withAblations([{ name: "s", variant: null, grid: { features: [["lee-2", "shape"]] } }], "each");
  expect(rows.map(({ variant }) => variant)).toEqual([null, "without word", "without affix", "without shape"]);
  expect(rows[1].grid.features).toEqual([["affix", "shape"]]);
  expect(PRESET_NAMES.filter((name) => GROUP_NAMES.includes(name))).toEqual([]);
});

test("the vocabulary lists the words that start or precede spans more than ten times", () => {
  const training = [...Array(11).fill(marked("Severe [Chest pain|S].")), ...Array(10).fill(marked("Mild [rash|S]."))];
  const [{ resource }] = planFeatures(sequenceOptions.parse({ features: ["vocabulary"] }), training);
  expect(resource).toEqual({ first: ["chest"], before: ["severe"] });
});
