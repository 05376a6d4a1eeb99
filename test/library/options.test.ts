import { expect, test } from "vitest";
import { loadModel, normalize, readCorpus, runExperiment, score, tag, trainModel } from "../../src/index.js";

const SPEC = { corpora: "sample-news" };
const DOCUMENT = { id: "a", text: "today", spans: [] };

test.each([
  ["tag", () => tag("tomorrow", { DCT: "2024-05-10" }), "dct"],
  ["normalize", () => normalize("tomorrow", { dayfirst: true }), "dayFirst"],
  ["score", () => score([DOCUMENT], [DOCUMENT], { tsak: "pos" }), "task"],
  ["loadModel", () => loadModel("default", { explains: true }), "explain"],
  ["model.tag", () => loadModel("default").tag(DOCUMENT, { normalise: false }), "normalize"],
  ["readCorpus", () => readCorpus("sample-news", { datadir: "." }), "dataDir"],
  ["columns", () => readCorpus("sample-news", { columns: { txt: "body" } }), "text"],
  ["runExperiment", () => runExperiment(SPEC, { job: 1 }), "jobs"],
  ["trainModel", () => trainModel(SPEC, { Out: "m" }), "out"],
])("a mistyped option of %s is refused with a suggestion", async (owner, call, meant) => {
  await expect(async () => call()).rejects.toThrow(new RegExp(`unknown ${owner} option .* Did you mean "${meant}"`));
});

test("options must be an object, but tag can still be mapped over texts", () => {
  expect(() => tag("tomorrow", "2024-05-10")).toThrow(/options of tag must be an object/);
  expect(["tomorrow", "today"].map(tag).map(([{ text }]) => text)).toEqual(["tomorrow", "today"]);
});

test("a model takes a creation time through tag", () => {
  expect(tag("tomorrow", { model: loadModel("default"), dct: "2024-05-10" })[0].value).toBe("2024-05-11");
});

test("a Date as the creation time asks for a string", () => {
  const dct = new Date(0);
  for (const call of [() => tag("today", { dct }), () => normalize({ ...DOCUMENT, dct })]) {
    expect(call).toThrow(/must be a string such as "2024-05-10", but it is a Date/);
  }
});
