import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath } from "../src/base/package.js";
import { withRules } from "../src/syntax/pos/adapt/clinadapt.js";
import type { TaggedSentence } from "../src/syntax/pos/conventions.js";
import { goldSentences, harmonizedDocument } from "../src/syntax/pos/documents.js";
import { perceptronTagger } from "../src/syntax/pos/perceptron.js";
import { type PosTagger, shippedPosModel } from "../src/syntax/pos/tagger.js";
import { perceptronOptions, trainPos } from "../src/taggers/perceptron/tagger.js";
import type { Document } from "../src/text/document.js";
import { documentsOf } from "./data.js";
import { race, speedUp, type Timed } from "./measure.js";

export function winkTagger(): PosTagger {
  const wink: { tagRawTokens(words: readonly string[]): { pos: string }[] } = createRequire(import.meta.url)(
    "wink-pos-tagger",
  )();
  return (words) => wink.tagRawTokens(words).map(({ pos }) => pos);
}

async function timed(work: () => unknown): Promise<Timed> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6 };
}

const harmonized = async (...names: string[]): Promise<Document[]> =>
  (await documentsOf(names)).map(harmonizedDocument);
const sizeOf = (sentences: readonly TaggedSentence[]): number => sentences.reduce((sum, { length }) => sum + length, 0);

async function wordsIn(...names: string[]): Promise<string[][]> {
  return goldSentences(await harmonized(...names)).map((sentence) => sentence.map(({ form }) => form));
}

async function benchTagging(): Promise<void> {
  const sentences = await wordsIn("ptb-sample", "craft:dev", "genia-pos:dev");
  const warm = perceptronTagger(shippedPosModel().base);
  const tokens = sentences.flatMap(warm).length;
  const wink = winkTagger();
  const [ours, again, theirs] = await race(
    // A new tagger each time, so that it has no word remembered.
    () => timed(() => sentences.map(perceptronTagger(shippedPosModel().base))),
    () => timed(() => sentences.map(warm)),
    () => timed(() => sentences.map(wink)),
  );
  const megabytes = (statSync(packagePath("models/pos.model")).size / 1e6).toFixed(1);
  console.log(`POS tagging, against wink-pos-tagger: ${speedUp(ours.seconds, theirs.seconds)}`);
  console.log(`  ${Math.round(tokens / ours.seconds)} tokens a CPU second, from a model of ${megabytes} MB`);
  console.log(`  ${Math.round(tokens / again.seconds)} once it has met the words`);
}

async function benchAdapting(): Promise<void> {
  const source = await harmonized("ptb-sample");
  const target: TaggedSentence[] = [];
  for (const sentence of goldSentences(await harmonized("craft:dev")))
    if (sizeOf(target) < 20_000) target.push(sentence);
  let model = shippedPosModel();
  let rules = 0;
  const [base, adapting] = await race(
    () =>
      timed(async () => {
        model = await trainPos(source, perceptronOptions.parse({}), 1);
      }),
    () =>
      timed(() => {
        rules = withRules(model, target, { minGain: 3, parts: 10 }).corrections?.rules.length ?? 0;
      }),
  );
  console.log(`ClinAdapt on ${sizeOf(target)} tokens: ${rules} rules in ${adapting.seconds.toFixed(2)} s`);
  console.log(`  and ${base.seconds.toFixed(2)} s to train its base tagger on ptb-sample`);
}

export async function benchPos(): Promise<void> {
  await benchTagging();
  await benchAdapting();
}
