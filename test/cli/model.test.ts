import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectRefusal, resultsOf } from "../support/documents.js";
import { need, ROOT, scratch, timex } from "../support/environment.js";

const TEXT = "😀 It closed three days ago.";

function trained(files = {}) {
  const cwd = scratch(files);
  expect(timex(["train", "--corpus", "sample-news", "--out", "m.model"], { cwd }).status).toBe(0);
  return cwd;
}

test("train works with no argument, and the command that it suggests works too", () => {
  const cwd = scratch();
  const [, model, text] = /timex tag --model (\S+) --text "(.*)"/.exec(timex(["train"], { cwd }).stdout);
  expect(timex(["tag", "--model", model, "--text", text], { cwd }).stdout).toMatch(
    /^Start +End +Type +Value +Text.*\n5 +19 +DATE +\S+ +three days ago.*\n$/,
  );
});

test("tag reads --text, files and standard input, and counts offsets either way", () => {
  const cwd = trained({ "note.txt": TEXT });
  const tag = (args, input) =>
    JSON.parse(timex(["tag", "--model", "m.model", "--format", "jsonl", ...args], { cwd, input }).stdout);
  const spans = [
    { start: 13, end: 27, text: "three days ago", type: "DATE", value: "XXXX-XX-XX", anchorSource: "unknown" },
  ];
  expect(tag(["--text", TEXT, "--dct", "2024-05-10"])).toMatchObject({
    id: "text",
    text: TEXT,
    dct: "2024-05-10",
    spans: [{ start: 13, end: 27, value: "2024-05-07" }],
  });
  expect(tag(["note.txt"])).toEqual({ id: "note", text: TEXT, spans });
  expect(tag([], JSON.stringify({ id: "n1", text: TEXT }))).toEqual({ id: "n1", text: TEXT, spans });
  expect(tag(["--text", TEXT, "--offsets", "codepoint"]).spans[0].start).toBe(12);
});

test("a saved model scores as it did in the experiment, and knows its training documents", () => {
  const cwd = trained();
  const [held, seen] = resultsOf(["eval", "--model", "m.model", "--test", "sample-news", "sample-news:train"], {
    cwd,
  }).rows;
  expect(held.counts).toEqual(resultsOf(["eval", "--corpus", "sample-news"]).rows[0].counts);
  expect([held.overlap, seen.overlap]).toEqual([0, 27]);
});

test("a truncated, foreign or missing model is refused", () => {
  const whole = readFileSync(join(trained(), "m.model"));
  const cwd = scratch({ cut: whole.subarray(0, -100), foreign: "lCRF....", empty: "" });
  const tag = (model) => timex(["tag", "--model", model, "--text", "today"], { cwd });
  expectRefusal(tag("cut"), /cut: the model is truncated/);
  expectRefusal(tag("foreign"), /foreign: this is not a timex model/);
  expectRefusal(tag("empty"), /empty: this is not a timex model/);
  expectRefusal(tag("absent"), /absent: cannot read/);
});

test.for([
  ["crf", "crfsuite", "engine=crfsuite"],
  ["backward", "libsvm-js", "engine=libsvm", "kernel=polynomial", "cost=1"],
])("a %s model from %s saves and loads like any other", ([tagger, name, ...options], context) => {
  need(context, existsSync(join(ROOT, "node_modules", name)), `the optional package ${name}`);
  const cwd = scratch();
  const flags = ["--corpus", "sample-news", "--tagger", tagger, "--set", ...options];
  timex(["train", ...flags, "--out", "m.model"], { cwd });
  const [saved] = resultsOf(["eval", "--model", "m.model", "--test", "sample-news"], { cwd }).rows;
  expect(saved.counts).toEqual(resultsOf(["eval", ...flags]).rows[0].counts);
  expect(saved.scores.strict.f1).toBeGreaterThan(0.5);
});
