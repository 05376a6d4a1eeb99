import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { packagePath } from "../src/base/package.js";
import { needCrfsuite } from "./crf.js";
import { documentsOf } from "./data.js";
import { inScratch, race, Skip, speedUp, timeProgram } from "./measure.js";

const EVAL = "eval --corpus tempeval3 --tagger crf --features word shape gazetteer --no-cache --no-report".split(" ");

function timeEval(flags: string[], folder: string): ReturnType<typeof timeProgram> {
  return timeProgram([process.execPath, packagePath("bin/timex.js"), ...EVAL, ...flags], folder);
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

export async function benchJobs(): Promise<void> {
  if (availableParallelism() < 2) throw new Skip("it needs two cores.");
  await documentsOf(["tempeval3"]);
  await inScratch(async (folder) => {
    const withJobs = (jobs: string) => () => {
      const { wall } = timeEval(["--folds", "10", "--jobs", jobs, "--out", jobs], folder);
      return { seconds: wall, results: readFileSync(join(folder, jobs, "results.json")) };
    };
    const [two, one] = await race(withJobs("2"), withJobs("1"));
    const same = two.results.equals(one.results);
    console.log(`Ten folds, --jobs 2 against --jobs 1, in wall time: ${speedUp(two.seconds, one.seconds)}`);
    console.log(`  results.json ${same ? "is identical" : "DIFFERS"}`);
    if (!same) process.exitCode = 1;
  });
}
