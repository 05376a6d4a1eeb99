import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { catalogueManifest, catalogueNames, cataloguePath } from "../../src/corpus/catalogue.js";
import { remoteFiles } from "../../src/corpus/fetch/listing.js";
import { readManifest } from "../../src/corpus/manifest.js";
import { openCorpus, readCorpus } from "../../src/corpus/read.js";
import { scratch } from "../support/environment.js";
import { I2B2_XML, quotes, SAMPLES, THYME_NOTE, THYME_XML } from "./samples.js";

const ids = async (reference, options) => (await readCorpus(reference, options)).documents.map(({ id }) => id);
const idsBySplit = (name, options) =>
  Promise.all(["train", "dev", "test"].map((split) => ids(`${name}:${split}`, options)));

test.each(catalogueNames())("the manifest of %s is valid, and says how to get its data", async (name) => {
  const manifest = readManifest(cataloguePath(`${name}.yaml`));
  expect(await catalogueManifest(name)).toEqual(manifest);
  expect(manifest).toMatchObject({ description: expect.any(String), terms: expect.any(String) });
  expect(remoteFiles(manifest).length > 0).toBe(!name.startsWith("sample-") && manifest.obtain === undefined);
});

test.each(["news", "clinical"])("sample-%s says what it is, and has its domain", async (domain) => {
  const { name, notice, documents } = await readCorpus(`sample-${domain}:test`);
  expect(name).toBe(`sample-${domain}:test`);
  expect(notice).toMatch(/invented and model-labelled.*only a demonstration/);
  expect(new Set(documents.map((document) => document.domain))).toEqual(new Set([domain]));
});

describe("restricted corpora, on invented files in their layout", () => {
  test("thyme is split by patient, and hides its unannotated sections", async () => {
    const names = ["ID003_clinic_007", "ID004_clinic_010", "ID007_path_020", "ID008_clinic_022"];
    const files = names.flatMap((name) => [
      [`thyme/text/${name}`, THYME_NOTE],
      [`thyme/any/${name}/${name}.Temporal-Relation.gold.completed.xml`, THYME_XML],
    ]);
    const dataDir = scratch(Object.fromEntries(files));
    expect(await idsBySplit("thyme", { dataDir })).toEqual([[names[0], names[3]], [names[1]], [names[2]]]);
    const {
      documents: [note],
      scorable,
    } = await readCorpus("thyme:dev", { dataDir });
    const words = note.sentences.flatMap(({ tokens }) => tokens.map(({ start, end }) => note.text.slice(start, end)));
    expect([words.includes("daily"), words.includes("Aspirin"), note.text]).toEqual([true, false, THYME_NOTE]);
    expect(quotes(note)).toEqual(["3 May|DATE", "twice daily since|SET"]);
    expect(scorable).toEqual({ type: true, value: false });
  });

  test("i2b2-2012 has its development set above 600", async () => {
    const files = ["train/1", "train/600", "train/601", "test/700"].map((name) => [`i2b2-2012/${name}.xml`, I2B2_XML]);
    expect(await idsBySplit("i2b2-2012", { dataDir: scratch(Object.fromEntries(files)) })).toEqual([
      ["1", "600"],
      ["601"],
      ["700"],
    ]);
  });

  test("i2b2-2012-entities keeps problems, tests and treatments", async () => {
    const events = ["PROBLEM", "OCCURRENCE"].map(
      (type, i) => `<EVENT start="${i}" end="${i + 1}" text="${"ab"[i]}" type="${type}"/>`,
    );
    const xml = `<ClinicalNarrativeTemporalAnnotation><TEXT>ab</TEXT><TAGS>${events.join("")}</TAGS></ClinicalNarrativeTemporalAnnotation>`;
    const dataDir = scratch({ "i2b2-2012/train/1.xml": xml, "i2b2-2012/test/2.xml": xml });
    expect((await readCorpus("i2b2-2012-entities:test", { dataDir })).documents.map(quotes)).toEqual([["a|problem"]]);
  });

  test("conll2003", async () => {
    const rows = (word) => `-DOCSTART- -X- O O\n\n${word} NNP I-NP I-LOC\nwon VBD I-VP O\n`;
    const dataDir = scratch({
      "conll2003/eng.train": rows("Oslo"),
      "conll2003/eng.testa": rows("Rome"),
      "conll2003/eng.testb": rows("Bonn"),
    });
    expect((await readCorpus("conll2003:dev", { dataDir })).documents.map(quotes)).toEqual([["Rome|LOC"]]);
  });

  test.each(["thyme", "i2b2-2012", "i2b2-2012-entities", "conll2003"])(
    "%s tells its holder where it goes",
    async (name) => {
      const dataDir = scratch();
      const error = await readCorpus(name, { dataDir }).catch((thrown) => thrown);
      expect(error.message).toContain(`Looked in: ${dataDir}`);
      expect(error.message).toMatch(/data-use agreement.*[Pp]ut your copy/);
    },
  );
});

