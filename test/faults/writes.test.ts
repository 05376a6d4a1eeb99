import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { temporaryName } from "../../src/base/files.js";
import { clearLeftovers } from "../../src/base/leftovers.js";
import { seededRandom } from "../../src/base/random.js";
import { expectRefusal, jsonl, marked } from "../support/documents.js";
import { BIN, isolatedEnv, need, scratch, timex } from "../support/environment.js";
import { launchTimex } from "../support/processes.js";
import { below, SCALE, SEED, TIMEOUT } from "./mutate.js";

vi.setConfig({ testTimeout: TIMEOUT });

const DAYS = ["Monday", "Tuesday", "Friday", "Sunday", "today", "yesterday"];
const CORPUS = jsonl(DAYS.map((day, i) => marked(`Note ${i} came [${day}] at last.`)));
const SHARED = "--features word shape --jobs 1".split(" ");
const COMMANDS = {
  eval: ["eval", "--corpus", "c.jsonl", "--folds", "3", ...SHARED, "--no-report", "--out", "out"],
  train: ["train", "--train", "c.jsonl", ...SHARED, "--out", "out/m.model"],
  tag: "tag c.jsonl --tagger syntime --set posConditions=none --format jsonl --out out/tagged.jsonl".split(" "),
};

/** Loaded into the command, it strikes in the middle of a write or before a rename, or makes `out` read-only. */
const HOOK = `const fs = require("node:fs");
const { KILL_AT, READ_ONLY } = process.env;
let steps = 0;
for (const name of ["writeFileSync", "renameSync"]) {
  const real = fs[name];
  fs[name] = (path, content, ...rest) => {
    if (++steps !== Number(KILL_AT)) return real(path, content, ...rest);
    if (name === "writeFileSync") real(path, content.slice(0, content.length >> 1), ...rest);
    process.kill(process.pid, "SIGKILL");
  };
}
const access = fs.accessSync;
if (READ_ONLY) fs.accessSync = (path, mode) => {
  if (!/out$/.test(path)) return access(path, mode);
  throw Object.assign(new Error(READ_ONLY), { code: READ_ONLY });
};
require("node:module").syncBuiltinESMExports();`;
const struck = (env) => ({ NODE_OPTIONS: "--require ./hook.cjs", ...env });

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
const leftovers = (cwd) => filesUnder(cwd).filter((name) => /\.tmp$|\.partial/.test(name));

/** What is in `out`, but for temporary files, the rows that a stopped `tag` keeps, and timings. */
function outputs(cwd) {
  const names = filesUnder(join(cwd, "out")).filter((name) => !/\.tmp$|\.partial|timings/.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(cwd, "out", name), "latin1")]));
}

/** A folder where a command has run, and whose corpus has grown since, so that the next run writes something else. */
function afterOneRun(args) {
  const cwd = scratch({ "c.jsonl": CORPUS, "hook.cjs": HOOK });
  expect(timex(args, { cwd }).status).toBe(0);
  writeFileSync(join(cwd, "c.jsonl"), CORPUS + jsonl([marked(`It was [May]. ${"Filler words. ".repeat(99)}`)]));
  return { cwd, earlier: outputs(cwd) };
}

test.each([
  // With its jobs cached, eval writes seven files and then renames them.
  ["eval", 3, 14],
  ["train", 1, 2],
  ["tag", 1, 1],
])(
  "after kill -9 in %s, each file is the old or the new one, and the next run tidies up",
  async (name, kills, steps) => {
    const args = COMMANDS[name];
    const { cwd, earlier } = afterOneRun(args);
    const random = seededRandom(SEED);
    const seen = [];
    if (name === "eval") {
      const run = launchTimex(args, { cwd });
      await run.says(/\[1\/3\]/);
      await sleep(below(random, 20));
      await run.kill();
      seen.push(outputs(cwd));
      expect(timex([...args, "--out", "other"], { cwd }).stderr).toMatch(/\(cached\)/);
    }
    for (let kill = 0; kill < kills * SCALE; kill++) {
      expect(timex(args, { cwd, env: struck({ KILL_AT: String(1 + below(random, steps)) }) }).signal).toBe("SIGKILL");
      expect(leftovers(cwd)).not.toEqual([]);
      seen.push(outputs(cwd));
    }
    expect(timex(args, { cwd }).status).toBe(0);
    const later = outputs(cwd);
    expect(later).not.toEqual(earlier);
    expect(leftovers(cwd)).toEqual([]);
    for (const files of seen) {
      expect(Object.keys(files)).toEqual(Object.keys(earlier));
      expect(Object.keys(files).filter((file) => ![earlier[file], later[file]].includes(files[file]))).toEqual([]);
    }
  },
);

test.for(Object.keys(COMMANDS))(
  "a full disk or a read-only folder stops %s, and its earlier files stay",
  (name, context) => {
    need(context, process.platform !== "win32", "a shell with ulimit");
    const args = COMMANDS[name];
    const { cwd, earlier } = afterOneRun(args);
    // As on a full disk, the system takes the start of a file and refuses the rest.
    const limited = ["-c", 'ulimit -f 1 && exec "$@"', "sh", process.execPath, BIN, ...args];
    expectRefusal(
      spawnSync("sh", limited, { cwd, env: isolatedEnv(cwd), encoding: "utf8" }),
      /out.*: cannot write: the file would be larger/,
    );
    // Permissions do not bind root, who may be running the tests.
    const readOnly = timex(args, { cwd, env: struck({ READ_ONLY: "EROFS" }) });
    expectRefusal(readOnly, /^error: out.*: cannot write: the file system is read-only/);
    expect([outputs(cwd), leftovers(cwd)]).toEqual([earlier, []]);
  },
);

test("the temporary files of a living writer stay, as do another machine's for a day", () => {
  const [fresh, old] = ["a", "b"].map((name) => `.${name}.${"0".repeat(28)}.tmp`);
  const folder = scratch({ [fresh]: "", [old]: "", ".mine.tmp": "" });
  for (const name of [old, ".mine.tmp"]) utimesSync(join(folder, name), 0, 0);
  const living = temporaryName(join(folder, "c"));
  writeFileSync(living, "");
  utimesSync(living, 0, 0);
  clearLeftovers(folder, /\.([0-9a-f]{16})[0-9a-f]{12}\.tmp$/);
  expect(
    readdirSync(folder)
      .sort()
      .map((name) => join(folder, name)),
  ).toEqual([join(folder, fresh), living, join(folder, ".mine.tmp")]);
});
