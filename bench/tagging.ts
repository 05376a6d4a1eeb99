import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../src/base/package.js";
import type { Document } from "../src/text/document.js";
import { documentsOf, NEWS } from "./data.js";
import { inScratch, race, type Timed, timeProgram } from "./measure.js";

const SENTENCE = "The patient was seen three days ago and will return on 14 June.";
const RUNS = [" ", "7", "1 ", "1-", "a.", "the last ", "January ", "3 to ", "May 5, ", "😀", "\ud800"];
const SHORT = 10_000;

type Tagging = (document: Pick<Document, "text" | "dct">) => unknown;

function timed(tagging: Tagging, documents: readonly Pick<Document, "text" | "dct">[]): Timed & { words: number } {
  const before = process.cpuUsage();
  for (const document of documents) tagging(document);
  const { user, system } = process.cpuUsage(before);
  const words = documents.reduce((sum, { text }) => sum + (text.match(/\S+/g)?.length ?? 0), 0);
  return { seconds: (user + system) / 1e6, words };
}

/** After a warm-up, each round tags the next of `parts`. */
async function compare(title: string, ours: Tagging, theirs: Tagging, parts: Document[][]): Promise<void> {
  const rivals = [ours, theirs].map((tagging) => {
    let round = 0;
    return () => {
      const { seconds, words } = timed(tagging, parts[round++ % parts.length]);
      return { seconds: seconds / words };
    };
  });
  for (const rival of [...rivals, ...rivals, ...rivals]) rival();
  const [us, them] = (await race(...rivals)).map(({ seconds }) => Math.round(1 / seconds));
  const rates = `${us.toLocaleString("en-US")} against ${them.toLocaleString("en-US")}`;
  console.log(`  ${title}: ${(us / them).toFixed(2)}× (${rates})`);
}

async function coldStart(folder: string): Promise<void> {
  const script = join(folder, "chrono.mjs");
  const source = `import { parse } from ${JSON.stringify(import.meta.resolve("chrono-node"))};`;
  writeFileSync(script, `${source}\nconsole.log(JSON.stringify(parse(process.argv[2]).map(({ text }) => text)));`);
  const command = [packagePath("bin/timex.js"), "tag", "--text", SENTENCE, "--dct", "2024-05-10"];
  const [us, them] = await race(
    () => timeProgram([process.execPath, ...command], folder),
    () => timeProgram([process.execPath, script, SENTENCE], folder),
  );
  const times = `${us.seconds.toFixed(2)} s against ${them.seconds.toFixed(2)} s`;
  console.log(
    `A cold timex tag --text: ${(us.seconds / them.seconds).toFixed(2)}× a chrono-node script's CPU time (${times})`,
  );
}

export async function benchTagging(): Promise<void> {
  await inScratch(coldStart);
  // The built code, as users run it.
  const { tag }: typeof import("../src/index.js") = await import(packagePath("dist/index.js"));
  const { parse } = await import("chrono-node");
  const ours: Tagging = ({ text, dct }) => tag(text, { dct });
  const theirs: Tagging = ({ text, dct }) => parse(text, new Date(dct ?? 0));

  console.log("The default tagger with normalisation against chrono-node, in words a CPU second on one thread");
  await compare("TimeBank and AQUAINT, again and again", ours, theirs, [[...(await documentsOf(NEWS))]]);
  // The normaliser keeps its parses, which flatters it on text that it has seen.
  const silver = await documentsOf(["te3-silver"]);
  const parts = Array.from({ length: 8 }, (_, part) => silver.filter((_document, index) => index % 8 === part));
  await compare("TempEval-3 silver, new text in each of the first five rounds", ours, theirs, parts);

  console.log("The default tagger on a run 8 times as long (linear time gives 8, and quadratic 64)");
  for (const piece of RUNS) {
    const [short, long] = await race(
      () => timed(ours, new Array(8).fill({ text: piece.repeat(SHORT) })),
      () => timed(ours, [{ text: piece.repeat(8 * SHORT) }]),
    );
    console.log(`  ${JSON.stringify(piece)}: ${((8 * long.seconds) / short.seconds).toFixed(1)}× the time`);
  }
}
