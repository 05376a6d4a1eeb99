// `npm run bench [section…] [-- --misses]`. docs/performance.md gives the method.
import { cpus } from "node:os";
import { resolve } from "node:path";
import { unknownName } from "../src/base/suggest.js";
import { kernelName } from "../src/learn/backend.js";
import { benchCalibration } from "./calibration.js";
import { benchCommand, benchJobs } from "./commands.js";
import { benchCrf, benchScaling } from "./crf.js";
import { benchLanguages } from "./languages.js";
import { Skip } from "./measure.js";
import { benchNormalize } from "./normalize.js";
import { benchParser } from "./parser.js";
import { benchPhrases } from "./phrases/run.js";
import { benchPos } from "./pos.js";
import { benchReading } from "./reading.js";
import { benchReport } from "./report.js";
import { benchSnips } from "./snips.js";
import { benchStates } from "./states.js";
import { benchStream } from "./stream.js";
import { benchSvm } from "./svm.js";
import { benchSynTime } from "./syntime.js";
import { benchAwkwardText, benchTagging } from "./tagging.js";

const words = process.argv.slice(2);

const SECTIONS = new Map<string, () => Promise<void>>([
  ["crf", benchCrf],
  ["states", benchStates],
  ["svm", benchSvm],
  ["tagging", benchTagging],
  ["awkward", benchAwkwardText],
  ["calibration", benchCalibration],
  ["syntime", benchSynTime],
  ["pos", benchPos],
  ["parser", benchParser],
  ["command", benchCommand],
  ["jobs", benchJobs],
  ["scaling", benchScaling],
  ["reading", benchReading],
  ["stream", benchStream],
  ["report", benchReport],
  ["normalize", benchNormalize],
  ["snips", benchSnips],
  ["languages", benchLanguages],
  ["phrases", () => benchPhrases({ misses: words.includes("--misses") })],
]);

const chosen = words.filter((word) => word !== "--misses");
const unknown = chosen.find((name) => !SECTIONS.has(name));
if (unknown !== undefined) {
  console.error(unknownName("section", unknown, SECTIONS.keys()));
  process.exit(2);
}

// The commands that are timed run in another folder.
if (process.env.TIMEX_DATA) process.env.TIMEX_DATA = resolve(process.env.TIMEX_DATA);

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}, ${kernelName()} kernels`);
for (const [name, run] of SECTIONS) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  try {
    await run();
  } catch (error) {
    if (!(error instanceof Skip)) throw error;
    console.log(`Skipped ${name}: ${error.message}`);
  }
}
