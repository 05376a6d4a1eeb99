import { chmodSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** A path in timex's cache. */
export function cachePath(...steps: string[]): string {
  const { TIMEX_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return join(TIMEX_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "timex"), ...steps);
}

/** Makes a folder that only its owner can read, or makes it so. */
export function makePrivate(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  chmodSync(folder, 0o700);
}
