import { appendFileSync, cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readSpec } from "../../src/experiment/spec/load.js";
import { candidatesOf } from "../../src/experiment/spec/options.js";
import { systemsOf } from "../../src/experiment/spec/systems.js";
import { loadModel, registerFeature, runExperiment, trainModel } from "../../src/index.js";
import { marked } from "../support/documents.js";
import { ROOT, scratch, timex } from "../support/environment.js";
import { FILES, needRuntime, tinyEncoder } from "../support/pretrained.js";

afterEach(() => vi.unstubAllEnvs());

const CHOICES = {
  clusters: { group: "clusters", path: "paths.txt" },
  vectors: { group: "vectors", path: "glove.txt" },
  encoder: { group: "encoder", model: "tiny" },
};

/** A folder with the corpora, the pretrained files, a spec that has these keys, and a cache of its own. */
function project(keys) {
  const spec = { task: "entities", train: ["train.jsonl"], test: ["test.jsonl"], resamples: 0, ...keys };
  const folder = scratch({ ...FILES, ...tinyEncoder("tiny"), "spec.yaml": JSON.stringify(spec) });
  vi.stubEnv("TIMEX_CACHE", join(folder, ".cache"));
  return { folder, spec: join(folder, "spec.yaml"), out: join(folder, "m.model") };
}

const systemsIn = (keys) => systemsOf(readSpec(project(keys).spec), {}, keys.task ?? "entities", () => {});
const found = (model, text) =>
  model.tag(marked(text)).spans.map(({ start, end, type }) => `${text.slice(start, end)} ${type}`);

async function trainedHere(system, task = "entities") {
  const [{ tagger, grid }] = systemsIn({ task, systems: [system] });
  const [options] = candidatesOf(grid);
  const documents = FILES["train.jsonl"].trim().split("\n").map(JSON.parse);
  const given = { task, seed: 1, inputs: [], target: documents.filter((_, at) => at % 2) };
  const state = await tagger.train(documents, options, given);
  return { tag: tagger.load(state, options, given), strongest: () => tagger.strongest(state, 1000) };
}

test.for([
  { tagger: "crf", minCount: 2 },
  { tagger: "crf", easyAdapt: true },
  { tagger: "bio" },
  { tagger: "backward", history: 0, easyAdapt: true },
  { tagger: "pi-crf" },
  { tagger: "induced-crf" },
  { tagger: "second-order-crf" },
  { tagger: "high-order-crf" },
  { tagger: "semi-crf" },
  { tagger: "ensemble", components: ["crf", "bio"], componentFolds: 2 },
])("%j labels unseen words by their vectors alone", async (system) => {
  const model = await trainedHere({ ...system, features: [CHOICES.vectors] });
  expect([found(model, "we Brindol we"), found(model, "saw pexford saw"), found(model, "we and we")]).toEqual([
    ["Brindol DRUG"],
    ["pexford CITY"],
    [],
  ]);
});

test("mantime takes real values too", async () => {
  const model = await trainedHere({ tagger: "mantime", postProcessing: [], features: [CHOICES.vectors] }, "timex");
  expect(["we brindol we", "we and we"].map((text) => model.tag(marked(text)).spans.length)).toEqual([1, 0]);
});

test("each choice of a group has features of its own, and real values are not named as words", async () => {
  const clusters = (length) => ({ ...CHOICES.clusters, window: 0, prefixes: [length] });
  const model = await trainedHere({
    tagger: "crf",
    features: [clusters(1), clusters(2), { ...CHOICES.vectors, window: 0 }],
  });
  const { features } = model.strongest().find(({ label }) => label === "S-DRUG");
  expect(features.map(({ name }) => name).sort()).toEqual(["clusters#2[0]=10", "clusters[0]=1"]);
});

test("all three groups can be ablated, and a system without them is left alone", async (context) => {
  needRuntime(context);
  const systems = Object.entries(CHOICES).map(([name, choice]) => ({
    name,
    tagger: "crf",
    features: ["word", choice],
  }));
  const { spec, folder } = project({ systems, without: Object.keys(CHOICES) });
  const results = await runExperiment(spec, { jobs: 2 });
  const rows = results.rows.map(({ system, variant, scores }) => [system, variant, scores.strict.f1 === 1]);
  expect(rows).toEqual(
    Object.keys(CHOICES).flatMap((name) => [
      [name, null, true],
      [name, `without ${name}`, false],
    ]),
  );
  expect(results.rows[4].settings.features[1].model).toEqual({
    file: "tiny",
    sha256: expect.stringMatching(/^\w{64}$/),
  });
  expect(JSON.stringify(results)).not.toContain(folder);
  expect(readdirSync(join(folder, ".cache/encodings"))).toHaveLength(70);
  expect(timex(["cache", "clear"], { cwd: folder }).stdout).toMatch(/70 encoded documents/);
  expect(await runExperiment(spec, { jobs: 1, cache: false })).toEqual(results);
  expect(readdirSync(join(folder, ".cache/encodings"))).toEqual([]);
});

