import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { seededRandom } from "../../src/base/random.js";
import { registerTagger, runExperiment } from "../../src/index.js";
import { formatResults } from "../../src/report/tables.js";
import { expectRefusal, jsonl, marked, resultsOf } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";

/** Marks the matches of a pattern, each with the label in its capture. */
registerTagger({
  name: "pattern",
  options: z.strictObject({ pattern: z.string().default("^$"), least: z.number().min(1).default(1) }),
  train: () => null,
  load:
    (_state, { pattern, least }) =>
    (document) => {
      const matches = [...document.text.matchAll(new RegExp(pattern, "g"))].filter(([match]) => match.length >= least);
      const spans = matches.map(({ 0: match, 1: type, index }) => ({
        start: index,
        end: index + match.length,
        ...(type && { type }),
      }));
      return { ...document, spans };
    },
});

const corpusOf = (documents) => join(scratch({ "c.jsonl": jsonl(documents) }), "c.jsonl");
const copies = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const flat = async (results) => (await formatResults(results, "table", { width: 200 })).replace(/\s+/g, " ");
async function run(spec, options) {
  const warnings = [];
  const results = await runExperiment(
    { resamples: 200, ...spec },
    { jobs: 1, warn: (text) => warnings.push(text), ...options },
  );
  return { ...results, warnings };
}

describe("measure", () => {
  // "May 2020" is an exact span but no date. "3 May 2021" lies within a span, and has its value.
  const valued = copies(9, (index) => {
    const document = marked(`Case ${"x".repeat(index)}: [May 2020] and [on 3 May 2021].`, `d${index}`);
    return {
      ...document,
      spans: document.spans.map((span, at) => ({ ...span, type: "DATE", value: ["PAST_REF", "2021-05-03"][at] })),
    };
  });
  const [EXACT, VALUED] = ["May 2020", "3 May 2021"];

  test.for([
    ["strict", EXACT],
    ["value", VALUED],
  ])("tuning by %s F1 chooses %j", async ([measure, pattern]) => {
    const { rows } = await run({
      corpora: [corpusOf(valued)],
      holdout: 0.3,
      measure,
      systems: [{ tagger: "pattern", pattern: ["^$", EXACT, VALUED] }],
    });
    expect(rows[0].tuned).toEqual({ pattern });
  });

  test("the tests, the interval and the table follow it", async () => {
    const systems = [EXACT, VALUED].map((pattern) => ({ name: pattern, tagger: "pattern", pattern }));
    const spec = { corpora: [corpusOf(valued)], folds: 3, systems, resamples: 1000 };
    const [byStrict, byValue] = [await run(spec), await run({ ...spec, measure: "value" })];
    expect(byStrict.rows[1].comparison).toMatchObject({ difference: -2 / 3, interval: [-2 / 3, -2 / 3] });
    expect(byValue.rows[1].comparison).toMatchObject({ difference: 2 / 3, interval: [2 / 3, 2 / 3], p: 2 / 2 ** 9 });
    expect(await flat(byValue)).toContain("Value F1: uncertainty and significance");
    expect((await run({ ...spec, measure: "relaxed" })).rows[1].comparison).toMatchObject({ difference: 0, p: 1 });
  });

  test("macro F1 prefers the system that finds the rare labels", async () => {
    const corpora = [corpusOf(copies(9, (index) => marked(`${index} [a|a] [a|a] [a|a] [b|b] [c|c]`)))];
    const tuned = async (measure) =>
      (
        await run({
          task: "entities",
          corpora,
          holdout: 0.3,
          measure,
          systems: [{ tagger: "pattern", pattern: ["(a)", "(b|c)"] }],
        })
      ).rows[0];
    expect((await tuned("strict")).tuned).toEqual({ pattern: "(a)" });
    expect(await tuned("macro")).toMatchObject({
      tuned: { pattern: "(b|c)" },
      scores: { macro: { f1: 2 / 3 } },
      intervals: { macro: [2 / 3, 2 / 3] },
    });
  });

  test("one that the task or the corpus lacks is refused", async () => {
    const spec = { corpora: [corpusOf(copies(4, (index) => marked(`${index} [today]`)))], folds: 2, measure: "value" };
    await expect(run(spec)).rejects.toThrow(/c.jsonl has no values that can be scored/);
    await expect(run({ ...spec, task: "entities" })).rejects.toThrow(
      /entities task has no value F1.*strict, relaxed, macro/,
    );
  });
});

