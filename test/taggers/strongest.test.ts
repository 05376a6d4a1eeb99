import { join } from "node:path";
import { expect, test } from "vitest";
import { trainModel } from "../../src/index.js";
import { jsonl, marked } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";

const FILLERS = "we they saw took left near with and then also".split(" ");
const corpus = (drug) =>
  jsonl(
    FILLERS.flatMap((a) =>
      FILLERS.slice(0, 3).flatMap((b) => [`${a} [${drug}|DRUG] ${b}`, `${b} ${a} [rome|CITY]`, `${a} ${b} ${a}`]),
    ).map((text) => marked(text)),
  );
const fileOf = (drug) => join(scratch({ [`${drug}.jsonl`]: corpus(drug) }), `${drug}.jsonl`);
const trained = (system, more = {}) =>
  trainModel(
    { task: "entities", train: [fileOf("aspirin")], systems: [{ features: ["word"], ...system }], ...more },
    { jobs: 1 },
  );
const best = (model, label) => model.strongest(1).find((one) => label.test(one.label)).features[0].name;

test.for([
  { tagger: "crf" },
  { tagger: "crf", minCount: 2, scheme: "BIO" },
  { tagger: "bio" },
  { tagger: "backward" },
  { tagger: "pi-crf" },
  { tagger: "induced-crf" },
  { tagger: "second-order-crf", observations: "pair" },
  { tagger: "high-order-crf" },
  { tagger: "semi-crf", scheme: "BIO" },
])("%j puts the word that decides a label first", async (system) => {
  const model = await trained(system);
  expect([best(model, /[BS]-DRUG/), best(model, /[BS]-CITY/)]).toEqual(["word[0]=aspirin", "word[0]=rome"]);
});

test("Easy Adapt's copies are named by their domain", async () => {
  const model = await trained({ tagger: "crf", easyAdapt: true }, { source: [fileOf("statin")] });
  const names = model
    .strongest(6)
    .find(({ label }) => label === "S-DRUG")
    .features.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(["word[0]=statin (source)", "word[0]=aspirin (target)"]));
});

test("inspect prints as many as --top says", () => {
  const cwd = scratch({ "c.jsonl": corpus("aspirin") });
  timex(["train", "--train", "c.jsonl", "--task", "entities", "--features", "word", "--out", "m"], { cwd });
  expect(timex(["inspect", "m", "--top", "1"], { cwd }).stdout).toMatch(
    /for S-CITY\n +\d\.\d{3} {2}word\[0\]=rome\n\n/,
  );
  expect(timex(["inspect", "m", "--top", "0"], { cwd }).stdout).not.toMatch(/Strongest/);
});
