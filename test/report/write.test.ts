import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sax from "sax";
import { expect, test } from "vitest";
import { writeReport } from "../../src/report/write.js";
import { scratch } from "../support/environment.js";
import { csvRecords, fullResults, results, row, tally } from "./fixtures.js";
import { marked, runFiles } from "./run-folder.js";

const FILES = runFiles([
  {
    system: "CRF",
    test: "notes",
    gold: [marked("Zebulon fell [last Whitsun|DATE|1987-06-07], [=1+1|SET], [=1+1|SET].", "patient-4711")],
    predicted: [marked("Zebulon fell last [Whitsun|TIME|1988-05-22], =1+1, =1+1.", "patient-4711")],
  },
]);

async function report(dir, text = true) {
  const warnings = [];
  await writeReport(dir, { text, warn: (message) => warnings.push(message) });
  return warnings;
}

const read = (dir, name) => readFileSync(join(dir, name), "utf8");
const plotsOf = (dir) => readdirSync(join(dir, "plots")).sort();

/** The texts of an SVG file, which must be well-formed. */
function textsOf(svg) {
  const [texts, parser] = [[], sax.parser(true, { xmlns: true, strictEntities: true })];
  parser.ontext = (text) => texts.push(text);
  parser.onerror = (error) => expect.fail(error.message);
  parser.write(svg).close();
  return texts;
}

test("errors.csv lists every error, the most frequent first, and no formula", async () => {
  const dir = scratch(FILES);
  expect(await report(dir)).toEqual([]);
  expect(await csvRecords(read(dir, "errors.csv"))).toMatchObject([
    { kind: "missed", frequency: "2", gold_text: "'=1+1", predicted_text: "", gold_offsets: "27 to 31" },
    { kind: "missed", frequency: "2", gold_offsets: "33 to 37" },
    {
      ...{ system: "CRF", test: "notes", document: "patient-4711", kind: "left edge | wrong type | wrong value" },
      ...{ gold_text: "last Whitsun", predicted_text: "Whitsun", predicted_value: "1988-05-22" },
      context: "Zebulon fell last Whitsun, =1+1, =1+1.",
    },
  ]);
});

test("without text, nothing written holds a word, a value or a document id", async () => {
  const dir = scratch(FILES);
  const secrets = /Zebulon|Whitsun|1987-06|1988-05|patient-4711|=1\+1/i;
  await report(dir);
  expect(read(dir, "report.html")).toMatch(secrets);
  for (const name of plotsOf(dir)) expect(read(dir, `plots/${name}`)).not.toMatch(secrets);
  await report(dir, false);
  for (const name of ["report.html", "errors.csv"]) expect(read(dir, name)).not.toMatch(secrets);
  expect(await csvRecords(read(dir, "errors.csv"))).toMatchObject([{ kind: "missed", gold_type: "SET" }, {}, {}]);
});

test("the confusion matrix counts types, with what was missed", async () => {
  const dir = scratch(FILES);
  await report(dir);
  const texts = textsOf(read(dir, "plots/confusion-crf-on-notes.svg"));
  expect(texts).toEqual(expect.arrayContaining(["DATE", "TIME", "SET", "(missed)"]));
  expect(texts.filter((text) => /^\d+$/.test(text))).toEqual(["1", "2"]);
});

test("results.json alone gets tables and well-formed plots, whatever the names", async () => {
  const name = "</svg><b>&\"'";
  const dir = scratch({ "results.json": JSON.stringify({ ...fullResults(name, "2024"), design: "cross-domain" }) });
  await report(dir);
  const plots = plotsOf(dir);
  expect(plots.map((file) => file.split("-")[0])).toEqual(
    ["cross", "curve", "folds", "intervals"].flatMap((kind) => [kind, kind]),
  );
  for (const file of plots.slice(1)) expect(textsOf(read(dir, `plots/${file}`))).toContain(name);
  expect(read(dir, "report.html")).toContain("<b>90.0</b>");
  expect(read(dir, "report.html")).not.toMatch(/<b>&"|NaN/);
  expect(existsSync(join(dir, "errors.csv"))).toBe(false);
});

test("a run with nothing to count still gets a report", async () => {
  const empty = tally(0, 0, 0);
  const parts = { folds: [{ repeat: 1, fold: 1, ...empty }], curve: [{ fraction: 1, documents: 1, ...empty }] };
  const stored = results([row("Idle", "x", { ...empty, ...parts })], { design: "cross-domain" });
  const dir = scratch({ "results.json": JSON.stringify(stored) });
  await report(dir);
  expect(read(dir, "report.html")).toContain("<td>–</td>");
  expect(read(dir, "report.html")).not.toContain("NaN");
});

test("lost predictions are a warning, and what an earlier report left goes, but not the user's files", async () => {
  const dir = scratch({ ...FILES, "plots/my-figure.svg": "<svg/>" });
  await report(dir);
  rmSync(join(dir, "predictions"), { recursive: true });
  expect(await report(dir, false)).toEqual([expect.stringContaining("1 row are not in the folder")]);
  expect(plotsOf(dir)).toEqual(["confusion-crf-on-notes.svg", "intervals-notes.svg", "my-figure.svg"]);
  expect(existsSync(join(dir, "errors.csv"))).toBe(false);
  writeFileSync(join(dir, "results.json"), JSON.stringify(results([row("Another")])));
  await report(dir);
  expect(plotsOf(dir)).toEqual(["my-figure.svg"]);
});

test("predictions left by another run are not passed off as this one's", async () => {
  const dir = scratch({ ...FILES, "predictions/0.jsonl": FILES["gold/0.jsonl"] });
  expect(await report(dir)).toEqual([expect.stringContaining("do not give the counts in results.json")]);
});

test("damaged predictions leave the earlier report as it was", async () => {
  const dir = scratch(FILES);
  await report(dir);
  const before = read(dir, "report.html");
  writeFileSync(join(dir, "predictions/0.jsonl"), '{"text": "cut');
  await expect(report(dir, false)).rejects.toThrow(/0.jsonl:1: this is not valid JSON/);
  expect(read(dir, "report.html")).toBe(before);
});

test("results cannot pull a file from outside their folder into the report", async () => {
  const dir = scratch({ ...FILES, "run/results.json": FILES["results.json"].replace('"gold/', '"../gold/') });
  await expect(report(join(dir, "run"))).rejects.toThrow(/outside its folder/);
});
