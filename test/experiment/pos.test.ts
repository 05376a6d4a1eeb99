import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { checkBaseline } from "../../src/experiment/baseline.js";
import { readResults } from "../../src/experiment/read-results.js";
import { loadModel, readCorpus, registerTagger, runExperiment, score, tag, trainModel } from "../../src/index.js";
import { jsonl, marked, resultsOf } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";
import { conll, NEWS, NOTES } from "../syntax/pos-fixtures.js";

const UNIVERSAL = conll(["Dogs_NOUN bark_VERB ._PUNCT", "Cats_NOUN purr_VERB ._PUNCT"]);
const quiet = { cache: false, jobs: 1, warn: () => {} };

function workspace(files = {}) {
  const folder = scratch({ "news.conll": conll(NEWS), "notes.conll": conll(NOTES), ...files });
  const at = (name) => join(folder, name);
  return { folder, at, news: at("news.conll"), notes: at("notes.conll") };
}

test("adaptation is cross-validated on the target, with every table, plot and check", async () => {
  const { at, news, notes } = workspace();
  const systems = [
    ...["source", "target", "union", "copies"].map((mode) => ({ name: mode, tagger: "easy-adapt", mode })),
    { tagger: "clinadapt", minGain: [3, 500] },
  ];
  const spec = { task: "pos", train: [news, notes], folds: 3, curve: [0.5], resamples: 200, systems };
  const warnings = [];
  const results = await runExperiment(spec, { ...quiet, out: at("out"), warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/clinadapt chose minGain = 3 in 3 of 3 trainings, the lowest/)]);
  const [source, ...adapted] = results.rows;
  expect(source).toMatchObject({ train: "news.conll+notes.conll", test: "notes.conll", documents: NOTES.length });
  expect(source.scores.accuracy.all).toBeLessThan(0.8);
  expect(source.curve.map(({ documents }) => documents)).toEqual([22, 44]);
  for (const row of adapted) {
    expect(row.scores.accuracy.all).toBeGreaterThan(0.95);
    expect(row.comparison.difference).toBeCloseTo(row.scores.accuracy.all - source.scores.accuracy.all, 12);
    expect(row.comparison.p).toBeLessThan(0.01);
  }
  expect(adapted[3].folds.map(({ tuned }) => tuned.minGain)).toEqual([3, 3, 3]);
  expect(adapted[3].learned[0].kind).toBe("lexical generation");

  expect(readFileSync(at("out/table.md"), "utf8")).toMatch(/Known[\s\S]*Accuracy: uncertainty[\s\S]*Rules chosen/);
  expect(readFileSync(at("out/table.csv"), "utf8")).toMatch(/^system,.*,accuracy_all,.*accuracy_all_low/);
  expect(readFileSync(at("out/report.html"), "utf8")).not.toMatch(/F1|Strict/);
  expect(readFileSync(at("out/errors.csv"), "utf8")).toMatch(/^source,.*wrong type,\d+,JJ,VBD,left,left/m);
  const stored = readResults(at("out"));
  expect(checkBaseline(results, stored, 0).passed).toBe(true);
  stored.rows[0].scores.accuracy.all += 0.01;
  expect(checkBaseline(results, stored, 0).changes).toMatchObject([{ metric: "Accuracy", failed: true }]);
});

test("a tagger sees no gold tag or tree, and known words are those of the training data", async () => {
  const { at } = workspace({
    "train.mrg": "(S (NP (DT the) (NN dog)) (VP (VBD ran)))",
    "test.mrg": "(S (NP (DT the) (JJ wild) (HYPH -) (NN type) (NN dog)) (VP (VBD bit) (NP (NN mail))))",
  });
  const seen = [];
  const nouns = (document) => {
    seen.push(JSON.stringify(document));
    return {
      ...document,
      sentences: document.sentences.map(({ tokens }) => ({ tokens: tokens.map((token) => ({ ...token, pos: "NN" })) })),
    };
  };
  registerTagger({ name: "nouns", tasks: ["pos"], options: z.strictObject({}), train: () => null, load: () => nouns });
  const spec = { task: "pos", train: at("train.mrg"), test: at("test.mrg"), systems: ["nouns"] };
  const accuracy = async (more) => (await runExperiment({ ...spec, ...more }, quiet)).rows[0].scores.accuracy;
  expect(await accuracy()).toEqual({ all: 2 / 5, known: 1 / 2, unknown: 1 / 3 });
  expect(await accuracy({ harmonize: false })).toEqual({ all: 3 / 7, known: 1 / 2, unknown: 2 / 5 });
  expect(seen[0]).toContain("the wild-type dog");
  expect(seen.join()).not.toMatch(/"pos"|"tree"|VBD/);
});

