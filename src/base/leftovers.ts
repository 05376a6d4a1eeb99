// A process that is killed cannot remove its temporary files, so their names say whose they are.
import { readdirSync, readlinkSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { codeOf } from "./errors.js";
import { sha256 } from "./hash.js";
import { once } from "./memo.js";

/** Process ids mean something only on one machine, and in one container. */
const machine = once((): string => {
  let container = "";
  try {
    container = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has it.
  }
  return sha256(hostname() + container).slice(0, 8);
});

/** Names this process, in hexadecimal digits. */
export function ownerMark(): string {
  return machine() + process.pid.toString(16).padStart(8, "0");
}

/** The id of the process that a mark names, if it ran on this machine. */
export function localProcessId(mark: string): number | undefined {
  return mark.startsWith(machine()) ? Number.parseInt(mark.slice(8), 16) : undefined;
}

/** Whether the process that a mark names is known to have ended. */
export function hasEnded(mark: string): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number.parseInt(mark.slice(8), 16), 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/** Tidying is never a reason to fail: an entry may be gone, or another user's. A step that fails gives undefined. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

const DAY_MS = 86_400_000;

/**
 * Removes the entries of a folder that ended processes left. `pattern` picks the names, and captures the mark.
 * Another machine's process cannot be asked, so its entry goes once it has lain untouched for a day.
 */
export function clearLeftovers(folder: string, pattern: RegExp): void {
  attempt(() => {
    for (const name of readdirSync(folder)) {
      const mark = pattern.exec(name)?.[1];
      if (mark === undefined) continue;
      attempt(() => {
        const path = join(folder, name);
        const left = mark.startsWith(machine()) ? hasEnded(mark) : Date.now() - statSync(path).mtimeMs > DAY_MS;
        if (left) rmSync(path, { recursive: true, force: true });
      });
    }
  });
}
