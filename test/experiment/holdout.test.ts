import { join } from "node:path";
import { expect, test } from "vitest";
import { sentencesWithSpans } from "../../src/corpus/by-sentence.js";
import { registerTagger, runExperiment } from "../../src/index.js";
import { textOf } from "../../src/text/document.js";
import { jsonl, marked } from "../support/documents.js";
import { scratch } from "../support/environment.js";

const seen = { trained: new Set(), tested: new Set() };

registerTagger({
  name: "witness",
  train(documents) {
    for (const { text } of documents) seen.trained.add(text);
    return null;
  },
  load: () => (document) => {
    seen.tested.add(document.text);
    return document;
  },
});

const sentences = Array.from({ length: 10 }, (_, day) => `It rained for [${day} days].`);

async function run(spec) {
  const train = join(scratch({ "a.jsonl": jsonl([marked(sentences.join(" "), "a")]) }), "a.jsonl");
  Object.assign(seen, { trained: new Set(), tested: new Set() });
  const { rows } = await runExperiment({ train, systems: ["witness"], foldBy: "sentence", ...spec });
  return { rows, trained: [...seen.trained].sort(), tested: [...seen.tested].sort() };
}

test("a holdout is the test set, and folds never touch it", async () => {
  const [held, folded] = [await run({ holdout: 0.2 }), await run({ holdout: 0.2, folds: 4 })];
  expect([held.trained.length, held.tested.length, new Set([...held.trained, ...held.tested]).size]).toEqual([
    8, 2, 10,
  ]);
  expect(held.rows[0]).toMatchObject({ train: "a.jsonl (80%)", test: "a.jsonl (20% held out)", overlap: 0 });
  expect([folded.trained, folded.tested]).toEqual([held.trained, held.trained]);
});

test.each([
  [{ holdout: 0.01 }, /cannot hold out 1% of a.jsonl/],
  [{ holdout: 0.2, test: "sample-news" }, /takes no test set/],
  [{ holdout: 0.2, systems: [{ tagger: "witness", baseline: "witnes" }] }, /unknown baseline "witnes"/],
])("refuses %j", async (spec, message) => {
  await expect(run(spec)).rejects.toThrow(message);
});

test("a system may have a baseline of its own", async () => {
  const systems = [{ name: "a" }, { name: "b" }, { name: "c", baseline: "b" }].map((one) => ({
    ...one,
    tagger: "witness",
  }));
  const { rows } = await run({ holdout: 0.2, systems });
  expect(rows.map(({ comparison }) => comparison?.baseline.system)).toEqual([undefined, "a", "b"]);
});

test("sentences keep their spans and section, and a span across two keeps them together", () => {
  const parts = sentencesWithSpans(marked("PLAN: Rest [today]. Return on [the 3rd. Monday] at best. Call us."));
  expect(parts.map((part) => [part.text, part.spans.map((span) => textOf(part, span)), part.sections[0].name])).toEqual(
    [
      ["PLAN: Rest today.", ["today"], "plan"],
      ["Return on the 3rd. Monday at best.", ["the 3rd. Monday"], "plan"],
      ["Call us.", [], "plan"],
    ],
  );
});
