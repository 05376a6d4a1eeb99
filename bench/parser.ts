import { statSync } from "node:fs";
import { packagePath } from "../src/base/package.js";
import { parseWords, shippedParser } from "../src/syntax/parser/model.js";
import { shippedPosModel } from "../src/syntax/pos/tagger.js";
import { textOf } from "../src/text/document.js";
import { documentsOf } from "./data.js";
import { race, type Timed } from "./measure.js";

/** Tagging and parsing together, on one thread; and whether one long sentence costs more a token than many short. */
export async function benchParser(): Promise<void> {
  const documents = await documentsOf(["ptb-sample"]);
  const sentences = documents.flatMap((document) =>
    (document.sentences ?? []).map(({ tokens }) => tokens.map((token) => textOf(document, token))),
  );
  const words = sentences.flat();
  const parser = { grammar: shippedParser().grammar, pos: shippedPosModel() };
  const parsing = (all: readonly string[][]) => (): Timed => {
    const before = process.cpuUsage();
    for (const sentence of all) parseWords(parser, sentence);
    const { user, system } = process.cpuUsage(before);
    return { seconds: (user + system) / 1e6 };
  };
  parsing(sentences.slice(0, 100))();
  const [whole, short, long] = await race(
    parsing(sentences),
    parsing([words.slice(0, 2000)]),
    parsing([words.slice(0, 20_000)]),
  );
  const megabytes = statSync(packagePath("models/parser.model")).size / 1e6;
  console.log(`Parser on ptb-sample (${words.length} tokens, POS tagging included, ${megabytes.toFixed(1)} MB)`);
  console.log(`  ${Math.round(words.length / whole.seconds)} tokens a CPU second`);
  console.log(`  a sentence of 20,000 tokens takes ${(long.seconds / short.seconds).toFixed(1)}× one of 2,000`);
}
