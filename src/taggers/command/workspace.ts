// A command's files hold corpus text, and its processes may outlive timex. Both must go however the run ends:
// by `withWorkspace` as a rule, by the sweep on Ctrl-C, and by the keeper if the thread or the process is killed.
import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileError } from "../../base/files.js";
import { clearLeftovers, ownerMark } from "../../base/leftovers.js";
import { once } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";

const PREFIX = "timex-command-";
const PID_FILE = "pid";
/** How long a program has between SIGTERM and SIGKILL. A client such as `docker run` needs it to pass the signal on. */
const GRACE_MS = 300;

/** Signals a process and all that it started. Tells whether any was there. */
function signalGroup(pid: number, signal: NodeJS.Signals): boolean {
  if (process.platform === "win32") return spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]).status === 0;
  try {
    return process.kill(-pid, signal);
  } catch {
    return false;
  }
}

export function noteProcess(workspace: string, pid: number): void {
  writeFileSync(join(workspace, PID_FILE), String(pid));
}

/** Ends the workspace's program and its children. It blocks, since it also runs while the process exits. */
export function endProcess(workspace: string): void {
  let pid: number;
  try {
    pid = Number(readFileSync(join(workspace, PID_FILE), "utf8"));
  } catch {
    return; // None is running.
  }
  if (pid > 1 && signalGroup(pid, "SIGTERM")) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, GRACE_MS);
    signalGroup(pid, "SIGKILL");
  }
  rmSync(join(workspace, PID_FILE), { force: true });
}

export function clearWorkspace(workspace: string): void {
  endProcess(workspace);
  rmSync(workspace, { recursive: true, force: true, maxRetries: 3 });
}

/** Has the main thread clear every thread's workspaces before the process exits. */
export const sweepAtExit = once((): void => {
  // What a power cut left.
  clearLeftovers(tmpdir(), new RegExp(`^${PREFIX}([0-9a-f]{16})-`));
  process.once("exit", () => {
    try {
      const own = readdirSync(tmpdir()).filter((name) => name.startsWith(`${PREFIX}${ownerMark()}-`));
      for (const name of own) clearWorkspace(join(tmpdir(), name));
    } catch {
      // The keepers try too.
    }
  });
});

/** Lends `work` a private folder for one start of a program. */
export async function withWorkspace<T>(work: (workspace: string) => Promise<T>): Promise<T> {
  const workspace = resolve(tmpdir(), `${PREFIX}${ownerMark()}-${randomBytes(6).toString("hex")}`);
  const keeper = spawn(process.execPath, [packagePath("dist/taggers/command/keeper.js"), workspace], {
    // In a session of its own, where the terminal's Ctrl-C does not reach it.
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
    windowsHide: true,
  });
  const kept = new Promise((ended) => keeper.on("error", ended).on("exit", ended));
  try {
    try {
      mkdirSync(workspace, { mode: 0o700 });
    } catch (error) {
      throw fileError("write", workspace, error);
    }
    return await work(workspace);
  } finally {
    clearWorkspace(workspace);
    keeper.kill("SIGKILL");
    await kept;
  }
}
