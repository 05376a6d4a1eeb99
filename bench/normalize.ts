import { readCorpus } from "../src/corpus/read.js";
import { normalizeDocument } from "../src/normalize/document.js";
import { standardLexicon } from "../src/normalize/holidays.js";
import type { Document } from "../src/text/document.js";
import { race } from "./measure.js";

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
