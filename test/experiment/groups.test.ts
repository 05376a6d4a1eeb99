import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { seededRandom } from "../../src/base/random.js";
import { assignFolds } from "../../src/corpus/folds.js";
import { pickDocuments } from "../../src/corpus/sample.js";
import { JobCache } from "../../src/experiment/jobs/cache.js";
import { registerTagger, runExperiment, score } from "../../src/index.js";
import { expectRefusal, jsonl, marked, resultsOf } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";

/** Every pair of a training and a document that its model then tagged. */
let meetings = [];
registerTagger({
  name: "witness",
  options: z.strictObject({ knob: z.string().default("a") }),
  train: (documents) => documents.map(({ id }) => id),
  load: (trained) => (document) => {
    meetings.push([trained, document.id]);
    return document;
  },
});
const patientOf = (id) => /p\d+/.exec(id)[0];

/** Groups of uneven sizes, a few of which share a text. */
function patients(random, count, prefix = "") {
  return Array.from({ length: count }, (_, patient) =>
    Array.from({ length: 1 + Math.floor(5 * random() ** 2) }, (_unused, note) => {
      const text =
        random() < 0.06 ? "Seen [today]." : `Seen [today] in ${prefix}room ${patient} bed ${note}. Back [soon].`;
      return marked(text, `${prefix}p${patient}_${note}`);
    }),
  ).flat();
}

const TUNED = { tagger: "witness", knob: ["a", "b"] };
const DESIGNS = [
  { folds: 3, repeats: 2 },
  { folds: 2, innerHoldout: 0.3, curve: [0.5] },
  { holdout: 0.25, innerFolds: 2 },
  { holdout: 0.2, folds: 2, seeds: [1, 2] },
  { folds: 2, foldBy: "sentence" },
  { folds: 2, source: ["other.jsonl"] },
  { folds: 2, corpora: ["dev.yaml"] },
  { holdout: 0.3, corpora: ["dev.yaml"] },
  { folds: 2, systems: [{ tagger: "ensemble", components: ["witness"], componentFolds: 3 }] },
];

test.for(DESIGNS)("no group is on both sides of any split, inner ones included: %j", async (design) => {
  for (let seed = 1; seed <= 12; seed++) {
    const random = seededRandom(seed);
    const byKey = seed % 2 === 0;
    const written = (documents) => jsonl(documents.map((one) => (byKey ? { ...one, group: patientOf(one.id) } : one)));
    const count = 16 + Math.floor(10 * random());
    const cwd = scratch({
      "c.jsonl": written(patients(random, count)),
      "other.jsonl": written(patients(random, 6, "x")),
      "dev.yaml": "splits: { train: c.jsonl, dev: other.jsonl }",
    });
    const { corpora = ["c.jsonl"], source } = design;
    const paths = { corpora: corpora.map((name) => join(cwd, name)), source: source?.map((name) => join(cwd, name)) };
    const spec = { systems: [TUNED], ...design, ...paths, seed, resamples: 0, groupBy: byKey ? undefined : "(p\\d+)_" };
    meetings = [];
    await runExperiment(spec, { jobs: 1, warn() {} });
    // The outer splits alone would make one training for each of these.
    const outer = (design.folds ?? 1) * (design.repeats ?? 1);
    expect(new Set(meetings.map(([trained]) => String(trained))).size).toBeGreaterThan(outer);
    expect(meetings.filter(([trained, id]) => trained.some((other) => patientOf(other) === patientOf(id)))).toEqual([]);
  }
});

test("without groups the same check finds patients on both sides", async () => {
  const corpora = [join(scratch({ "c.jsonl": jsonl(patients(seededRandom(1), 20)) }), "c.jsonl")];
  meetings = [];
  await runExperiment({ corpora, folds: 3, systems: [TUNED], resamples: 0 }, { jobs: 1 });
  expect(meetings.some(([trained, id]) => trained.some((other) => patientOf(other) === patientOf(id)))).toBe(true);
});

