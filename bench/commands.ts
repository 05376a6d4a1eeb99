import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { packagePath } from "../src/base/package.js";
import { needCrfsuite } from "./crf.js";
import { documentsOf } from "./data.js";
import { inScratch, race, Skip, speedUp, type Timed, timeProgram } from "./measure.js";

const EVAL = [
  packagePath("bin/timex.js"),
  ..."eval --corpus tempeval3 --tagger crf --features word shape gazetteer --no-cache --no-report".split(" "),
];
const FOLDS = ["--folds", "10"];

function timeEval(flags: string[], folder: string): ReturnType<typeof timeProgram> {
  return timeProgram([process.execPath, ...EVAL, ...flags], folder);
}

export async function benchCommand(): Promise<void> {
  needCrfsuite();
  await documentsOf(["tempeval3"]);
  await inScratch(async (folder) => {
    const [ours, theirs] = await race(
      () => timeEval([], folder),
      () => timeEval(["--set", "engine=crfsuite"], folder),
    );
    console.log(`A whole timex eval, against engine=crfsuite: ${speedUp(ours.seconds, theirs.seconds)}`);
  });
}

/** Two cores may be two threads of one, so two unrelated runs side by side show what the second is worth at best. */
async function timePair(folder: string): Promise<Timed> {
  const start = performance.now();
  const run = (out: string): Promise<unknown> =>
    promisify(execFile)(process.execPath, [...EVAL, ...FOLDS, "--jobs", "1", "--out", out], { cwd: folder });
  await Promise.all([run("left"), run("right")]);
  return { seconds: (performance.now() - start) / 1000 };
}

export async function benchJobs(): Promise<void> {
  if (availableParallelism() < 2) throw new Skip("it needs two cores.");
  await documentsOf(["tempeval3"]);
  await inScratch(async (folder) => {
    const withJobs = (jobs: string) => (): Timed => ({
      seconds: timeEval([...FOLDS, "--jobs", jobs, "--out", jobs], folder).wall,
    });
    const [two, one, pair] = await race(withJobs("2"), withJobs("1"), () => timePair(folder));
    const resultsOf = (out: string): Buffer => readFileSync(join(folder, out, "results.json"));
    const same = resultsOf("2").equals(resultsOf("1"));
    console.log(`Ten folds, --jobs 2 against --jobs 1, in wall time: ${speedUp(two.seconds, one.seconds)}`);
    console.log(`  results.json ${same ? "is identical" : "DIFFERS"}`);
    console.log(`  Two --jobs 1 runs at once, against one after the other: ${speedUp(pair.seconds, 2 * one.seconds)}`);
    if (!same) process.exitCode = 1;
  });
}
