import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assignFolds } from "../../src/corpus/folds.js";
import { readCorpus } from "../../src/corpus/read.js";
import { scratch, timex } from "../support/environment.js";
import { SAMPLES } from "./samples.js";

test("list shows what is here, with the samples' notice", () => {
  const cwd = scratch({ "data/timebank/a.tml": "" });
  const { stdout } = timex(["corpus", "list", "--data-dir", "data"], { cwd });
  for (const line of [
    /^timebank .* present/m,
    /^tempeval3 .* fetchable/m,
    /^thyme .* restricted/m,
    /^sample-news .* bundled/m,
  ]) {
    expect(stdout).toMatch(line);
  }
  expect(stdout).toContain("sample-news is invented and model-labelled");
});

test("convert writes to standard output where it can, and never over its input", () => {
  const cwd = scratch(SAMPLES.csv);
  const convert = (...flags) => timex(["corpus", "convert", "notes.csv", ...flags], { cwd });
  expect(convert().stdout.split("\n")[1]).toBe('{"id":"n2","text":"Seen today","dct":"2024-06-02","spans":[]}');
  expect(convert("--format", "brat")).toMatchObject({ status: 2, stderr: expect.stringMatching(/9 files.*--out/) });
  expect(convert("--format", "brat", "--out", "brat").stderr).toBe("Wrote 3 documents to brat\n");
  expect(readFileSync(join(cwd, "brat/n3.txt"), "utf8")).toBe("Well");
  expect(convert("--out", "./notes.csv")).toMatchObject({ status: 2, stderr: expect.stringMatching(/overwrite/) });
});

test("split writes the folds of the training data", async () => {
  const cwd = scratch();
  const split = (...flags) =>
    timex(["corpus", "split", "sample-news", "--folds", "3", "--format", "timeml", ...flags], { cwd });
  expect(split().status).toBe(0);
  const corpus = await readCorpus("sample-news:train");
  const assigned = assignFolds(corpus, { folds: 3, seed: 490 });
  const written = async (path) => (await readCorpus(join(cwd, "folds", path))).documents.map(({ id }) => id).sort();
  const expected = (keep) =>
    corpus.documents
      .filter((_, i) => keep(assigned[i]))
      .map(({ id }) => id)
      .sort();
  expect(await written("fold-2/test")).toEqual(expected((fold) => fold === 1));
  expect(await written("fold-2/train")).toEqual(expected((fold) => fold !== 1));
  expect(split().status).toBe(0);
  expect(split("--seed", "1")).toMatchObject({ status: 2, stderr: expect.stringMatching(/holds other folds/) });
});

test("split deals train and dev, and leaves test alone", () => {
  const line = (id) => JSON.stringify({ id, text: id });
  const cwd = scratch({ a: line("a"), b: line("b"), c: line("c"), "m.yaml": "splits: { train: a, dev: b, test: c }" });
  expect(timex(["corpus", "split", "m.yaml", "--folds", "3"], { cwd }).stderr).toContain("Use at most 2 folds");
  timex(["corpus", "split", "m.yaml", "--folds", "2", "--repeats", "2"], { cwd });
  const index = readFileSync(join(cwd, "folds/folds.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((row) => JSON.parse(row));
  expect(index.map(({ id, repeat }) => id + repeat)).toEqual(["a1", "b1", "a2", "b2"]);
});

test("training on each written fold gives the counts of cross-validation", () => {
  const cwd = scratch();
  const counts = (...flags) => {
    const { stdout } = timex(["eval", ...flags, "--tagger", "crf", "--no-report", "--format", "json"], { cwd });
    return JSON.parse(stdout).rows[0].counts;
  };
  timex(["corpus", "split", "sample-news", "--folds", "2"], { cwd });
  const [a, b] = [1, 2].map((k) =>
    counts("--train", `folds/fold-${k}/train.jsonl`, "--test", `folds/fold-${k}/test.jsonl`),
  );
  const pooled = { gold: a.gold + b.gold, system: a.system + b.system, strict: a.strict + b.strict };
  expect(counts("--corpus", "sample-news", "--folds", "2")).toMatchObject(pooled);
});
