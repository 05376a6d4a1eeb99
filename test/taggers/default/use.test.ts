import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, runExperiment, tag } from "../../../src/index.js";
import { englishEngine } from "../../../src/languages/english.js";
import { storedPack } from "../../../src/taggers/default/state.js";
import { shippedModel } from "../../../src/taggers/default/tagger.js";
import { needFolder, ROOT, scratch, timex } from "../../support/environment.js";

const TEXT = "Signed on 2021-03-08, and the current rules followed in the spring.";
const texts = (spans) => spans.map(({ text }) => text);

test("the manual's example prints what it says", () => {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/default-tagger.md"), "utf8"));
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT, encoding: "utf8" });
  expect(printed.trim().split("\n")).toEqual([...code.matchAll(/^\/\/ (.*)/gm)].map(([, line]) => line));
});

test("the default, the named tagger and the model file agree", () => {
  const spans = tag(TEXT);
  expect(texts(spans)).toContain("2021-03-08");
  expect(tag(TEXT, { tagger: "default" })).toEqual(spans);
  expect(tag(TEXT, { model: loadModel("default") })).toEqual(spans);
});

test("the shipped model was trained with the bundled grammar, and on no E3C", () => {
  const model = loadModel("default");
  expect(shippedModel().state.pack === storedPack(englishEngine().language.pack)).toBe(true);
  expect(model.describe()).toContain("sure, timestamp: #stamp");
  expect(model.info.training.name).toBe("timebank+aquaint+wikiwars:train+tweets:train");
});

test("a minimum confidence drops the doubtful spans", () => {
  const spans = tag(TEXT);
  const highest = Math.max(...spans.map(({ confidence }) => confidence));
  expect(spans.length).toBeGreaterThan(1);
  expect(texts(tag(TEXT, { minConfidence: highest }))).toEqual(["2021-03-08"]);
  for (const minConfidence of [90, -1, Number.NaN, "0.5"]) expect(() => tag(TEXT, { minConfidence })).toThrow(/0 to 1/);
  expect(() => tag(TEXT, { tagger: "syntime", minConfidence: 0.5 })).toThrow(/no confidence/);
});

test("timex tag needs no model, and confidences survive CSV and JSON Lines", () => {
  const cwd = scratch();
  const [{ confidence }] = tag(TEXT);
  timex(["tag", "--text", TEXT, "--min-confidence", String(confidence), "--format", "csv", "--out", "a.csv"], { cwd });
  timex(["corpus", "convert", "a.csv", "--format", "jsonl", "--out", "b.jsonl"], { cwd });
  const { stdout } = timex(["corpus", "convert", "b.jsonl", "--format", "jsonl"], { cwd });
  expect(JSON.parse(stdout).spans).toMatchObject([{ value: "2021-03-08", confidence }]);
});

test.each([" ", "7", "1-", "a.", "q1", "the last ", "😀", "\ud800", "@a"])("a date after a long run of %j", (piece) => {
  const run = piece.repeat(30_000);
  expect(tag(`${run}; due 2020-01-02`)).toMatchObject([{ start: run.length + 6, value: "2020-01-02" }]);
});

test("empty text and a 5 MB line", () => {
  expect(tag("")).toEqual([]);
  const line = `${"Nothing of note was found. ".repeat(99)}It ended on 3 May 2020. `.repeat(1900);
  expect(line.length).toBeGreaterThan(5e6);
  expect(texts(tag(line))).toEqual(new Array(1900).fill("3 May 2020"));
});

test("a score on the shipped model's training data is marked", async (context) => {
  const dataDir = needFolder(context, "TIMEX_DATA", "aquaint");
  const spec = { test: ["aquaint", "sample-news"], systems: ["default"], resamples: 0 };
  const { rows } = await runExperiment(spec, { dataDir, cache: false, warn: () => {} });
  expect(rows.map(({ overlap }) => overlap)).toEqual([73, 0]);
});
