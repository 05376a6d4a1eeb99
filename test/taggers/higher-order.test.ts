import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { readCorpus } from "../../src/corpus/read.js";
import { openModel, saveModel } from "../../src/taggers/model.js";
import { taggerNamed } from "../../src/taggers/registry.js";
import { expectRefusal, jsonl, marked } from "../support/documents.js";
import { needFolder, scratch, timex } from "../support/environment.js";

const FAMILY = ["crf", "pi-crf", "induced-crf", "second-order-crf", "semi-crf", "high-order-crf"];

/** A model that has been through its file. */
async function trained(name, documents, given = {}) {
  const tagger = taggerNamed(name);
  const method = { tagger: name, task: "entities", seed: 1 } as const;
  const options = tagger.options.parse({
    ...tagger.defaults("entities"),
    features: ["lee-1"],
    scheme: "BIO",
    ...given,
  });
  const state = await tagger.train(documents, options, { ...method, inputs: [] });
  return openModel(saveModel(state, { ...method, options }, { name, documents, notices: [] }), name);
}

/** "it" has the class of the entity that stands six to nine random words before it. */
function farApart(count, seed, [first, second] = ["drug", "sign"]) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  return Array.from({ length: count }, (_, id) => {
    const [word, type] = id % 2 === 0 ? ["aspirin", first] : ["fever", second];
    const gap = Array.from({ length: 6 + below(4) }, () => ["and", "then", "we", "saw", "that"][below(5)]).join(" ");
    const { spans, ...document } = marked(`[${word}] ${gap} [it] again`, String(id));
    return { ...document, spans: spans.map((span) => ({ ...span, type })) };
  });
}

function accuracyOfIt(model, documents) {
  const right = documents.filter(({ spans: [, it] }, index) =>
    model.tag(documents[index]).spans.some(({ start, type }) => start === it.start && type === it.type),
  );
  return right.length / documents.length;
}

test("pi-crf tells a class from an entity several words earlier, where the first-order CRF guesses", async () => {
  const [train, unseen] = [farApart(300, 1), farApart(300, 2)];
  expect(accuracyOfIt(await trained("pi-crf", train), unseen)).toBeGreaterThan(0.98);
  expect(Math.abs(accuracyOfIt(await trained("crf", train), unseen) - 0.5)).toBeLessThan(0.1);
});

test.each(FAMILY)("%s keeps labels that look like induced ones apart", async (name) => {
  const types = ["A", "O", "A[O]+", "O[O]+", "B-A", "I-A", "A O", "A+O", "(A)", "A|A"];
  const documents = types.flatMap((type, index) =>
    ["so", "then", "and"].map((word) => ({
      id: word + type,
      text: `${word} w${index} left`,
      spans: [{ start: word.length + 1, end: word.length + 3, type }],
    })),
  );
  const model = await trained(name, documents, { l2: 0.01 });
  for (const document of documents) expect(model.tag(document)).toEqual(document);
});

test("semi-crf finds no span longer than maxLength, and trains on data that has one", async () => {
  const documents = [1, 2, 3].map((copy) => marked("Has [acute left lower leg pain|sign] now.", String(copy)));
  const found = async (maxLength) =>
    (await trained("semi-crf", documents, { maxLength }))
      .tag(documents[0])
      .spans.map(({ start, end }) => documents[0].text.slice(start, end));
  expect(await found(5)).toEqual(["acute left lower leg pain"]);
  expect(await found(3)).toEqual(["acute left lower", "leg pain"]);
});

const manyTypes = (count) => Array.from({ length: count }, (_, index) => marked(`Saw [w${index}|t${index}] here.`));

test("a state space that would not fit in memory is refused, with its size and what to change", () => {
  const cwd = scratch({ "many.jsonl": jsonl(manyTypes(300)) });
  const run = timex(
    ["train", "--train", "many.jsonl", "--task", "entities", "--tagger", "second-order-crf", "--set", "scheme=BIO"],
    { cwd },
  );
  expectRefusal(run, /181,802 states and 54,903,602 transitions.* about 1\d\.\d GB .*"labels".*pi-crf/s);
});

test.each([
  ["crf", 5000, {}, /10,001 states.*fewer types/],
  ["pi-crf", 5000, {}, /too large.*fewer types/],
  ["semi-crf", 100, { maxLength: 1000 }, /too large.*"maxLength"/],
])("%s refuses %i types with %o", async (name, count, options, message) => {
  await expect(trained(name, manyTypes(count), options)).rejects.toThrow(message);
});

test.for(["crf", "pi-crf"])("%s trains on all 41 labels of MACCROBAT", { timeout: 60_000 }, async (name, context) => {
  const folder = needFolder(context, "TIMEX_DATA", "maccrobat");
  const manifest = `task: entities\nformat: brat\nfiles: ${JSON.stringify(`${folder}/maccrobat`)}\n`;
  const { documents } = await readCorpus(`${scratch({ "all.yaml": manifest })}/all.yaml`, { warn() {} });
  const types = (some) => new Set(some.flatMap(({ spans }) => spans.map(({ type }) => type)));
  const few = [];
  for (const document of documents) if (types([...few, document]).size > types(few).size) few.push(document);
  expect(types(few).size).toBe(41);
  const model = await trained(name, few, { iterations: 40 });
  expect(types(few.map(model.tag)).size).toBeGreaterThan(30);
});
