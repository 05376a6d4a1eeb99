import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { renderDocuments } from "../../src/corpus/write.js";
import { evaluate } from "../../src/experiment/evaluate.js";
import { givenSpec } from "../../src/experiment/spec/load.js";
import { otherLanguageIn } from "../../src/languages/guess.js";
import { normalize } from "../../src/library/normalize.js";
import { tag as portableTag } from "../../src/library/portable.js";
import { tag } from "../../src/library/tag.js";
import { answer } from "../../src/stream/answer.js";
import { loadTagger } from "../../src/stream/tagger.js";
import { openModel, saveModel } from "../../src/taggers/model.js";
import { taggerNamed } from "../../src/taggers/registry.js";
import { readFiles } from "../corpus/samples.js";
import { scratch } from "../support/environment.js";

const dct = "2024-02-01";
const jsonl = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
const values = (spans) => spans.map(({ value }) => value);
const languages = ({ documents }) => documents.map(({ language }) => language);

describe("a region", () => {
  test.each([
    ["en", "on 04/03/2024", "2024-04-03"],
    ["en-US", "on 04/03/2024", "2024-04-03"],
    ["en-GB", "on 04/03/2024", "2024-03-04"],
    ["en", "on Mother's Day 2024", "2024-05-12"],
    ["en-GB", "on Mother's Day 2024", "2024-03-10"],
    ["en-GB", "on the Spring Bank Holiday 2024", "2024-05-27"],
    ["en-IE", "on the October Bank Holiday 2024", "2024-10-28"],
    ["en-AU", "on Father's Day 2024", "2024-09-01"],
    ["en-NZ", "on Labour Day 2024", "2024-10-28"],
    ["en-CA", "on Thanksgiving 2024", "2024-10-14"],
    ["en-CA", "on Black Friday 2024", "2024-11-29"],
    ["en-CA", "on Victoria Day 2024", "2024-05-20"],
    ["en-CA", "on Victoria Day 2026", "2026-05-18"],
    ["en-IN", "on Independence Day 2024", "2024-08-15"],
    ["en-ZA", "on Heritage Day 2024", "2024-09-24"],
  ])("%s reads %j as %s", (language, words, value) => {
    for (const tagger of [tag, portableTag])
      expect(values(tagger(`We met ${words}.`, { dct, language }))).toEqual([value]);
  });

  test.each([
    ["es", "el 04/03/2024", "2024-03-04"],
    ["es-US", "el 04/03/2024", "2024-04-03"],
    ["es-ES", "el Día de la Madre de 2024", "2024-05-05"],
    ["es-MX", "el Día de las Madres de 2024", "2024-05-10"],
    ["es-AR", "el dia de la madre de 2024", "2024-10-20"],
    ["es-CL", "las Fiestas Patrias de 2024", "2024-09-18"],
    ["es-CO", "el Día de la Independencia de 2024", "2024-07-20"],
    ["es-PE", "las Fiestas Patrias de 2024", "2024-07-28"],
    ["es-ES", "el próximo invierno", "2025-WI"],
    ["es-AR", "el próximo invierno", "2024-WI"],
    ["fr-FR", "la fête nationale 2024", "2024-07-14"],
    ["fr-BE", "la fête nationale 2024", "2024-07-21"],
    ["fr-CA", "l'Action de grace 2024", "2024-10-14"],
    ["fr-CH", "la fete nationale 2024", "2024-08-01"],
    ["fr-LU", "la fête nationale 2024", "2024-06-23"],
    ["it-IT", "la festa nazionale 2024", "2024-06-02"],
    ["it-CH", "la festa nazionale 2024", "2024-08-01"],
    ["it-IT", "l'Ascensione 2024", "2024-05-12"],
    ["it-CH", "l'Ascensione 2024", "2024-05-09"],
    ["pt-PT", "no Dia dos Namorados de 2024", "2024-02-14"],
    ["pt-BR", "no Dia dos Namorados de 2024", "2024-06-12"],
    ["pt-BR", "no próximo inverno", "2024-WI"],
  ])("%s reads %j as %s", (language, text, value) => {
    expect(values(tag(text, { dct, language }))).toEqual([value]);
  });

  test.each([
    ["es", "Reunión el martes", "2024-01-30", "2024-02-06"],
    ["fr", "Réunion mardi", "2024-01-30", "2024-02-06"],
    ["it", "Riunione martedì", "2024-01-30", "2024-02-06"],
    ["pt", "Reunião na terça-feira", "2024-01-30", "2024-02-06"],
  ])("%s follows `prefer` in %j", (language, text, past, future) => {
    expect(values(tag(text, { dct, language, prefer: "past" }))).toEqual([past]);
    expect(values(tag(text, { dct, language, prefer: "future" }))).toEqual([future]);
  });

  test("gives way to an option, to the text's own dates and to a user's rules", () => {
    const british = (text, options) => values(tag(text, { dct, language: "EN_gb", ...options }));
    expect(british("Seen on 04/03/2024.", { dayFirst: false })).toEqual(["2024-04-03"]);
    expect(british("Seen on 04/03/2024 and on 04/25/2024.")).toEqual(["2024-04-03", "2024-04-25"]);
    expect(british("Shut on Mother's Day 2024.", { rules: "Mother's Day = June 2" })).toEqual(["2024-06-02"]);
  });

  test("can be imported", async () => {
    const { default: language } = await import("../../dist/packs/en-AU.js");
    expect(values(portableTag("Seen on 04/03/2024.", { language }))).toEqual(["2024-03-04"]);
  });
});

