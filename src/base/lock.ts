// Keeps two runs from writing one output. Each run first puts down a lock file of its own and then looks for others',
// so two can never both go on, and no run has to take over a lock that a killed one left.
import { randomBytes, randomInt } from "node:crypto";
import { closeSync, mkdirSync, openSync, readdirSync, rmdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { uptime } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "./errors.js";
import { sha256 } from "./hash.js";
import { attempt, hasEnded, localProcessId, ownerMark } from "./leftovers.js";

const LOCK = /^\.lock-[0-9a-f]+\.([0-9a-f]{16})[0-9a-f]{12}\.tmp$/;
const TOUCH_MS = 10_000;
/** Another machine's process cannot be asked whether it lives, so its lock lapses when it lies untouched. */
const LAPSE_MS = 300_000;
/** Two runs that start together each see the other, step back, and try again after a random pause. */
const TRIES = 6;

/** How the paths of an output's locks begin. They lie beside it, or inside it if it is a folder already. */
function lockPrefixes(out: string): { beside: string; inside: string } {
  const path = resolve(out);
  return {
    beside: join(dirname(path), `.lock-${sha256(basename(path)).slice(0, 12)}.`),
    inside: join(path, ".lock-0."),
  };
}

function isHeld(lock: string, mark: string): boolean {
  const age = Date.now() - statSync(lock).mtimeMs;
  // A process id from before the machine's last start may be in use again.
  return localProcessId(mark) === undefined ? age < LAPSE_MS : !hasEnded(mark) && age < 1000 * uptime();
}

/** The locks of other living runs. Those of dead runs are removed. */
function otherLocks(prefix: string, own: string): string[] {
  const folder = dirname(prefix);
  const names = attempt(() => readdirSync(folder)) ?? [];
  return names.flatMap((name) => {
    const mark = LOCK.exec(name)?.[1];
    const lock = join(folder, name);
    if (mark === undefined || lock === own || !lock.startsWith(prefix)) return [];
    if (attempt(() => isHeld(lock, mark))) return [lock];
    attempt(() => rmSync(lock));
    return [];
  });
}

/** Creates a lock file, and gives the way to remove it with the folders that were made for it, if they are empty. */
function putDown(lock: string): () => void {
  // Where this fails, so will the writing of the output, which gives the cause.
  const made = attempt(() => mkdirSync(dirname(lock), { recursive: true }));
  attempt(() => closeSync(openSync(lock, "wx")));
  const touch = setInterval(() => attempt(() => utimesSync(lock, new Date(), new Date())), TOUCH_MS).unref();
  function remove(): void {
    clearInterval(touch);
    process.off("exit", remove);
    attempt(() => {
      rmSync(lock, { force: true });
      for (let folder = dirname(lock); made && folder.length >= made.length; folder = dirname(folder))
        rmdirSync(folder);
    });
  }
  process.on("exit", remove);
  return remove;
}

function refusal(out: string, lock: string): InputError {
  const id = localProcessId(LOCK.exec(basename(lock))?.[1] ?? "");
  const owner = id === undefined ? "on another machine or in another container" : `process ${id}`;
  const fix = `Wait for it to end, or choose another --out. If no such run is alive, remove ${lock}.`;
  return new InputError(`another run of timex (${owner}) is writing here. ${fix}`, { file: out });
}

/** Reserves a file or folder until the function that it gives is called, or the process ends. */
export async function lockOutput(out: string): Promise<() => void> {
  const { beside, inside } = lockPrefixes(out);
  for (let tries = 1; ; tries++) {
    const prefix = attempt(() => statSync(out).isDirectory()) ? inside : beside;
    const own = `${prefix}${ownerMark()}${randomBytes(6).toString("hex")}.tmp`;
    const release = putDown(own);
    const [other] = [beside, inside].flatMap((one) => otherLocks(one, own));
    if (other === undefined) return release;
    release();
    if (tries === TRIES) throw refusal(out, other);
    await sleep(randomInt(5, 60));
  }
}

/** Does work while its output, if it has one, is reserved. */
export async function withOutputLock<T>(out: string | undefined, work: () => Promise<T>): Promise<T> {
  const release = out === undefined ? undefined : await lockOutput(out);
  return work().finally(release);
}