test("one document is folded by sentence, and a model that saw it whole is marked", async () => {
  const { at, news } = workspace({ "one.conll": `-DOCSTART-\t-X-\n\n${conll(NOTES)}` });
  await trainModel({ task: "pos", train: at("one.conll") }, { ...quiet, out: at("seen.model") });
  const systems = ["perceptron", { model: at("seen.model") }, { tagger: "predictions", path: at("one.conll") }];
  const spec = { task: "pos", source: news, corpora: at("one.conll"), folds: 2, foldBy: "sentence", systems };
  const { rows } = await runExperiment(spec, quiet);
  expect(rows.map(({ documents, overlap }) => [documents, overlap])).toEqual([
    [66, 0],
    [66, 66],
    [66, 0],
  ]);
  expect(rows[2].scores.accuracy.all).toBe(1);
});

test("a manifest's sample is the same whole sentences each time", async () => {
  const { at } = workspace({ "sample.yaml": "task: pos\nfiles: notes.conll\nsampleTokens: 50\n" });
  const [{ documents }, again] = [await readCorpus(at("sample.yaml")), await readCorpus(at("sample.yaml"))];
  const size = documents.flatMap(({ sentences }) => sentences.flatMap(({ tokens }) => tokens)).length;
  expect(size >= 50 && size < 56).toBe(true);
  expect(again.documents).toEqual(documents);
});

test("train, inspect, tag and score, from the command line", () => {
  const { folder: cwd } = workspace({ "words.txt": "dyspneic JJ\n" });
  const train = "train --task pos --train news.conll notes.conll --tagger clinadapt --set lexicon=words.txt --out m";
  expect(timex(train.split(" "), { cwd }).stdout).toMatch(/words: \d+/);
  expect(timex(["inspect", "m"], { cwd }).stdout).toMatch(/Lexicon: 1 unambiguous[\s\S]*→ JJ if JJ is likelier/);
  const { stdout } = timex(["tag", "--model", "m", "--text", "The scan shows left edema."], { cwd });
  expect(stdout).toContain("The\tDT\nscan\tNN\nshows\tVBZ\nleft\tJJ\nedema\tNN\n.\t.\n");
  timex("tag --model m notes.conll --format conll --out tagged.conll".split(" "), { cwd });
  const [row] = resultsOf("score notes.conll tagged.conll --task pos".split(" "), { cwd }).rows;
  expect(row.scores.accuracy).toEqual({ all: 1, known: null, unknown: null });
});

test("a word that the system cuts differently is wrong, with a warning", async () => {
  const { at } = workspace({
    "a.conll": conll(["It_PRP ca_MD n't_RB go_VB"]),
    "b.conll": conll(["It_PRP can't_MD go_NN"]),
  });
  const [gold, system] = await Promise.all(["a", "b"].map((name) => readCorpus(at(`${name}.conll`), { task: "pos" })));
  const warnings = [];
  expect(score(gold, system, { task: "pos", warn: (message) => warnings.push(message) }).scores.accuracy.all).toBe(
    1 / 4,
  );
  expect(warnings.join()).toMatch(/cuts differently, 2 gold words/);
});