describe("a saved model", () => {
  test.for([
    ["vectors.model", "glove.txt"],
    ["encoder.model", "tiny"],
  ])("%s, which is never regenerated, finds what it found", ([name, needed], context) => {
    if (needed === "tiny") needRuntime(context);
    const folder = join(ROOT, "test/fixtures/stored-pretrained/1");
    vi.stubEnv("TIMEX_CACHE", scratch());
    vi.stubEnv("TIMEX_PRETRAINED", join(folder, needed));
    const model = loadModel(join(folder, name));
    expect(["we brindol we", "saw Pexford saw", "we and we"].map((text) => found(model, text))).toEqual([
      ["brindol DRUG"],
      ["Pexford CITY"],
      [],
    ]);
  });

  test("holds its clusters", async () => {
    const { spec, out, folder } = project({ features: [CHOICES.clusters] });
    await trainModel(spec, { out, jobs: 1 });
    rmSync(join(folder, "paths.txt"));
    expect(found(loadModel(out), "we brindol we")).toEqual(["brindol DRUG"]);
  });

  test.for([
    ["vectors", "glove.txt", "glove.txt"],
    ["encoder", "tiny", "tiny/tokenizer.json"],
  ])("finds its %s by their checksum, and refuses any other", async ([group, name, part], context) => {
    if (group === "encoder") needRuntime(context);
    const { spec, out, folder } = project({ features: [CHOICES[group]] });
    await trainModel(spec, { out, jobs: 1, cache: false });
    const env = { TIMEX_CACHE: join(folder, ".cache") };
    const run = timex(["tag", "--model", out, "--text", "we brindol we", "--format", "jsonl"], { env });
    expect(JSON.parse(run.stdout).spans, run.stderr).toMatchObject([{ start: 3, end: 10, type: "DRUG" }]);
    expect(existsSync(join(folder, ".cache/encodings"))).toBe(false);

    cpSync(join(folder, name), join(folder, "moved"), { recursive: true });
    appendFileSync(join(folder, part), "\n");
    expect(() => loadModel(out)).toThrow(new RegExp(`needs the ${group} "${name}" .* has changed since training`));
    rmSync(join(folder, name), { recursive: true });
    expect(() => loadModel(out)).toThrow(/which is not here. Set TIMEX_PRETRAINED/);
    vi.stubEnv("TIMEX_PRETRAINED", join(folder, "moved"));
    expect(found(loadModel(out), "we pexford we")).toEqual(["pexford CITY"]);
  });
});

test.for([
  [{ features: ["encoder"] }, /"encoder" needs a "model". In "features", write \{ group: encoder/],
  [{ features: [{ group: "vectors", scale: 2 }] }, /"vectors" needs a "path"/],
  [{ features: [{ group: "word", path: "glove.txt" }] }, /"word" has no use for "path"/],
  [{ features: [{ ...CHOICES.vectors, conjunctions: [[0, 1]] }] }, /"vectors" has no use for "conjunctions"/],
  [{ features: [{ group: "vectors", paht: "glove.txt" }] }, /unknown key "paht".*path/],
  [{ features: [{ group: "vectors", path: "absent.txt" }] }, /absent.txt: cannot read: there is no such file/],
  [{ features: [{ group: "vectors", path: "tiny" }] }, /it is a folder/],
  [{ features: [{ group: "vectors", path: "paths.txt" }] }, /paths.txt:1: .* has the value "we"/],
  [{ features: [{ group: "clusters", path: "glove.txt" }] }, /glove.txt:1: a line must be a path/],
  [{ features: [{ group: "encoder", model: "tiny/absent" }] }, /there is no folder .*absent/],
  [{ features: [{ group: "encoder", model: "tiny/model.onnx" }] }, /an encoder is a folder/],
  [{ engine: "crfsuite", features: [CHOICES.vectors] }, /crfsuite/],
  [{ tagger: "bio", engine: "libsvm", features: [CHOICES.vectors] }, /libsvm/],
  [
    { tagger: "constituency", features: [CHOICES.vectors] },
    /constituency cannot take the real values of the feature group "vectors"/,
  ],
  [{ tagger: "ensemble", features: [CHOICES.vectors] }, /constituency cannot take the real values/],
])("%j is refused before any training", ([system, message]) => {
  expect(() => systemsIn({ systems: [{ tagger: "crf", ...system }] })).toThrow(message);
});

test("a group that no system has cannot be ablated", async () => {
  await expect(runExperiment(project({ without: ["encoder"] }).spec)).rejects.toThrow(/"encoder" needs a "model"/);
});

test("a program may still have a feature of its own called clusters", async () => {
  registerFeature({ name: "clusters", extract: ({ words }) => words.map((word) => String(word.length)) });
  const { spec } = project({ features: [{ group: "clusters", window: 0 }, CHOICES.clusters] });
  const names = (await trainModel(spec)).strongest(100).flatMap(({ features }) => features.map(({ name }) => name));
  expect(names).toEqual(expect.arrayContaining(["own:clusters[0]=6", "clusters[0]=1000"]));
});