describe("seeds", () => {
  const SYSTEM = { tagger: "perceptron", epochs: 1 };
  /** Random tags, which each seed learns in its own way. */
  function tagged(seed) {
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    return copies(30, () => copies(6, () => `${pick("abcdefghijk")}_${pick(["NN", "VB", "JJ"])}`).join(" ")).join("\n");
  }

  test("each seed's scores are those of a run with that seed, and the row pools them", async () => {
    const cwd = scratch({ "train.txt": tagged(1), "test.txt": tagged(3) });
    const spec = { task: "pos", train: [join(cwd, "train.txt")], test: [join(cwd, "test.txt")], systems: [SYSTEM] };
    const results = await run({ ...spec, seeds: [1, 2, 3] });
    const [{ seeds, counts }] = results.rows;
    for (const { seed, scores } of seeds) expect(scores).toEqual((await run({ ...spec, seed })).rows[0].scores);
    const scores = seeds.map((one) => 100 * one.scores.accuracy.all);
    const mean = (scores[0] + scores[1] + scores[2]) / 3;
    const deviation = Math.sqrt(scores.reduce((sum, one) => sum + (one - mean) ** 2, 0) / 2);
    expect(deviation).toBeGreaterThan(0);
    expect(counts.gold).toBe(3 * 180);
    expect(await flat(results)).toContain(`${mean.toFixed(1)} ± ${deviation.toFixed(1)}`);
    expect(await flat(results)).toContain("180 words");
  });

  test("a command that learns nothing tags once for each", async () => {
    const script = `const fs = require("fs"), [, , input, output, seed] = process.argv;
      const lines = fs.readFileSync(input, "utf8").trim().split("\\n").map(JSON.parse);
      fs.writeFileSync(output, lines.map(({ id }) => JSON.stringify({ id, spans: seed === "1" ? ["today"] : [] })).join("\\n"));`;
    const cwd = scratch({ "tag.cjs": script });
    const tag = [process.execPath, join(cwd, "tag.cjs"), "{input}", "{output}", "{seed}"];
    const spec = {
      test: [corpusOf([marked("Seen [today]", "a")])],
      seeds: [1, 2],
      systems: [{ tagger: "command", tag, align: "loose" }],
    };
    const [row] = (await run(spec, { allowCode: true })).rows;
    expect(row.seeds.map(({ counts }) => counts.strict)).toEqual([1, 0]);
    expect(row.alignment).toEqual({ loose: 2, missing: 0, unplaced: 0 });
  });

  test("under folds they share the folds, and each has its predictions and a report", () => {
    const cwd = scratch();
    const args = [
      "eval",
      "--corpus",
      "sample-news",
      "--tagger",
      "bio",
      "syntime",
      "--folds",
      "2",
      "--features",
      "word",
    ];
    const { status, stderr } = timex([...args, "--seeds", "7,8", "--out", "run"], { cwd });
    expect([status, stderr]).toEqual([0, expect.not.stringMatching(/warning/)]);
    const [row] = JSON.parse(readFileSync(join(cwd, "run/results.json"), "utf8")).rows;
    const golds = ({ folds }) => folds.map(({ counts }) => counts.gold);
    expect(row.seeds.map(golds)).toEqual(copies(2, () => golds(resultsOf(args, { cwd }).rows[0])));
    expect(
      row.files.predictions.map((path) => [/bio\.seed-(\d)/.exec(path)[1], existsSync(join(cwd, "run", path))]),
    ).toEqual([
      ["7", true],
      ["8", true],
    ]);
    expect(timex(["report", "run"], { cwd }).stderr).not.toMatch(/warning|error/);
    expectRefusal(timex([...args, "--seeds", "7", "7"], { cwd }), /seed twice/);
    expectRefusal(timex([...args, "--seeds", "x"], { cwd }), /seeds/);
  });
});

