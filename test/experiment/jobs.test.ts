import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectRefusal, jsonl, resultsOf, sample } from "../support/documents.js";
import { BIN, isolatedEnv, scratch, timex } from "../support/environment.js";
import { crfFault } from "../support/processes.js";

const FOLDS = ["eval", "--corpus", "sample-news", "--folds", "3", "--tagger", "bio", "crf"];
const cached = ({ stderr }) => stderr.match(/\(cached\)/g)?.length ?? 0;
const entries = (cwd) => readdirSync(join(cwd, ".cache/jobs")).map((name) => join(cwd, ".cache/jobs", name));
const started = (args, cwd) => spawn(process.execPath, [BIN, ...args, "--no-report"], { cwd, env: isolatedEnv(cwd) });

describe("the cache", () => {
  test("serves a repeated run, and the unchanged part of an edited one", () => {
    const cwd = scratch();
    const [first, second] = [resultsOf(FOLDS, { cwd }), resultsOf(FOLDS, { cwd })];
    expect([cached(first), cached(second), second.stdout]).toEqual([0, 6, first.stdout]);
    expect(cached(resultsOf([...FOLDS, "--set", "l2=1"], { cwd }))).toBe(3);
    expect(cached(resultsOf([...FOLDS, "--no-cache"], { cwd }))).toBe(0);
    expect(cached(resultsOf(FOLDS, { cwd, env: { TIMEX_KERNELS: "plain" } }))).toBe(0);
  });

  test("notices one changed annotation", () => {
    const [first, ...rest] = sample("sample-news", "train");
    const cwd = scratch({ "c.jsonl": jsonl([first, ...rest]) });
    const args = ["eval", "--train", "c.jsonl", "--test", "sample-news"];
    resultsOf(args, { cwd });
    writeFileSync(join(cwd, "c.jsonl"), jsonl([{ ...first, spans: first.spans.slice(1) }, ...rest]));
    expect(cached(resultsOf(args, { cwd }))).toBe(0);
  });

  test("recomputes entries that are cut short, altered or swapped", () => {
    const cwd = scratch();
    const { stdout } = resultsOf(FOLDS, { cwd });
    const [cut, altered, swapped, other] = entries(cwd);
    writeFileSync(cut, readFileSync(cut).subarray(0, 200));
    writeFileSync(altered, readFileSync(altered, "utf8").replace('"end":', '"end":1'));
    writeFileSync(swapped, readFileSync(other));
    const again = resultsOf(FOLDS, { cwd });
    expect([cached(again), again.stdout]).toEqual([3, stdout]);
  });

  test("is private, and clears nothing but its own files", () => {
    const cwd = scratch({ ".cache/jobs/notes.txt": "mine" });
    resultsOf(FOLDS, { cwd });
    expect(statSync(join(cwd, ".cache/jobs")).mode & 0o077).toBe(0);
    expect(timex(["cache", "clear"], { cwd }).stdout).toMatch(/6 jobs/);
    expect(entries(cwd)).toEqual([join(cwd, ".cache/jobs/notes.txt")]);
  });

  test("that cannot be written is one warning", () => {
    const { stderr } = resultsOf(FOLDS, { cwd: scratch({ ".cache": "a file" }) });
    expect(stderr.match(/warning: jobs are not being cached/g)).toHaveLength(1);
  });

  test("can be shared by two runs at once", async () => {
    const cwd = scratch();
    const runs = ["a", "b"].map((out) => once(started([...FOLDS, "--out", out], cwd), "close"));
    expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0]);
    expect(readFileSync(join(cwd, "a/results.json"))).toEqual(readFileSync(join(cwd, "b/results.json")));
    expect(entries(cwd)).toHaveLength(6);
  });
});

test("Ctrl-C exits with 130, leaves only finished jobs, and the next run resumes", async () => {
  const cwd = scratch();
  const args = [...FOLDS, "--repeats", "8", "--jobs", "1"];
  const child = started(args, cwd);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect((await once(child, "close"))[0]).toBe(130);
  expect(readdirSync(cwd)).toEqual([".cache"]);
  const kept = entries(cwd).length;
  expect(kept).toBeGreaterThan(0);
  expect(cached(resultsOf(args, { cwd }))).toBe(kept);
});

test.each([
  ["exits", "process.exit(9)", /died: it exited with status 9/],
  ["throws", "setImmediate(() => { throw new Error('struck') }); return new Promise(() => {})", /died: struck/],
  ["runs out of memory", "for (const all = []; ; ) all.push(new Array(1e4).fill({}))", /ran out of memory/],
])("a worker that %s fails its job with the reason, and finished jobs are kept", (_how, fault, reason) => {
  const cwd = scratch({ "hook.cjs": crfFault(fault) });
  const env = { NODE_OPTIONS: "--require ./hook.cjs --max-old-space-size=200" };
  const run = timex([...FOLDS, "--jobs", "1"], { cwd, env });
  expectRefusal(run, /the job "crf on sample-news:train, fold 1" failed: .* Finished jobs \(1\) are in the cache/);
  expect(run.stderr).toMatch(reason);
  expect(cached(resultsOf(FOLDS, { cwd }))).toBe(1);
});
