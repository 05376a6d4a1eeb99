import { readCorpus } from "../src/corpus/read.js";
import type { Document } from "../src/text/document.js";
import { race } from "./measure.js";

// The built code, which is what users run: tsx adds a call to each closure that is made, in order to name it.
const built = (file: string) => import(new URL(`../dist/normalize/${file}`, import.meta.url).href);
const { normalizeDocument }: typeof import("../src/normalize/document.js") = await built("document.js");
const { standardLexicon }: typeof import("../src/normalize/holidays.js") = await built("holidays.js");

const EXPRESSIONS = 150_000;

/** Parses are kept with their lexicon, so a copy for each pass makes every pass a first one. */
function timed(documents: readonly Document[], forget: boolean): { seconds: number; count: number } {
  const started = process.cpuUsage();
  let count = 0;
  while (count < EXPRESSIONS) {
    const lexicon = forget ? standardLexicon().copy() : standardLexicon();
    for (const document of documents) count += normalizeDocument(document, { lexicon }).spans.length;
  }
  const { user, system } = process.cpuUsage(started);
  return { seconds: (user + system) / 1e6, count };
}

/** Whole documents, so that tense and anchors are paid for. */
export async function benchNormalize(): Promise<void> {
  for (const name of process.env.TIMEX_DATA ? ["tempeval3:train", "wikiwars:train"] : ["sample-news"]) {
    const documents = (await readCorpus(name)).documents.map((document) => ({
      ...document,
      spans: document.spans.map(({ start, end }) => ({ start, end })),
    }));
    const runs = await race(
      () => timed(documents, true),
      () => timed(documents, false),
    );
    const [first, later] = runs.map(({ seconds, count }) => Math.round(count / seconds).toLocaleString("en"));
    console.log(`Normalising ${name}: ${first} expressions a CPU second on a first pass, ${later} with parses kept`);
  }
}
