import { z } from "zod";
import { packageVersion } from "../../base/package.js";
import type { Document } from "../../text/document.js";
import { inContentOrder } from "../../text/fingerprint.js";
import { type PosModel, posTagger } from "../pos/tagger.js";
import { trainPosPerceptron } from "../pos/train.js";
import type { ParserFile } from "./model.js";
import { WIDEST_BEAM } from "./search.js";
import { type Example, trainGrammar } from "./train.js";
import { examplesOf, requireTrees } from "./treebank.js";

export const parserSettings = z.strictObject({
  beam: z.int().min(1).max(WIDEST_BEAM).default(4).describe("How many parses are kept at each step."),
  epochs: z.int().min(1).default(10).describe("Passes over the trees."),
  dropout: z.number().min(0).lt(1).default(0.1).describe("The share of words that each pass hides."),
  maxWeights: z.int().min(1).default(1_000_000).describe("Only this many of the largest weights are kept."),
  pos: z
    .enum(["own", "shipped"])
    .default("own")
    .describe("Train a POS tagger on the treebank, or use the shipped one."),
  seed: z.int32().default(490).describe("Decides the order of training."),
});

export type ParserSettings = z.output<typeof parserSettings>;

const TAGGING_FOLDS = 4;
/** Each fold takes this many runs of neighbouring sentences, so that most documents stay whole. */
const RUNS = 8;

function trainPos(examples: readonly Example[], seed: number): PosModel {
  const sentences = examples.map(({ words, tags }) => words.map((form, index) => ({ form, pos: tags[index] })));
  return { base: trainPosPerceptron(sentences, { epochs: 3, margin: 20, dropout: 0.1, prune: 0, seed }) };
}

/** Gives each sentence the tags of a tagger that never saw it, so that the parser learns how far to trust tags. */
function jackknifed(examples: readonly Example[], seed: number): readonly Example[] {
  if (examples.length < TAGGING_FOLDS * RUNS) return examples;
  const foldOf = (index: number): number =>
    Math.floor((index * TAGGING_FOLDS * RUNS) / examples.length) % TAGGING_FOLDS;
  const taggers = Array.from({ length: TAGGING_FOLDS }, (_, fold) => {
    const others = examples.filter((_example, index) => foldOf(index) !== fold);
    return posTagger(trainPos(others, seed));
  });
  return examples.map((example, index) => ({ ...example, tags: taggers[foldOf(index)](example.words) }));
}

/** Trains a parser on treebanks. The result does not depend on the order of their documents. */
export async function buildParser(
  treebanks: readonly { readonly name: string; readonly documents: readonly Document[] }[],
  settings: ParserSettings,
  onEpoch?: (done: number) => void,
): Promise<ParserFile> {
  for (const { name, documents } of treebanks) requireTrees(name, documents);
  const examples = examplesOf(inContentOrder(treebanks.flatMap(({ documents }) => documents)));
  const training = treebanks.map(({ name }) => name).join("+");
  return {
    grammar: await trainGrammar(jackknifed(examples, settings.seed), settings, onEpoch),
    pos: settings.pos === "own" ? trainPos(examples, settings.seed) : null,
    info: { training, sentences: examples.length, settings, version: packageVersion() },
  };
}