test.each([
  ["klingon", /unknown language "klingon". There are packs for: .*en, en-AU.*es, es-419/],
  ["en-NG", /unknown language "en-NG".*en-GB.*another region/],
  ["eu", /needs a language pack, and there is none for Basque \(eu\). There are packs for: .*en/],
])("the language %s is refused", (language, message) => {
  expect(() => tag("gaur", { language })).toThrow(message);
  expect(() => normalize("gaur", { language })).toThrow(message);
});

describe("a document's language", () => {
  test("may be any value, and only a code counts", async () => {
    const given = ["PT_br", "spa", "Spanish", 7, { a: 1 }, null, "", "und", "zz"];
    const files = { "a.jsonl": jsonl(given.map((language) => ({ text: "a", language }))) };
    const read = await readFiles(files);
    expect(languages(read)).toEqual(["pt-BR", "es", ...Array(7).fill(undefined)]);
    expect(read.warnings[0]).toMatch(/the language "Spanish" is not a code/);
    expect(languages(await readFiles(files, { columns: { language: "language" } }))[2]).toBe("es");
    expect(languages(await readFiles(files, { columns: { language: "none" } }))[0]).toBeUndefined();
  });

  test("comes before the caller's, which comes before the manifest's", async () => {
    const files = { "a.csv": "text,Language\na,fr\nb,\nc,en\n", "m.yaml": "files: a.csv\nlanguage: de\n" };
    expect(languages(await readFiles(files, { path: "m.yaml" }))).toEqual(["fr", "de", "en"]);
    expect(languages(await readFiles(files, { path: "m.yaml", language: "en-GB" }))).toEqual(["fr", "en-GB", "en-GB"]);
  });

  const document = { id: "a", text: "Até amanhã", language: "pt-BR", spans: [{ start: 4, end: 10, type: "DATE" }] };

  test.each(["jsonl", "csv", "brat", "doccano", "label-studio"])("is kept by %s", async (format) => {
    const files = await renderDocuments([document], format, { warn() {} });
    const named = files.map(([name, content]) => [name || `a.${format === "csv" ? "csv" : "json"}`, content]);
    expect(languages(await readFiles(Object.fromEntries(named)))).toEqual(["pt-BR"]);
  });

  test.each(["timeml", "conll", "i2b2", "anafora"])("is reported lost by %s", async (format) => {
    const warnings = [];
    await renderDocuments([document], format, { warn: (message) => warnings.push(message) });
    expect(warnings.join()).toContain("languages left out (1)");
  });
});

