import { describe, expect, test } from "vitest";
import { normalizer } from "../../src/normalize/normalizer.js";
import { openModel, saveModel } from "../../src/taggers/model.js";
import { allTaggers } from "../../src/taggers/registry.js";
import { withoutGold } from "../../src/text/layers.js";
import { marked, sample } from "../support/documents.js";

const notes = sample("sample-clinical", "train");
const odd = ["", " \n", "😀 \ud800 today", "x ".repeat(5000)].map((text) => marked(text));
const extents = (spans) => spans.map(({ start, end }) => `${start}-${end}`);

function recall(tag, documents) {
  const right = documents.flatMap((one) => extents(tag(one).spans).filter((span) => extents(one.spans).includes(span)));
  return right.length / documents.flatMap(({ spans }) => spans).length;
}

// These run other programs. They have tests of their own, those of `transformer` in python/tests.
const OUTSIDE = ["command", "transformer"];
const spanTaggers = allTaggers().filter(
  ({ name, tasks }) => !OUTSIDE.includes(name) && (tasks?.includes("timex") ?? true),
);

describe.each(spanTaggers.map((tagger) => [tagger.name, tagger]))("%s", (_name, tagger) => {
  async function trained(task, documents, given = {}) {
    const options = tagger.options.parse({
      ...tagger.defaults?.(task),
      ...(tagger.reads ? { path: "stored" } : tagger.train && given),
    });
    const context = { task, seed: 7, inputs: [...documents, ...odd] };
    const state = (await tagger.train?.(documents, options, context)) ?? null;
    const tag = tagger.load(state, options, context);
    return { state, options, tag: (document) => tag(withoutGold(document)) };
  }

  // A rule tagger is shown nothing, so it is held to news, which is what TimeML's rules were made for.
  const hasRules = tagger.name === "grammar-crf" || (tagger.train === undefined && tagger.reads === undefined);
  const hasScheme = "scheme" in tagger.options.shape;

  if (hasRules)
    test("finds time expressions untrained", async () => {
      const { tag } = await trained("timex", []);
      expect(recall(tag, sample("sample-news", "train"))).toBeGreaterThan(0.85);
    });

  test.each(hasRules ? [] : hasScheme ? ["IO", "BIO", "BIOES"] : ["its own"])(
    "finds the time expressions that it was given, with %s labels",
    async (scheme) => {
      const { tag, options } = await trained("timex", notes, hasScheme ? { scheme } : {});
      // A tagger that chooses among candidates, such as a tree's nodes, can find no other span.
      const findable = notes.map((note) => {
        const candidates = extents(tagger.candidates?.(withoutGold(note), options) ?? note.spans);
        return { ...note, spans: note.spans.filter((span) => candidates.includes(...extents([span]))) };
      });
      expect(recall(tag, findable)).toBeGreaterThan(0.85);
      expect(recall(tag, notes)).toBeGreaterThan(0.8);
    },
  );

  if (tagger.tasks?.includes("entities") ?? true)
    test("labels entities, whatever their labels are made of", async () => {
      const lines = ["Gave [aspirin|O] for [chest pain|B-x y].", "The [rash|B-x y] followed [oral iron|O]."];
      const documents = [1, 2, 3, 4, 5].flatMap((copy) => lines.map((line) => marked(`${line}\n\nBed ${copy}`)));
      const { tag } = await trained("entities", documents);
      for (const document of documents) expect(tag(document)).toEqual(document);
    });

  test("keeps any text as it is, with spans in order inside it", async () => {
    const { tag } = await trained("timex", notes);
    for (const document of odd) {
      const { text, spans } = tag(document);
      const edges = [0, ...spans.flatMap(({ start, end }) => [start, end]), text.length];
      expect(text).toBe(document.text);
      expect(edges).toEqual([...edges].sort((a, b) => a - b));
    }
  });

  if (tagger.train === undefined) return;

  test("trains to the same bytes twice, and tags the same after saving and loading", async () => {
    const [first, second] = [await trained("timex", notes), await trained("timex", notes)];
    const [bytes, again] = [first, second].map(({ state, options }) =>
      saveModel(
        state,
        { tagger: tagger.name, task: "timex", options, seed: 7 },
        { name: "n", documents: notes, notices: [] },
      ),
    );
    expect(bytes.equals(again)).toBe(true);
    const model = openModel(bytes, "model");
    for (const story of sample("sample-news", "train"))
      expect(model.tag(story)).toEqual(normalizer({})(first.tag(story)));
  });

  if (hasRules) return;

  test("finds nothing if it was shown nothing", async () => {
    const { tag } = await trained("timex", [marked("No dates at all."), marked("None here.")]);
    expect(tag(notes[0]).spans).toEqual([]);
  });
});