describe("a user's manifest", () => {
  const notes = Object.fromEntries(
    ["a1", "a2", "b3", "b4", "c5"].flatMap((id) =>
      Object.entries(SAMPLES.brat).map(([name, text]) => [`notes/${name.replace("note", id)}`, text]),
    ),
  );
  const manifest = (yaml, files = {}) => join(scratch({ ...notes, ...files, "mine.yaml": yaml }), "mine.yaml");

  test("chooses splits by pattern, by list and by what is left", async () => {
    const yaml = "files: notes\nsplits:\n  train: { rest: true }\n  dev: { listed: dev.txt }\n  test: { ids: [b*] }\n";
    expect(await idsBySplit(manifest(yaml, { "dev.txt": "a2.txt\r\n" }))).toEqual([["a1", "c5"], ["a2"], ["b3", "b4"]]);
  });

  test("reports documents in no split, and labels that match nothing", async () => {
    const warnings = [];
    const file = manifest("files: notes\nsplits: { test: { every: 2 } }\nlabels: [DATE, Tyme]\n");
    expect(await ids(file, { warn: (message) => warnings.push(message) })).toEqual(["a1", "b3", "c5"]);
    expect(warnings).toEqual([
      expect.stringMatching(/a1.ann and 4 more files: not read: relations \(10\)/),
      expect.stringMatching(/in no split.*"a2" \(2\)/),
      expect.stringMatching(/Tyme/),
    ]);
  });

  test("keeps and renames labels, and says what can be scored", async () => {
    const corpus = await readCorpus(
      manifest("name: ward\nfiles: notes\nexclude: b*\nlabels: { DATE: when }\nscorable: { value: false }\n"),
    );
    expect(corpus).toMatchObject({ name: "ward", scorable: { type: true, value: false } });
    expect(corpus.documents.map(quotes)).toEqual(Array(3).fill(["3 May|when|2024-05-03"]));
  });

  test("chooses CSV columns, which flags override", async () => {
    const file = manifest("files: x.csv\ncolumns: { text: a, dct: 3 }\ndayFirst: true\n", {
      "x.csv": "a,b,c\nx,y,04/03/2024\n",
    });
    expect((await readCorpus(file)).documents).toMatchObject([{ text: "x", dct: "2024-03-04" }]);
    expect((await readCorpus(file, { columns: { text: "b" } })).documents).toMatchObject([
      { text: "y", dct: "2024-03-04" },
    ]);
  });

  test.each([
    ["files: notes\nlabls: [DATE]\n", /mine\.yaml:2: unknown key "labls". Did you mean "labels"/],
    ["splits:\n  test: { every: 5 }\n", /mine\.yaml:2: the test split has no "files"/],
    ["domain: news\n", /needs "files" or "splits"/],
    ["files: nots\n", /cannot find "nots".*Correct the path in/],
  ])("%j is refused", async (yaml, message) => {
    await expect(readCorpus(manifest(yaml))).rejects.toThrow(message);
  });
});

test.each([
  ["tempval3", /unknown corpus "tempval3". Did you mean "tempeval3"/],
  ["tempeval3:tset", /unknown split "tset". Did you mean "test"/],
  ["tempeval3:dev", /has no dev split. It has: train, test/],
  ["no/such/folder", /no such file or folder/],
  ["specialist-agreement", /word list/],
])("the reference %s is refused", async (reference, message) => {
  await expect(openCorpus(reference)).rejects.toThrow(message);
});
