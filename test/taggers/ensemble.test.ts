import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { attributesOf } from "../../src/learn/matrix.js";
import { runExperiment, trainModel } from "../../src/library/run.js";
import { ensembleOf } from "../../src/taggers/ensemble/tagger.js";
import { voteMatrix } from "../../src/taggers/ensemble/votes.js";
import { loadModel } from "../../src/taggers/model.js";
import { registerTagger } from "../../src/taggers/registry.js";
import { textHash } from "../../src/text/fingerprint.js";
import { withoutGold } from "../../src/text/layers.js";
import { jsonl, marked } from "../support/documents.js";
import { scratch } from "../support/environment.js";

const context = { task: "timex", seed: 3, inputs: [] };
const notes = Array.from({ length: 12 }, (_, index) => marked(`Bed ${index} was freed [today].`));
const twins = notes.slice(0, 4).map((note) => ({ ...note, id: `twin of ${note.id}` }));

const today = {
  name: "today",
  load: () => (document) => {
    const start = document.text.indexOf("today");
    return { ...document, spans: start < 0 ? [] : [{ start, end: start + 5 }] };
  },
};

test("it never trains on a component's labels for that component's own training documents", async () => {
  const calls = [];
  // Perfect on what it was trained on, and blind elsewhere.
  const parrot = {
    name: "parrot",
    train: (documents) => Object.fromEntries(documents.map(({ text, spans }) => [text, spans])),
    load: (known) => (document) => {
      calls.push({ id: document.id, seen: document.text in known, gold: document.spans.length, known });
      return { ...document, spans: known[document.text] ?? [] };
    },
  };
  const ensemble = ensembleOf(() => [parrot, today]);
  const options = ensemble.options.parse({ components: ["parrot", "today"] });
  const documents = [...notes, ...twins];
  const state = await ensemble.train(documents, options, context);

  expect(calls.map(({ id }) => id).sort()).toEqual(documents.map(({ id }) => id).sort());
  expect(calls.filter(({ seen, gold }) => seen || gold > 0)).toEqual([]);
  expect(new Set(calls.map(({ known }) => known)).size).toBe(5);
  // The component that is kept has seen everything, and the ensemble has learnt to follow the rule instead.
  expect(Object.keys(state.components[0].state)).toHaveLength(notes.length);
  const unseen = marked("A new bed came [today].");
  expect(ensemble.load(state, options, context)(withoutGold(unseen))).toEqual(unseen);
});

test("a component that comes trained is refused on documents that it saw", async () => {
  const ensemble = ensembleOf(() => [{ ...today, trainedOn: () => [textHash(notes[1])] }]);
  const options = ensemble.options.parse({ components: ["today"] });
  await expect(ensemble.train(notes, options, context)).rejects.toThrow(/today was trained on 1 of the training/);
  expect((await ensemble.train(notes.slice(2), options, context)).components).toHaveLength(1);
});

test("a token's features are each component's labels in the window, within its sentence", () => {
  const rows = (votes) => {
    const matrix = voteMatrix([marked("a b c\n\nd")], [votes], { window: 1, labelCount: 3 });
    return [0, 1, 2, 3].map((token) => String(attributesOf(matrix, token)));
  };
  const [before, after] = [rows([0, 0, 0, 0]), rows([0, 0, 1, 0])];
  expect(before.map((row, token) => row !== after[token])).toEqual([false, true, true, false]);
});

test("a saved ensemble keeps its rule component's lexicon", async () => {
  const lines = notes.map(({ text }) => marked(text.replace("today", "[morrowtide]")));
  const folder = scratch({ "notes.jsonl": jsonl(lines), "own.txt": "TIMELINE: morrowtide\n" });
  const components = [{ tagger: "syntime", lexicon: join(folder, "own.txt") }];
  const spec = { train: [join(folder, "notes.jsonl")], systems: [{ tagger: "ensemble", components }] };
  await trainModel(spec, { out: join(folder, "e.model"), jobs: 1, cache: false });
  rmSync(join(folder, "own.txt"));
  const unseen = marked("It is due [morrowtide] at the ward.");
  expect(loadModel(join(folder, "e.model")).tag(unseen).spans).toMatchObject(unseen.spans);
});

const run = (components, more) =>
  runExperiment(
    { corpora: ["sample-clinical"], systems: [{ tagger: "ensemble", components }], resamples: 0, ...more },
    { jobs: 2, cache: false },
  );

test("a registered tagger can be a component", async () => {
  registerTagger(today);
  expect((await run(["today", "bio"])).rows[0].counts.strict).toBeGreaterThan(0);
});

test.each([
  [["boi"], /unknown tagger "boi". Did you mean "bio"/],
  [[{ tagger: "bio", cots: 1 }], /unknown bio option "cots". Did you mean "cost"/],
  [[{ tagger: "crf", l2: -1 }], /"l2" must be at least 0/],
  [[{ tagger: "bio", kernel: "rbf" }], /needs LIBSVM/],
  [["perceptron"], /cannot do the timex task/],
  [[{ tagger: "predictions", path: "x" }], /unknown corpus "x"/],
  [[], /must not be empty/],
])("the components %j are refused", (components, message) => expect(run(components)).rejects.toThrow(message));
