import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiment, trainModel } from "../../../src/library/run.js";
import { tag } from "../../../src/library/tag.js";
import { loadModel } from "../../../src/taggers/model.js";
import { SYNTIME_GROUPS } from "../../../src/taggers/syntime/groups.js";
import { expectRefusal, jsonl, marked } from "../../support/documents.js";
import { needFolder, scratch, timex } from "../../support/environment.js";

const TAG = ["tag", "--tagger", "syntime"];

test("--explain prints under each span, and JSON Lines keeps it", () => {
  const args = [...TAG, "--explain", "--text", "Due June 30, 1990."];
  expect(timex(args).stdout).toMatch(/June 30, 1990.*\n {4}types: .*MONTH\/June.*\n {4}segments: .*\n {4}merges: /);
  expect(JSON.parse(timex([...args, "--format", "jsonl"]).stdout).spans[0].explanation[0]).toMatch(/^types:/);
});

test("an expansion is made from the training split, kept safe, and used", () => {
  const cwd = scratch({
    "c.yaml": "format: jsonl\nsplits:\n  train: { files: a.jsonl }\n  test: { files: b.jsonl }\n",
    "a.jsonl": jsonl([marked("Come [tmrw].")]),
    "b.jsonl": jsonl([marked("Come [tdy].")]),
    "note.txt": "tdy or tmrw",
  });
  const expand = ["lexicon", "expand", "c.yaml", "--out", "my.txt"];
  expect(timex(expand, { cwd }).stdout).toMatch(/tmrw +1 +0 +0% +TIMELINE +1/);
  expectRefusal(timex(expand, { cwd }), /my.txt: this file exists/);
  const { stdout } = timex([...TAG, "--lexicon", "my.txt", "note.txt", "--format", "jsonl"], { cwd });
  expect(JSON.parse(stdout).spans.map(({ text }) => text)).toEqual(["tmrw"]);
});

test("a bad lexicon is refused with its file and line", () => {
  const cwd = scratch({ "my.txt": "MONTH: mai\nMOIS: juin\n" });
  expectRefusal(timex([...TAG, "--set", "lexicon=my.txt", "--text", "x"], { cwd }), /my.txt:2: unknown token type/);
});

test("only a tagger that needs no training can be named, with its own options", () => {
  expect(() => tag("x", { tagger: "crf" })).toThrow(/crf must be trained first.*syntime/);
  expect(() => tag("x", { tagger: "syntime", options: { lexicn: "news" } })).toThrow(/Did you mean "lexicon"/);
});

test("corpus stats prints the findings and draws the lengths", () => {
  const cwd = scratch();
  const { stdout } = timex(["corpus", "stats", "sample-news", "sample-clinical", "--out", "s"], { cwd });
  for (const finding of [1, 2, 3, 4]) expect(stdout).toContain(`(finding ${finding})`);
  expect(readFileSync(join(cwd, "s/lengths.svg"), "utf8")).toMatch(/^<svg.*sample-clinical/s);
});

test("the feature groups give each token its type, and its place in SynTime's spans", () => {
  const layer = (name) =>
    SYNTIME_GROUPS[name].layers(SYNTIME_GROUPS[name].resource({}))[name](marked("By 10:30 last night or today"));
  expect(layer("tokentype")).toEqual(["O", "TIME", "TIME", "TIME", "PREFIX", "DAY_TIME", "LINKAGE", "TIMELINE"]);
  expect(layer("syntime")).toEqual(["O", "B", "I", "I", "I", "E", "O", "S"]);
});

test.each(["tokentype", "syntime"])(
  "a model that learns from %s knows unseen words, and holds its lexicon",
  async (group) => {
    const lines = ["We met [today] at home.", "She left [yesterday].", "It is [tomorrow] that counts.", "No more."];
    const folder = scratch({ "c.jsonl": jsonl(lines.map((line) => marked(line))), "my.txt": "TIMELINE: morrow" });
    const [corpus, lexicon, out] = ["c.jsonl", "my.txt", "m.model"].map((name) => join(folder, name));
    await trainModel(
      { train: [corpus], systems: [{ tagger: "bio", features: [group], lexicon }] },
      { out, cache: false, jobs: 1 },
    );
    rmSync(lexicon);
    expect(tag("She left morrow.", { model: loadModel(out) }).map(({ text }) => text)).toEqual(["morrow"]);
  },
);

test("SynTime-I is at least as good as the original on the training data", async (context) => {
  needFolder(context, "TIMEX_DATA", "timebank", "aquaint", "wikiwars", "tweets");
  const floors = { timebank: 0.785, aquaint: 0.784, "wikiwars:train": 0.814, "tweets:train": 0.905 };
  const spec = { test: Object.keys(floors), systems: ["syntime"], resamples: 0 };
  const { rows } = await runExperiment(spec, { cache: false, jobs: 1, warn: () => {} });
  expect(rows).toHaveLength(4);
  for (const row of rows) expect(row.scores.strict.f1, row.test).toBeGreaterThanOrEqual(floors[row.test]);
});