test("a span tagger keeps the user's own POS model, and reads its tags", async () => {
  const { at } = workspace({
    "own.conll": conll(["zorp_A blick_B wug_A dax_B", "dax_B wug_A blick_B zorp_A", "wug_A zorp_A dax_B blick_B"]),
    "spans.jsonl": jsonl(["[zorp] blick", "blick [zorp]", "blick blick [zorp]"].map((line) => marked(line))),
  });
  await trainModel({ task: "pos", train: at("own.conll"), set: { epochs: 30 } }, { ...quiet, out: at("own.model") });
  const systems = [{ tagger: "crf", features: ["pos"], window: 0, posModel: at("own.model") }];
  await trainModel({ train: at("spans.jsonl"), systems }, { ...quiet, out: at("crf.model") });
  expect(tag("dax wug dax", { model: loadModel(at("crf.model")) }).map(({ text }) => text)).toEqual(["wug"]);
  const wrong = [{ tagger: "crf", posModel: at("crf.model") }];
  await expect(trainModel({ train: at("spans.jsonl"), systems: wrong }, quiet)).rejects.toThrow(
    /does not tag parts of speech/,
  );
});

describe("Easy Adapt for spans", () => {
  const lines = (count, line) => jsonl(Array.from({ length: count }, (_, i) => marked(`${line} ${i}`)));
  // The domains disagree on `fall`. Only the source knows `Monday`.
  const files = { "a.jsonl": lines(30, "in [fall] or on [Monday] no"), "b.jsonl": lines(6, "in fall or at [noon] no") };

  test.each(["crf", "bio"])(
    "%s follows the target where the domains differ, and the source elsewhere",
    async (tagger) => {
      const { at } = workspace(files);
      const found = async (easyAdapt) => {
        const systems = [
          { tagger, features: ["word"], window: 0, easyAdapt, ...(tagger === "crf" ? { l2: 0.01 } : { cost: 10 }) },
        ];
        const model = await trainModel({ train: [at("a.jsonl"), at("b.jsonl")], systems }, quiet);
        return tag("in fall or on Monday no", { model }).map(({ text }) => text);
      };
      expect(await found(false)).toEqual(["fall", "Monday"]);
      expect(await found(true)).toEqual(["Monday"]);
    },
  );

  test("across domains, each test corpus is the target in turn", async () => {
    const { at } = workspace(files);
    const systems = [{ name: "adapted", tagger: "crf", features: ["word"], window: 0, easyAdapt: true }];
    const { rows } = await runExperiment(
      { corpora: [at("a.jsonl"), at("b.jsonl")], crossDomain: true, folds: 2, systems },
      quiet,
    );
    expect(rows.map(({ train, test: on, scores, overlap }) => [train, on, scores.strict.f1, overlap])).toEqual([
      ["a.jsonl+b.jsonl", "a.jsonl", 1, 0],
      ["a.jsonl+b.jsonl", "b.jsonl", 1, 0],
    ]);
  });
});

test.each([
  [{ train: ["sample-news"], test: ["notes.conll"] }, /sample-news:train has no POS tags/],
  [
    { train: ["news.conll", "ud.conll"], folds: 2, systems: ["clinadapt"] },
    /tag set of ud.conll does not match that of news/,
  ],
  [{ train: ["news.conll"], test: ["ud.conll"] }, /tag set of ud.conll does not match/],
  [{ test: ["ud.conll"], systems: [{ model: "pos" }] }, /tag set of ud.conll does not match that of pos/],
  [{ train: ["ud.conll"], folds: 2, systems: ["clinadapt"] }, /does not match that of the base tagger/],
  [{ train: ["notes.conll"], folds: 2, systems: ["easy-adapt"] }, /needs a source corpus/],
  [{ source: ["notes.conll"], corpora: ["notes.conll"], folds: 2 }, /both the source and the target/],
  [{ task: "timex", corpora: ["sample-news"], harmonize: false }, /no use for "harmonize"/],
])("refuses %j", async (given, message) => {
  const { at } = workspace({ "ud.conll": UNIVERSAL });
  const spec = JSON.parse(JSON.stringify(given), (_key, value) =>
    /^\w+\.conll$/.test(value) && !Array.isArray(value) ? at(value) : value,
  );
  await expect(runExperiment({ task: "pos", ...spec }, quiet)).rejects.toThrow(message);
});
