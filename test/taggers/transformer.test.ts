// timex's side of the tagger, against a stand-in. python/tests trains real encoders.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { onActivity } from "../../src/base/activity.js";
import { located } from "../../src/base/user-file.js";
import { JobCache } from "../../src/experiment/jobs/cache.js";
import { runJob } from "../../src/experiment/jobs/job.js";
import { openModel, saveModel } from "../../src/taggers/model.js";
import { taggerNamed } from "../../src/taggers/registry.js";
import { marked } from "../support/documents.js";
import { need, ROOT, scratch, timex } from "../support/environment.js";

const TRAINER = join(ROOT, "test/support/trainer.mjs");
const transformer = taggerNamed("transformer");
const optionsFor = (base, folder = scratch()) =>
  located(transformer.options.parse({ base }), (file) => join(folder, file));
const logged = () => readFileSync(process.env.TRAINER_LOG, "utf8").trim().split("\n").map(JSON.parse);

beforeEach((context) => {
  need(context, process.platform !== "win32", "a script that runs as a program");
  vi.stubEnv("TIMEX_PYTHON", TRAINER);
  vi.stubEnv("TRAINER_LOG", join(scratch(), "log"));
});
afterEach(() => vi.unstubAllEnvs());

async function trained(task, documents) {
  const method = { tagger: "transformer", task, options: optionsFor("some/encoder"), seed: 7 };
  const state = await transformer.train(documents, method.options, { ...method, inputs: [] });
  return openModel(saveModel(state, method, { name: "n", documents, notices: [] }), "model");
}

test("a saved model gives time expressions values, and one process serves a stream", async () => {
  const heard = [];
  const stop = onActivity((text) => heard.push(text));
  const model = await trained("timex", [marked("Seen [two days ago].")]);
  const notes = ["", "😀 Fine.\n\nIt began two days ago."].map((text) => ({ ...marked(text), dct: "2024-05-10" }));
  const answers = await Promise.all([1, 2, 3].map(() => model.tagAll(notes)));
  stop();
  for (const found of answers) {
    expect(found.map(({ spans }) => spans)).toMatchObject([[], [{ start: 19, end: 31, value: "2024-05-08" }]]);
  }
  expect(logged().map(({ step }) => step)).toEqual(["train", "load", "tag", "load", "tag", "tag"]);
  expect(heard).toEqual(["transformer: epoch 1/1"]);
});

test("entities keep their labels, and a crash is reported and outlived", async () => {
  const note = marked("Gave [oral iron|O] for [chest pain|B-x y].");
  const model = await trained("entities", [note]);
  await expect(model.tagAll([marked("A crash.")])).rejects.toThrow(/cannot tag.*Python failed.*the device is gone/s);
  expect(await model.tagAll([note])).toEqual([note]);
});

test("it is a component of the ensemble", async () => {
  const notes = [1, 2, 3, 4, 5, 6].map((bed) => marked(`Bed ${bed} was seen [yesterday].`));
  const components = [{ tagger: "transformer", base: "some/encoder" }];
  const options = located(taggerNamed("ensemble").options.parse({ components, componentFolds: 2 }), (file) => file);
  const job = { tagger: "ensemble", options, task: "timex", seed: 1, train: notes, test: [marked("Left yesterday.")] };
  expect((await runJob(job)).result.spans).toEqual([[{ start: 5, end: 14 }]]);
});

test("a base is a folder if there is one, and the cache sees its content and the trainer's setup", () => {
  const keyOf = (options) => new JobCache(() => {}).keyOf({ tagger: "transformer", options, train: [], test: [] });
  const [first, moved, edited] = ["1", "1", "2"].map((text) => optionsFor("my/bert", scratch({ "my/bert/a": text })));
  const before = keyOf(first);
  expect(logged()[0].base).toBe(first.base.path);
  expect(keyOf(edited)).not.toBe(before);
  expect(keyOf(moved)).toBe(before);
  vi.stubEnv("TRAINER_VERSION", "2");
  expect(keyOf(optionsFor("my/bert", scratch({ "my/bert/a": "1" })))).not.toBe(before);
  expect(optionsFor("my/bert").base).toBe("my/bert");
  expect(() => optionsFor("./my/bert")).toThrow(/my\/bert/);
});

test("a missing Python and a refused base are named by the check", () => {
  expect(() => transformer.check(optionsFor("nobody/gpt"))).toThrow("fine-tune nobody/gpt: it is not a text encoder.");
  vi.stubEnv("TIMEX_PYTHON", "absent-python");
  expect(() => transformer.check(optionsFor("a/b"))).toThrow(
    /no "absent-python".*pip install ".*python\[transformer]"/,
  );
});

test("it runs in folds and seeds, with progress and no --allow-code", () => {
  const lines = ["a", "b"].map((id) => JSON.stringify({ text: `${id} today`, spans: [{ start: 2, end: 7 }] }));
  const spec = "{ train: a.jsonl, folds: 2, seeds: [5, 6], systems: [{ tagger: transformer, base: some/encoder }] }";
  const cwd = scratch({ "a.jsonl": lines.join("\n"), "spec.yaml": spec });
  const { stdout, stderr } = timex(["eval", "spec.yaml", "--no-report", "--jobs", "1"], { cwd });
  expect(stderr).toContain("transformer: epoch 1/1");
  expect(stdout).toMatch(/transformer +100\.0/);
  expect(logged().flatMap(({ settings }) => settings?.seed ?? [])).toEqual([5, 6, 5, 6]);
});
