import { existsSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { runExperiment } from "../../dist/bundle/index.js";
import { lockOutput } from "../../src/base/lock.js";
import { expectRefusal, jsonl, marked } from "../support/documents.js";
import { scratch, timex } from "../support/environment.js";
import { launchTimex } from "../support/processes.js";

const CORPUS = jsonl(["Monday", "Friday", "today", "May"].map((day) => marked(`It came [${day}] at last.`)));
const EVAL = "eval --test c.jsonl --tagger default --no-report".split(" ");
const BUSY = /another run of timex \(process \d+\) is writing here/;
const filesUnder = (folder) => readdirSync(folder, { recursive: true }).sort();

test.each([
  "eval --test c.jsonl --tagger default",
  "ablate --corpus c.jsonl",
  "train --train c.jsonl",
  "tag c.jsonl",
  "corpus convert c.jsonl --format brat",
  "corpus split c.jsonl",
  "corpus stats c.jsonl",
  "lexicon expand c.jsonl",
  "parser train --train c.jsonl",
])("%s refuses an --out that another run is writing", async (command) => {
  const cwd = scratch({ "c.jsonl": CORPUS });
  onTestFinished(await lockOutput(join(cwd, "out")));
  expectRefusal(timex([...command.split(" "), "--out", "./out"], { cwd }), BUSY);
  expect(existsSync(join(cwd, "out"))).toBe(false);
});

test("the default folder, a report's folder and the library's are reserved too, but not by shards", async () => {
  const cwd = scratch({ "c.jsonl": CORPUS });
  const [, folder] = /Wrote (.*)\./.exec(timex(EVAL, { cwd }).stderr);
  const release = await lockOutput(join(cwd, folder));
  expectRefusal(timex(EVAL, { cwd }), BUSY);
  expectRefusal(timex(["report", folder], { cwd }), BUSY);
  await expect(runExperiment({ corpora: ["sample-news"] }, { out: join(cwd, folder) })).rejects.toThrow(BUSY);
  expect(timex([...EVAL, "--out", folder, "--shard", "1/2"], { cwd }).status).toBe(0);
  release();
  expect(timex(EVAL, { cwd }).status).toBe(0);
  expect(filesUnder(cwd).filter((name) => name.includes(".lock"))).toEqual([]);
});

test("of runs that start together one goes on, even if the folder appears meanwhile", async () => {
  const out = join(scratch(), "new/out");
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => lockOutput(out)));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected", "rejected"]);
  expect(timex(["corpus", "convert", "sample-news:test", "--out", join(out, "beside.jsonl")]).status).toBe(0);
  await expect(lockOutput(out)).rejects.toThrow(BUSY);
  outcomes.find(({ value }) => value).value();
});

test("a killed run's lock does not count, nor another machine's once it has lapsed", async () => {
  const foreign = `out/.lock-0.${"0".repeat(28)}.tmp`;
  const cwd = scratch({ "c.jsonl": CORPUS, [foreign]: "" });
  expectRefusal(timex([...EVAL, "--out", "out"], { cwd }), /on another machine.*remove .*\.lock-0/);
  utimesSync(join(cwd, foreign), 0, 0);
  expect(timex([...EVAL, "--out", "out"], { cwd }).status).toBe(0);

  const waiting = launchTimex(["tag", "--out", "o.jsonl"], { cwd });
  await vi.waitUntil(() => readdirSync(cwd).some((name) => name.startsWith(".lock")), 20_000);
  expectRefusal(timex(["tag", "c.jsonl", "--out", "o.jsonl"], { cwd }), BUSY);
  await waiting.kill();
  expect(timex(["tag", "c.jsonl", "--out", "o.jsonl"], { cwd }).status).toBe(0);
});

test.each([
  ["gone", (file) => rmSync(file)],
  ["cut short", (file) => writeFileSync(file, '{"format": 1, "ro')],
  ["another program's", (file) => writeFileSync(file, "{}")],
])("--no-text removes earlier predictions when results.json is %s, and names what it leaves", (_, damage) => {
  const cwd = scratch({ "c.jsonl": CORPUS, "old.jsonl": CORPUS, "out/predictions/mine/keep.jsonl": CORPUS });
  expect(timex([...EVAL.with(2, "old.jsonl"), "--out", "out"], { cwd }).status).toBe(0);
  expect(filesUnder(join(cwd, "out/predictions"))).toContain(join("old.jsonl", "gold.jsonl"));
  damage(join(cwd, "out/results.json"));
  const { status, stderr } = timex([...EVAL, "--out", "out", "--no-text"], { cwd });
  expect([status, filesUnder(join(cwd, "out/predictions"))]).toEqual([0, ["mine", join("mine", "keep.jsonl")]]);
  expect(stderr).toMatch(/warning: out may still hold corpus text.*predictions\/mine\/keep.jsonl/);
});
