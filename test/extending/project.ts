import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { jsonl } from "../support/documents.js";
import { ROOT, scratch, timex } from "../support/environment.js";

/** Each line has two words in the same frame, of which `target` is a drug. */
export function notes(count, target, other) {
  return Array.from({ length: count }, (_, index) => {
    const words = index % 2 === 0 ? [target(index), other(index)] : [other(index), target(index)];
    const text = `Bed ${index} had ${words[0]} today. She had ${words[1]} today.`;
    const start = text.indexOf(target(index));
    return { id: `note ${index}`, text, spans: [{ start, end: start + target(index).length, type: "drug" }] };
  });
}

export const DRUGS = notes(
  12,
  (index) => ["aspirin", "iron"][index % 2],
  () => "lunch",
);

export const MEMORIZER = {
  name: "Mine",
  tagger: "command",
  train: ["node", "mine.mjs", "train", "{train}", "{model}"],
  tag: ["node", "mine.mjs", "tag", "{model}", "{input}", "{output}"],
};

/** A folder with study/spec.yaml and its files. Commands are run from above it, with a temporary folder of their own. */
export function project(spec, files = {}) {
  const own = {
    "spec.yaml": stringify({ task: "entities", train: "notes.jsonl", folds: 2, resamples: 0, ...spec }),
    "notes.jsonl": jsonl(DRUGS),
    "mine.mjs": readFileSync(join(ROOT, "test/support/memorizer.mjs")),
    ...files,
  };
  const inStudy = Object.entries(own).map(([name, content]) => [`study/${name}`, content]);
  const cwd = scratch({ ...Object.fromEntries(inStudy), "tmp/.keep": "" });
  const env = { TMPDIR: join(cwd, "tmp") };
  const path = (name) => join(cwd, name);
  const read = (name) => readFileSync(path(name), "utf8");
  const run = (...args) => timex(args, { cwd, env });
  const evalArgs = ["eval", "study/spec.yaml", "--out", "out", "--no-report"];
  return {
    cwd,
    env,
    path,
    read,
    run,
    evalArgs,
    attempt: (...flags) => run(...evalArgs, "--allow-code", ...flags),
    /** Gives the rows, and the labels of the jobs that were not in the cache. */
    evaluate(...flags) {
      const { status, stderr } = run(...evalArgs, "--allow-code", ...flags);
      if (status !== 0) throw new Error(stderr);
      const { jobs } = JSON.parse(read("out/timings.json"));
      const computed = jobs.filter(({ cached }) => !cached).map(({ job }) => job);
      return { ...JSON.parse(read("out/results.json")), computed, stderr };
    },
    /** The memorizer's starts since this was last called. */
    calls() {
      if (!existsSync(path("study/calls.jsonl"))) return [];
      const lines = read("study/calls.jsonl").trim().split("\n");
      rmSync(path("study/calls.jsonl"));
      return lines.map((line) => JSON.parse(line));
    },
  };
}

export const f1 = (row) => row.scores.strict.f1;

export const systemsIn = (labels) => [...new Set(labels.map((label) => label.replace(/ on .*/, "")))].sort();
