import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readResults } from "../../src/experiment/read-results.js";
import { loadModel, loadPlugin, readCorpus, runExperiment, tag } from "../../src/index.js";
import { formatResults } from "../../src/report/tables.js";
import { allTaggers } from "../../src/taggers/registry.js";
import { DOMAINS } from "../../src/text/document.js";
import { ROOT } from "../support/environment.js";

// Each folder holds what users of one format could have stored. Never regenerate one: add another.
const STORED = join(ROOT, "test/fixtures/stored");
const folders = readdirSync(STORED).map((name) => [name, join(STORED, name)]);
const modelsIn = (folder) => readdirSync(join(folder, "models")).map((name) => [name, join(folder, "models", name)]);
const spansIn = (text, options) =>
  tag(text, { ...options, normalize: false })
    .map(({ start, end, type = "" }) => `${start}-${end}${type}`)
    .join(" ");

// These models need the code that lies beside them.
const WITH_CODE = join(ROOT, "test/fixtures/stored-code/1");

test.each([
  ["plugin.model", ["today", "March 3, 2021", "daily", "two weeks"]],
  ["command.model", ["today", "March", "daily"]],
])("%s knows its code, and finds what it found", async (name, expected) => {
  await loadPlugin(join(WITH_CODE, "length.mjs"));
  const warnings = [];
  const options = { spec: join(WITH_CODE, "spec.yaml"), allowCode: true, warn: (message) => warnings.push(message) };
  const text = "Seen today, and on March 3, 2021. Take it daily for two weeks.";
  const [{ spans }] = await loadModel(join(WITH_CODE, name), options).tagAll([{ id: "a", text, spans: [] }]);
  expect([spans.map(({ start, end }) => text.slice(start, end)), warnings]).toEqual([expected, []]);
});

test("every tagger that trains has a stored model", () => {
  const stored = folders.flatMap(([, folder]) => modelsIn(folder).map(([, file]) => loadModel(file).info.tagger));
  stored.push(loadModel(join(WITH_CODE, "command.model")).info.tagger);
  // It needs Python to tag, so python/tests checks what it finds.
  stored.push(loadModel(join(ROOT, "test/fixtures/stored-transformer/1/entities.model")).info.tagger);
  expect(
    allTaggers()
      .filter(({ name, train }) => train && !stored.includes(name))
      .map(({ name }) => name),
  ).toEqual([]);
});

describe.each(folders)("format %s", (_name, folder) => {
  const expected = JSON.parse(readFileSync(join(folder, "output.json"), "utf8"));

  test.each(modelsIn(folder))("%s finds what it found", async (name, file) => {
    const model = loadModel(file);
    const { documents } = await readCorpus(join(folder, "notes.jsonl"));
    const found = documents.map(({ text }) => spansIn(text, { model }));
    expect(found.join("")).not.toBe("");
    expect(found).toEqual(expected[name]);
  });

  // The notes are too plain to show a change in the scanner, the tokeniser or the sentence splitter. The wide text has
  // every shape of number, every abbreviation, a ward note's layout and other scripts.
  const wide = JSON.parse(readFileSync(join(folder, "wide-output.json"), "utf8"));
  const wideTexts = readFileSync(join(folder, "wide.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).text);

  test.each(modelsIn(folder))("%s finds what it found in the wide text", (name, file) => {
    const model = loadModel(file);
    expect(wideTexts.map((text) => spansIn(text, { model }))).toEqual(wide[name]);
  });

  test.each([undefined, ...DOMAINS])("a copy of the model that was shipped does too, in the domain %s", (domain) => {
    const model = loadModel(join(folder, "default.model"));
    const name = domain === undefined ? "default.model" : `default.model ${domain}`;
    expect(wideTexts.map((text) => spansIn(text, { model, domain }))).toEqual(wide[name]);
  });

  test("the results open whole, and the spec and its manifest still give their span counts", async () => {
    const file = join(folder, "results.json");
    const stored = readResults(file);
    expect(JSON.parse(await formatResults(stored, "json"))).toMatchObject(JSON.parse(readFileSync(file, "utf8")));
    const summary = ({ rows }) =>
      rows.map(({ system, data, counts: { gold, strict, relaxed } }) => [system, data, gold, strict, relaxed]);
    expect(summary(await runExperiment(join(folder, "spec.yaml"), { cache: false }))).toEqual(summary(stored));
  });

  test("the lexicon and the holiday file mean what they meant", () => {
    const options = { lexicon: join(folder, "lexicon.txt") };
    const settings = { tagger: "syntime", options, holidays: join(folder, "holidays.txt"), dct: "2024-05-10" };
    expect(tag("We met on Wardfest 2023.", settings)).toMatchObject([{ text: "Wardfest 2023", value: "2023-03-12" }]);
  });
});
