import { join } from "node:path";
import { expect, test } from "vitest";
import { readCorpus } from "../../src/corpus/read.js";
import { runExperiment } from "../../src/library/run.js";
import { isLeaf, nodesOf } from "../../src/syntax/trees.js";
import { alignTrees } from "../../src/text/align-trees.js";
import { jsonl, marked } from "../support/documents.js";
import { needFolder, ROOT, scratch } from "../support/environment.js";
import { DATED, treebank } from "../support/trees.js";

const wordsIn = (text, trees) =>
  trees
    .flatMap(nodesOf)
    .filter(isLeaf)
    .map(({ from, to }) => text.slice(from, to));

test("trees are aligned across a headline, other quotes, a doubled stop and a corrected slip", () => {
  const text = 'WARD NEWS\n\nThe nurse said "he recieved\r\nit (twice)" in the U.S.';
  const trees = treebank(`(S (NP (DT The) (NN nurse)) (VP (VBD said) (\`\` \`\`) (S (NP (PRP he)) (VP (VBD received)
    (NP (PRP it)) (-LRB- -LRB-) (RB twice) (-RRB- -RRB-))) ('' '') (PP (IN in) (NP (DT the) (NNP U.S.)))) (. .))`);
  const aligned = alignTrees(trees, text);
  expect(wordsIn(text, aligned.trees).join(" ")).toBe('The nurse said " he recieved it ( twice ) " in the U.S.');
  expect(aligned.found).toBeGreaterThan(0.9);
});

const NOTES = jsonl([marked("She was seen on [June 17, 2010].", "a"), marked("He left [today] at last.", "b")]);

test("trees of another text are reported by name, and left out", async () => {
  const folder = scratch({ "notes.jsonl": NOTES, "trees/a.txt.mrg": DATED, "trees/b.mrg": DATED });
  const warnings = [];
  const options = { trees: join(folder, "trees"), warn: (message) => warnings.push(message) };
  const { documents } = await readCorpus(join(folder, "notes.jsonl"), options);
  expect(documents.map(({ trees }) => trees?.length)).toEqual([1, undefined]);
  expect(warnings).toEqual([expect.stringMatching(/get no trees.*: b \(\d+%\)/)]);
});

test.each([
  [{ tagger: "backward", features: ["word", "parse"] }, /own trees were asked for, but document ".*" has none/],
  [{ tagger: "constituency" }, /has none/],
  [{ tagger: "ensemble", components: ["constituency"] }, /has none/],
  [{ tagger: "crf" }, /"syntax: gold" has no effect without the feature group parse/],
])("gold syntax where there is none is an error: %j", async (system, message) => {
  const spec = { corpora: ["sample-news"], systems: [{ ...system, syntax: "gold" }] };
  await expect(runExperiment(spec, { jobs: 1, cache: false })).rejects.toThrow(message);
});

test("all 34 TimeBank documents of the treebank sample get their 263 trees", async (context) => {
  const dataDir = needFolder(context, "TIMEX_DATA", "timebank", "ptb-sample");
  const manifest = join(ROOT, "experiments/miller-2015/corpora/timebank-treebank.yaml");
  const { documents } = await readCorpus(`${manifest}:train`, { dataDir });
  expect(documents).toHaveLength(34);
  expect(documents.flatMap(({ trees }) => trees)).toHaveLength(263);
});
