import { readCorpus } from "../src/corpus/read.js";
import type { Document } from "../src/text/document.js";
import { race } from "./measure.js";

// The built code, which is what users run: tsx adds a call to each closure that is made, in order to name it.
const built = (file: string) => import(new URL(`../dist/${file}`, import.meta.url).href);
const { normalizeDocument }: typeof import("../src/core/document.js") = await built("core/document.js");
const { englishEngine }: typeof import("../src/languages/english.js") = await built("languages/english.js");

const EXPRESSIONS = 150_000;

/** With `forget`, every pass is a first one. */
function timed(documents: readonly Document[], forget: boolean): { seconds: number; count: number } {
  const { language } = englishEngine();
  const started = process.cpuUsage();
  let count = 0;
  while (count < EXPRESSIONS) {
    if (forget) language.forgetReadings();
    for (const document of documents) count += normalizeDocument(document, language).spans.length;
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
    console.log(`Normalising ${name}: ${first} expressions a CPU second on a first pass, ${later} with readings kept`);
  }
}
