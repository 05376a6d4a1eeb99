import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { registerTagger, runExperiment } from "../../src/index.js";
import { jsonl, marked } from "../support/documents.js";
import { scratch } from "../support/environment.js";

const trainings = [];

// Marks one word wherever it occurs, so the data alone decides which value of `word` is best.
registerTagger({
  name: "spotter",
  options: z.object({ word: z.string() }),
  train(documents) {
    trainings.push(
      documents
        .map(({ id }) => id)
        .sort()
        .join(),
    );
    return null;
  },
  load:
    (_state, { word }) =>
    (document) => {
      expect(document.spans).toEqual([]);
      const start = document.text.indexOf(word);
      return { ...document, spans: [{ start, end: start + word.length }] };
    },
});

const split = (name, text) => jsonl([1, 2, 3].map((n) => marked(`${text} ${name}${n}`, `${name}${n}`)));

async function tuned(splits, more = {}) {
  const manifest = `splits:\n${splits.map((name) => `  ${name}: ${name}.jsonl`).join("\n")}`;
  const files = {
    "train.jsonl": split("t", "[A] B C"),
    "dev.jsonl": split("d", "A [B] C"),
    "test.jsonl": split("x", "A B [C]"),
  };
  const corpora = join(scratch({ ...files, "c.yaml": manifest }), "c.yaml");
  trainings.length = 0;
  const { rows } = await runExperiment({ corpora, systems: [{ tagger: "spotter", word: ["C", "B", "A"] }], ...more });
  return rows[0];
}

test("tuning uses the dev split, and the model then trains on train and dev", async () => {
  expect(await tuned(["train", "dev", "test"])).toMatchObject({
    train: "c:train+dev",
    tuned: { word: "B" },
    counts: { strict: 0 },
  });
  expect(trainings).toEqual([...Array(3).fill("t1,t2,t3"), "d1,d2,d3,t1,t2,t3"]);
});

test("with no dev split it uses inner folds, though another value would score better on the test split", async () => {
  expect(await tuned(["train", "test"])).toMatchObject({ tuned: { word: "A" }, counts: { strict: 0 } });
  expect(new Set(trainings)).toEqual(new Set(["t1,t2", "t1,t3", "t2,t3", "t1,t2,t3"]));
});

test("under cross-validation each fold is tuned within its own training documents", async () => {
  const { folds } = await tuned(["train", "test"], { folds: 3, innerFolds: 2 });
  expect(folds.map((fold) => fold.tuned)).toEqual(Array(3).fill({ word: "A" }));
  expect(new Set(trainings)).toEqual(new Set(["t1", "t2", "t3", "t1,t2", "t1,t3", "t2,t3"]));
});
