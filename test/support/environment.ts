import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/timex.js");
/** Node's arguments for the command. Most runs in tests end before optimised code would pay, so V8 is told to wait longer. */
export const COMMAND = ["--interrupt-budget=1000000", BIN];

/** Skips a test, saying why, when something that it needs is absent. The project's CI must have everything. */
export function need(context, present, what) {
  if (present) return;
  if (process.env.TIMEX_REQUIRE_ALL) throw new Error(`this test may not be skipped here, and it needs ${what}`);
  context.skip(`needs ${what}`);
}

/** The folder that an environment variable names, once it is known to hold the given entries. */
export function needFolder(context, variable, ...entries) {
  const folder = process.env[variable] ? resolve(process.env[variable]) : "";
  const present = folder !== "" && entries.every((entry) => existsSync(join(folder, entry)));
  need(context, present, `${variable} to name a folder with ${entries.join(", ")}`);
  return folder;
}

/** A temporary folder that holds the given files and is removed when the test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "timex-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** An environment that keeps the command's cache and data inside `folder`. */
export function isolatedEnv(folder, env = {}) {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY, FORCE_COLOR, TIMEX_DATA, ...inherited } = process.env;
  return { ...inherited, TIMEX_CACHE: join(folder, ".cache"), XDG_DATA_HOME: join(folder, ".data"), ...env };
}

/** Runs the built command as a user would. */
export function timex(args, { cwd = scratch(), env = {}, input = "" } = {}) {
  const options = { cwd, env: isolatedEnv(cwd, env), input, encoding: "utf8", maxBuffer: 2 ** 28 };
  return spawnSync(process.execPath, [...COMMAND, ...args], options);
}