test("recall is told apart by whether training had a span's words", async () => {
  const train = [corpusOf([marked("[Ana|P] and [Bo|P] met Cy")])];
  const spec = { task: "entities", train, test: [corpusOf([marked("[ANA|P], [Bo|P], [Cy|P], [Di|P] and [Ed|P]")])] };
  const results = await run({ ...spec, systems: [{ tagger: "pattern", pattern: "(?<=^|, )(?:ANA|Cy)" }] });
  expect(results.rows[0].recall).toEqual({
    seen: { gold: 2, strict: 0, recall: 0 },
    unseen: { gold: 3, strict: 0, recall: 0 },
  });
  const timed = await run({ ...spec, task: "timex", systems: [{ tagger: "pattern", pattern: "ANA|Cy" }] });
  expect(timed.rows[0].recall).toEqual({
    seen: { gold: 2, strict: 1, recall: 1 / 2 },
    unseen: { gold: 3, strict: 1, recall: 1 / 3 },
  });
  expect(await flat(timed)).toContain("50.0 of 2 33.3 of 3");
});

test("the table says what a tagger of flat spans cannot reach", async () => {
  const documents = copies(4, (index) => ({
    id: `d${index}`,
    text: `Bank of Rome ${index}`,
    spans: [
      { start: 0, end: 12, type: "ORG" },
      { start: 8, end: 12, type: "LOC" },
    ],
  }));
  const systems = [
    { name: "Flat", tagger: "crf" },
    { name: "Nested", tagger: "crf", nested: true },
  ];
  const results = await run({ task: "entities", corpora: [corpusOf(documents)], folds: 2, systems });
  expect(results.rows.map(({ covered, recall }) => [covered, recall.overlapping.recall])).toEqual([
    [{ gold: 8, spans: 4, labels: ["LOC"] }, 0.5],
    [undefined, 1],
  ]);
  expect(await flat(results)).toMatch(
    /4 of 8 gold spans .* half or more of LOC. That puts 50.0% of recall out of reach for Flat, whose/,
  );
});

describe("tuning", () => {
  // Words of four letters or more are the spans, so a least length of 4 is best.
  const tuned = (least) =>
    run({
      corpora: [corpusOf(copies(8, (index) => marked(`${index} a to the [noon] [today] [Monday]`)))],
      folds: 2,
      systems: [{ tagger: "pattern", pattern: "\\w+", least }],
    });

  test("the table says what it chose", async () => {
    const results = await tuned([2, 4, 6]);
    expect(await flat(results)).toContain("Tuning chose for pattern on c.jsonl: least = 4.");
    expect(results.warnings).toEqual([]);
  });

  test.for([
    [[2, 3, 4], /least = 4 in 2 of 2 trainings, the highest/],
    [[6, 4, 5], /least = 4 .* the lowest/],
  ])("%j warns of its edge", async ([least, message]) => {
    expect((await tuned(least)).warnings).toEqual([expect.stringMatching(message)]);
  });

  test("an edge that the option cannot pass is no warning", async () => {
    const results = await tuned([1, 50]);
    expect([results.rows[0].folds[0].tuned, results.warnings]).toEqual([{ least: 1 }, []]);
  });
});

test("runExperiment checks against a baseline", async () => {
  const corpora = [corpusOf(copies(4, (index) => marked(`${index} [today] and [now]`)))];
  const spec = (pattern) => ({ corpora, folds: 2, systems: [{ tagger: "pattern", pattern }] });
  const out = join(scratch(), "baseline");
  const baseline = await run(spec("today|now"), { out, report: false });
  expect(await run(spec("today|now"), { check: out })).toMatchObject({
    check: { passed: true, changes: [] },
    warnings: [],
  });
  expect(await run(spec("today"), { check: baseline })).toMatchObject({
    check: { passed: false },
    warnings: [expect.stringMatching(/Check failed/)],
  });
  expect((await run(spec("today"), { check: out, tolerance: 34 })).check.passed).toBe(true);
  await expect(run(spec("today"), { check: out, out })).rejects.toThrow(/write over its baseline/);
  await expect(run(spec("today"), { tolerance: 1 })).rejects.toThrow(/tolerance needs check/);
  await expect(run(spec("today"), { check: true })).rejects.toThrow(/check must be the path/);
  await expect(run({ ...spec("today"), groupBy: "^\\d" }, { check: out })).rejects.toThrow(/keep no groups together/);
});
