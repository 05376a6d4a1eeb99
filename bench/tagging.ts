import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packagePath } from "../src/base/package.js";
import { compilerFlags } from "../src/stream/warm-up.js";
import { documentsOf } from "./data.js";
import { inScratch, race, speedUp, type Timed, timeProgram } from "./measure.js";

const SENTENCE = "The patient was seen three days ago and will return on 14 June.";
const WORDS = 3_000_000;
const RUNS = [" ", "7", "1 ", "1-", "a.", "the last ", "January ", "3 to ", "May 5, ", "😀", "\ud800", "é", "Easter "];
const RULES = `yest = yesterday\n<number> sleeps = <number> days\nnever: day room\nsure: ${"(la | la la)? ".repeat(20)}la => now`;
const RUNS_UNDER_RULES = ["yest ", "3 sleeps ", "day room ", "la "];
const SHORT = 10_000;

const TIMEX = [process.execPath, packagePath("bin/timex.js"), "tag"];

/** chrono-node at its best: English alone, as CommonJS. */
function writeChronoScript(folder: string, body: string): void {
  const english = JSON.stringify(createRequire(import.meta.url).resolve("chrono-node/en"));
  const found =
    "(text, date) => parse(text, date).map((one) => ({ start: one.index, text: one.text, value: one.date() }))";
  writeFileSync(join(folder, "chrono.cjs"), `const { parse } = require(${english});\nconst found = ${found};\n${body}`);
}

/** The script runs with and without the V8 flags that timex sets for itself, and its better time counts. */
async function againstChrono(folder: string, ours: string[], theirs: string[]): Promise<[us: Timed, them: Timed]> {
  const [us, plain, tuned] = await race(
    () => timeProgram([...TIMEX, ...ours], folder),
    () => timeProgram([process.execPath, "chrono.cjs", ...theirs], folder),
    () => timeProgram([process.execPath, ...compilerFlags(), "chrono.cjs", ...theirs], folder),
  );
  return [us, plain.seconds < tuned.seconds ? plain : tuned];
}

async function coldStart(folder: string): Promise<void> {
  writeChronoScript(folder, "console.log(JSON.stringify(found(process.argv[2])));");
  const [us, them] = await againstChrono(folder, ["--text", SENTENCE, "--dct", "2024-05-10"], [SENTENCE]);
  const times = `${us.seconds.toFixed(2)} s against ${them.seconds.toFixed(2)} s`;
  console.log(`  A cold timex tag --text: ${(us.seconds / them.seconds).toFixed(2)}× its time (${times})`);
}

/** TempEval-3 silver, over and over. Each copy has other digits, so that its dates and amounts are new. */
async function newsLines(): Promise<string[]> {
  const silver = await documentsOf(["te3-silver"]);
  const lines: string[] = [];
  for (let words = 0; words < WORDS; ) {
    const { text: original, dct } = silver[lines.length % silver.length];
    const copy = Math.floor(lines.length / silver.length);
    const text = original.replace(/[1-9](?!\d)/g, (digit) => String(((Number(digit) - 1 + copy) % 9) + 1));
    lines.push(JSON.stringify({ id: String(lines.length), text, dct }));
    words += text.split(/\s+/).length;
  }
  return lines;
}

async function bulk(folder: string): Promise<void> {
  writeFileSync(join(folder, "news.jsonl"), (await newsLines()).join("\n"));
  writeChronoScript(
    folder,
    `const rows = require("fs").readFileSync("news.jsonl", "utf8").split("\\n").map((line) => JSON.parse(line));
    const lines = rows.map((row) => JSON.stringify({ ...row, spans: found(row.text, new Date(row.dct)) }));
    process.stdout.write(lines.join("\\n"));`,
  );
  const [us, them] = await againstChrono(folder, ["news.jsonl", "--jobs", "1", "--format", "jsonl"], []);
  console.log(`  3 million words of news as JSON Lines, with values: ${speedUp(us.seconds, them.seconds)}`);
}

async function awkwardText(pieces: readonly string[], rules?: string): Promise<void> {
  // The built code, as users run it.
  const { tag }: typeof import("../src/index.js") = await import(packagePath("dist/bundle/index.js"));
  function timed(texts: readonly string[]): Timed {
    const before = process.cpuUsage();
    for (const text of texts) tag(text, { rules });
    const { user, system } = process.cpuUsage(before);
    return { seconds: (user + system) / 1e6 };
  }
  for (const piece of pieces) {
    const [short, long] = await race(
      () => timed(new Array(8).fill(piece.repeat(SHORT))),
      () => timed([piece.repeat(8 * SHORT)]),
    );
    const name = `${JSON.stringify(piece)}${rules === undefined ? "" : ", under a rules file"}`;
    console.log(`  ${name}: ${((8 * long.seconds) / short.seconds).toFixed(1)}× the time`);
  }
}

export async function benchTagging(): Promise<void> {
  console.log('timex tag against a script on require("chrono-node/en"), in whole-process CPU time');
  await inScratch(coldStart);
  await inScratch(bulk);
}

export async function benchAwkwardText(): Promise<void> {
  console.log("The default tagger on a run 8 times as long (linear time gives 8, and quadratic 64)");
  await awkwardText(RUNS);
  await awkwardText(RUNS_UNDER_RULES, RULES);
}