test("grouped folds are even, keep twins together, and do not depend on order", () => {
  const documents = patients(seededRandom(3), 60).map((one) => ({ ...one, group: patientOf(one.id) }));
  const folds = assignFolds({ name: "c", documents }, { folds: 4, seed: 1 });
  expect(assignFolds({ name: "c", documents: documents.toReversed() }, { folds: 4, seed: 1 })).toEqual(
    folds.toReversed(),
  );
  const twins = folds.filter((_, index) => documents[index].text === "Seen today.");
  expect([twins.length > 1, new Set(twins).size]).toEqual([true, 1]);
  for (const fold of [0, 1, 2, 3])
    expect(folds.filter((one) => one === fold).length).toBeGreaterThan(documents.length / 6);
});

test("a phrase that every group has does not make them one", () => {
  const documents = [0, 1, 2, 3].flatMap((group) =>
    ["Stable.", `Note ${group}`].map((text) => ({ ...marked(text), group: `g${group}` })),
  );
  const folds = assignFolds({ name: "c", documents }, { folds: 4, seed: 1 });
  expect(folds.toSorted()).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
  expect(folds.filter((_, index) => index % 2 === 0)).toEqual(folds.filter((_, index) => index % 2 === 1));
});

test("statistics draw whole groups", () => {
  const gold = Array.from({ length: 200 }, (_, index) => marked(`Note ${index} of [today]`, `d${index}`));
  const system = gold.map((one, index) => (index < 100 ? one : { ...one, spans: [] }));
  const grouped = score(
    gold.map((one, index) => ({ ...one, group: `g${Math.floor(index / 50)}` })),
    system,
  );
  expect(grouped).toMatchObject({ groups: 4, intervals: { strict: [0, 1] } });
  expect(score(gold, system).intervals.strict[0]).toBeGreaterThan(0.55);
});

test("a cached job does not serve other groups, which the ensemble's folds would follow", () => {
  const keyOf = (group) =>
    new JobCache(() => {}).keyOf({
      tagger: "ensemble",
      options: {},
      task: "timex",
      seed: 1,
      train: [{ ...marked("a"), group }],
      test: [],
    });
  expect(new Set([undefined, "p1", "p2"].map(keyOf)).size).toBe(3);
});

test("a sample for correction may hold several documents of a group", () => {
  const documents = ["a", "b", "c"].map((text) => ({ ...marked(text), group: "p1" }));
  expect(pickDocuments(documents, { size: 3, by: "random", seed: 1 })).toHaveLength(3);
});

test("corpus split writes the folds that eval uses", () => {
  const documents = patients(seededRandom(5), 12);
  const cwd = scratch({ "c.jsonl": jsonl(documents) });
  const flags = ["--folds", "3", "--group-by", "^p\\d+"];
  timex(["corpus", "split", "c.jsonl", ...flags], { cwd });
  const dealt = readFileSync(join(cwd, "folds/folds.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
  expect(new Set(dealt.map(({ group, fold }) => `${group} ${fold}`)).size).toBe(12);
  const spansIn = (fold) =>
    documents.filter((_, index) => dealt[index].fold === fold).flatMap(({ spans }) => spans).length;
  const [row] = resultsOf(["eval", "--corpus", "c.jsonl", "--tagger", "syntime", ...flags], { cwd }).rows;
  expect(row.folds.map(({ counts }) => counts.gold)).toEqual([1, 2, 3].map(spansIn));
});

test("a bad pattern, an id that it misses and too few groups are refused, and a shared group is a warning", () => {
  const cwd = scratch({
    "c.jsonl": jsonl(patients(seededRandom(5), 4)),
    "t.jsonl": jsonl([marked("On [Monday]", "p1_9")]),
  });
  const run = (...flags) => timex(["eval", "--tagger", "bio", "--no-report", ...flags], { cwd });
  const folded = (pattern) => run("--corpus", "c.jsonl", "--folds", "2", "--group-by", pattern);
  expectRefusal(folded("(p"), /"groupBy" must be a regular expression/);
  expectRefusal(folded("^p0"), /the id "p1_0" in c.jsonl does not match "groupBy"/);
  expectRefusal(folded("^p"), /the number of groups is 1/);
  expect(run("--train", "c.jsonl", "--test", "t.jsonl", "--group-by", "^p\\d+").stderr).toMatch(
    /t.jsonl shares groups with c.jsonl \(1, first "p1"\)/,
  );
});