describe("tagging rows", () => {
  async function tagged(rows, language, more = {}) {
    const items = rows.map((row, i) => ({ json: JSON.stringify(row), place: { file: "a", line: i + 1 }, id: `${i}` }));
    const setup = { options: { language }, context: { dct, language }, format: "jsonl", ...more };
    const reply = await answer({ items }, await loadTagger(setup.options), setup);
    return { ...reply, rows: reply.text.trim().split("\n").map(JSON.parse) };
  }

  test("reads each in its own language, and says which have no pack", async () => {
    const given = [undefined, "en-US", "eu", "en-NG"].map((language) => ({ text: "On 04/03/2024.", language }));
    const { rows, warnings } = await tagged(given, "en-GB");
    expect(rows.map(({ spans }) => values(spans))).toEqual([["2024-03-04"], ["2024-04-03"], [], ["2024-04-03"]]);
    expect(warnings).toEqual([
      expect.stringContaining("no language pack for Basque"),
      expect.stringContaining("en-NG"),
    ]);
  });

  test("keeps a column called language under that name", async () => {
    const { rows } = await tagged([{ text: "a", language: "Welsh" }], undefined, { keepColumns: ["language"] });
    expect(rows[0].language).toBe("Welsh");
  });

  test("hints at another language", async () => {
    expect((await tagged([{ text: "3 juin 2024" }])).languageHint).toMatch(/looks like French, but was read as en/);
  });
});

test.each([
  ["Ingresó hace dos días por una fiebre que no cede.", "Spanish"],
  ["Wir treffen uns morgen, und ich bringe den Kuchen mit.", "German"],
  ["Встреча завтра в три часа", "another language"],
  ["Pt c/o CP x3d, ASA 81 po qd per os, f/u 2 wks", undefined],
  ["los angeles, las vegas, el paso and del mar are on the list for May", undefined],
  ["DAS 5.1 | MIT | DIE | DER | 3 May 2024", undefined],
])("%j looks like %s", (text, name) => {
  expect(otherLanguageIn(text)).toBe(name);
});

describe("in a language with no pack", () => {
  const documents = Array.from({ length: 12 }, (_, i) => {
    const [words, type, value] = i % 2 ? [`${i} egunez`, "DURATION", `P${i}D`] : [`${2010 + i}`, "DATE", `${2010 + i}`];
    const spans = [{ start: 6, end: 6 + words.length, type, value }];
    return { id: `${i}`, text: `Hemen ${words} egon zen.`, language: "eu", spans };
  });

  test("types are learned, no value is made up, and the table says so", async () => {
    const folder = scratch({ "a.jsonl": jsonl(documents.slice(4)), "b.jsonl": jsonl(documents.slice(0, 4)) });
    const [train, test] = ["a.jsonl", "b.jsonl"].map((name) => [join(folder, name)]);
    const spec = givenSpec({
      train,
      test,
      features: ["word", "shape"],
      systems: [{ tagger: "crf" }, { tagger: "default" }],
    });
    const { results, scored } = await evaluate(spec, { jobs: 1, cache: false, warn() {} });
    const found = [...scored[0].predictions[0].values()].flat();
    expect(found.map(({ type, value }) => type + (value ?? ""))).toEqual(["DATE", "DURATION", "DATE", "DURATION"]);
    expect(results.rows[0].settings.language).toBe("eu");
    expect(results.notes).toEqual([
      expect.stringMatching(/no language pack for Basque.*no values/),
      expect.stringMatching(/finds nothing/),
    ]);
    expect(results.rows[1].counts.system).toBe(0);
  });

  test("a saved model remembers its language", async () => {
    const crf = taggerNamed("crf");
    const [options, task] = [crf.options.parse({ features: ["word", "shape"] }), "timex"];
    const state = await crf.train(documents, options, { task, seed: 1, inputs: [] });
    const bytes = saveModel(state, { tagger: "crf", task, options, seed: 1 }, { name: "", documents, notices: [] });
    const warnings = [];
    const model = openModel(bytes, "eu.model", { warn: (message) => warnings.push(message) });
    expect(values(tag("Hemen 1999 egon zen.", { model }))).toEqual([undefined]);
    expect(values(tag("Hemen 1999 egon zen.", { model, language: "en" }))).toEqual(["1999"]);
    expect(warnings).toEqual([expect.stringContaining("no language pack for Basque")]);
  });

  test("grammar-crf does not train", () => {
    expect(() => taggerNamed("grammar-crf").train(documents, {}, {})).toThrow(/needs a language pack/);
  });
});
