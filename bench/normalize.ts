import { normalize, readCorpus } from "../src/index.js";
import { race } from "./measure.js";

const EXPRESSIONS = 300_000;

/** Whole documents, so that tense and anchors are paid for. The normaliser keeps no parse from one span to the next. */
export async function benchNormalize(): Promise<void> {
  const names = process.env.TIMEX_DATA ? ["timebank", "wikiwars:train"] : [];
  for (const name of ["sample-news", "sample-clinical", ...names]) {
    const documents = (await readCorpus(name)).documents.map((document) => ({
      ...document,
      spans: document.spans.map(({ start, end }) => ({ start, end })),
    }));
    const [{ seconds, count }] = await race(() => {
      const started = process.cpuUsage();
      let count = 0;
      while (count < EXPRESSIONS) for (const document of documents) count += normalize(document).spans.length;
      const { user, system } = process.cpuUsage(started);
      return { seconds: (user + system) / 1e6, count };
    });
    console.log(`Normalising ${name}: ${Math.round(count / seconds).toLocaleString("en")} expressions a CPU second`);
  }
}
