import { untrainedTagger } from "../src/library/untrained.js";
import { documentsOf, NEWS } from "./data.js";
import { race, type Timed } from "./measure.js";

const RUNS = [" ", "7", "1 ", "1-", "the last ", "January ", "may ", "3 to "];
const SHORT = 20_000;

/** CPU time to tag texts from scratch. The documents are new, so no tokens or tags are remembered. */
function tagging(texts: readonly string[], options = {}): () => Timed {
  const { tag } = untrainedTagger("syntime", options);
  return () => {
    const before = process.cpuUsage();
    for (const text of texts) tag({ id: "text", text, spans: [] });
    const { user, system } = process.cpuUsage(before);
    return { seconds: (user + system) / 1e6 };
  };
}

export async function benchSynTime(): Promise<void> {
  const texts = (await documentsOf(NEWS)).map(({ text }) => text);
  const words = texts.reduce((sum, text) => sum + (text.match(/\S+/g)?.length ?? 0), 0);
  const conditions = ["listed", "all", "none"];
  const rivals = conditions.map((posConditions) => tagging(texts, { posConditions }));
  const rate = ({ seconds }: Timed): string => Math.round(words / seconds).toLocaleString("en-US");
  console.log(`SynTime on ${words.toLocaleString("en-US")} words, tokenising and POS included, in words a CPU second`);
  console.log(`  first pass, with loading the POS model: ${rate(rivals[0]())}`);
  for (const [index, timed] of (await race(...rivals)).entries()) {
    console.log(`  warm, posConditions ${conditions[index]}: ${rate(timed)}`);
  }
  console.log("SynTime on a run 8 times as long (linear time gives 8, and quadratic 64)");
  for (const piece of RUNS) {
    const [short, long] = await race(
      tagging(new Array(8).fill(piece.repeat(SHORT))),
      tagging([piece.repeat(8 * SHORT)]),
    );
    console.log(`  ${JSON.stringify(piece)}: ${((8 * long.seconds) / short.seconds).toFixed(1)}× the time`);
  }
}
