import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, readCorpus, registerTagger, runExperiment, score, tag, trainModel } from "../../src/index.js";
import { scratch } from "../support/environment.js";

test("a model trained from code tags, saves and scores as the runner does", async () => {
  const [spec, folder] = [{ corpora: ["sample-news"] }, scratch()];
  await trainModel(spec, { out: join(folder, "m.model"), cache: false });
  const model = loadModel(join(folder, "m.model"));
  expect(tag("It closed three days ago.", { model })).toMatchObject([
    { start: 10, end: 24, text: "three days ago", type: "DATE" },
  ]);
  expect(() => tag("today", { model, dct: "soon" })).toThrow(/cannot read the creation time "soon"/);

  const results = await runExperiment(spec, { out: folder, cache: false, report: false });
  expect(results).toEqual(JSON.parse(readFileSync(join(folder, "results.json"), "utf8")));
  const gold = await readCorpus("sample-news:test");
  const { counts, scores, intervals } = score(gold, gold.documents.map(model.tag));
  expect(results.rows[0]).toMatchObject({ counts, scores, intervals });
});

test("a registered tagger runs beside the built-in ones", async () => {
  const years = ({ text }) => [...text.matchAll(/\b20\d\d\b/g)].map(({ index }) => ({ start: index, end: index + 4 }));
  registerTagger({ name: "years", load: () => (document) => ({ ...document, spans: years(document) }) });
  const { rows } = await runExperiment({ corpora: "sample-news", systems: ["bio", "years"] }, { cache: false });
  expect(rows[1].counts.system).toBe((await readCorpus("sample-news:test")).documents.flatMap(years).length);
  expect(rows[1].comparison.adjustedP).toBeLessThan(0.05);
  expect(() => registerTagger({ name: "crf", load() {} })).toThrow(/already a tagger/);
});

test("a tagger whose spans lie outside the text is stopped", async () => {
  registerTagger({ name: "wild", load: () => (document) => ({ ...document, spans: [{ start: 0, end: 1e9 }] }) });
  await expect(runExperiment({ test: "sample-news", systems: ["wild"] })).rejects.toThrow(/wild must give back/);
});
