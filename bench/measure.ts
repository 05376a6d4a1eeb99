import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Thrown by a section that lacks something, with what that is. */
export class Skip extends Error {}

/** Each figure is the median of this many measurements. Rivals take turns, so that a busy spell hits both. */
const ROUNDS = Math.max(1, Number(process.env.TIMEX_BENCH_ROUNDS) || 3);

export interface Timed {
  readonly seconds: number;
}

/** Measures each rival in turn, again and again, and gives each one's median run. */
export async function race<T extends Timed>(...rivals: (() => T | Promise<T>)[]): Promise<T[]> {
  const runs = rivals.map((): T[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, rival] of rivals.entries()) runs[i].push(await rival());
  }
  return runs.map((all) => all.sort((a, b) => a.seconds - b.seconds)[ROUNDS >> 1]);
}

/** Runs a program, and gives its wall time and the CPU time of all its threads and children. */
export function timeProgram(command: string[], cwd: string): Timed & { readonly wall: number } {
  const start = performance.now();
  const script = '"$@" >/dev/null && times';
  const times = execFileSync("bash", ["-c", script, "bash", ...command], { cwd, encoding: "utf8", stdio: "pipe" });
  const wall = (performance.now() - start) / 1000;
  const [user, system] = [...times.matchAll(/(\d+)m([\d.,]+)s/g)]
    .slice(-2)
    .map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds.replace(",", ".")));
  return { seconds: user + system, wall };
}

export async function inScratch(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "timex-bench-"));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** `12.30× as fast (0.80 s against 9.84 s)` */
export function speedUp(ours: number, theirs: number): string {
  return `${(theirs / ours).toFixed(2)}× as fast (${ours.toFixed(2)} s against ${theirs.toFixed(2)} s)`;
}

/** `329.32 against 329.35 (-0.007%)` */
export function objectives(ours: number, theirs: number): string {
  const percent = 100 * (ours / theirs - 1);
  return `${ours.toFixed(2)} against ${theirs.toFixed(2)} (${percent > 0 ? "+" : ""}${percent.toFixed(3)}%)`;
}
