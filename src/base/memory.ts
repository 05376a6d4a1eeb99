// V8 aborts the process when its heap is full, and that cannot be caught. So the loops that fill it ask here first.
import { InputError } from "./errors.js";

/** Roughly in characters of input. */
const WORK_BETWEEN_CHECKS = 2 ** 17;
/** The part of V8's limit that only new objects may use. */
const YOUNG_BYTES = 48 * 2 ** 20;
/** V8 gives up soon after this share is in use, as it then does little but collect garbage. */
const FULL = 0.8;

/** It is not a fault of one row or file, so it ends even a run that skips those. */
class OutOfMemory extends InputError {}

export function isBadItem(error: unknown): error is InputError {
  return error instanceof InputError && !(error instanceof OutOfMemory);
}

let isWatched = false;
let work = 0;
let nextCollection = FULL;

// Loading these modules would slow every short command.
const v8 = (): typeof import("node:v8") => process.getBuiltinModule("node:v8");

function collectGarbage(): void {
  v8().setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("gc")();
}

/** For the command's own thread. Other threads end with an error by themselves, and a library's heap is its host's. */
export function watchMemory(): void {
  isWatched = true;
}

/** Where memory is plentiful, V8 lets a heap grow to four times what it holds before it collects. */
export function collectSooner(): void {
  v8().setFlagsFromString("--heap-growing-percent=30");
}

/** Notes some work, and stops it if the heap is nearly full, or would be with `coming` more bytes. */
export function checkMemory(amount: number, coming = 0): void {
  work += amount;
  if (!isWatched || work < WORK_BETWEEN_CHECKS) return;
  work = 0;
  const limit = v8().getHeapStatistics().heap_size_limit - YOUNG_BYTES;
  const share = (): number => (v8().getHeapStatistics().used_heap_size + coming) / limit;
  if (share() < nextCollection) return;
  collectGarbage();
  nextCollection = Math.max(FULL, share() + 0.05);
  if (share() < FULL) return;
  const megabytes = Math.round(limit / 2 ** 20);
  const fix = `Split the input, or allow more with NODE_OPTIONS=--max-old-space-size=${2 * megabytes}.`;
  throw new OutOfMemory(`timex ran out of memory: Node allows it ${megabytes} MB. ${fix}`);
}
