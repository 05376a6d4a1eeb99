import { unpackModel } from "../../base/container.js";
import { InputError } from "../../base/errors.js";
import { readBytes } from "../../base/files.js";
import { once, perObject } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";
import { type GenerationCounts, generationOf } from "./adapt/generation.js";
import { lexiconTagger, type PosLexicon } from "./adapt/lexicon.js";
import { type Rule, ruleApplier } from "./adapt/rules.js";
import { type Perceptron, perceptronTagger } from "./perceptron.js";

/** What every POS tagger learns. Plain data, and part of the model file's format. */
export type PosModel = {
  readonly base: Perceptron;
  /** ClinAdapt's second and third steps. */
  readonly lexicon?: PosLexicon;
  readonly corrections?: { readonly rules: readonly Rule[]; readonly counts: GenerationCounts };
};

/** Gives a tag to each word of a sentence. */
export type PosTagger = (words: readonly string[]) => string[];

const baseTagger = perObject(perceptronTagger);

export const posTagger: (model: PosModel) => PosTagger = perObject(({ base, lexicon, corrections }: PosModel) => {
  const tag = baseTagger(base);
  const retag = lexicon && lexiconTagger(lexicon);
  const correct = corrections && ruleApplier(corrections.rules, generationOf(corrections.counts));
  return (words) => {
    const tags = retag === undefined ? tag(words) : tag(words).map((first, at) => retag(words[at], first, at));
    correct?.({ words, tags });
    return tags;
  };
});

/** The POS model in a file that `timex train --task pos` wrote. */
export function readPosModel(file: string): PosModel {
  const { state } = unpackModel(Buffer.from(readBytes(file)), file) as { state?: Partial<PosModel> | null };
  if (state?.base?.tagClasses === undefined) {
    throw new InputError('this model does not tag parts of speech. "timex train --task pos" writes one.', { file });
  }
  return state as PosModel;
}

export const shippedPosModel: () => PosModel = once(() => readPosModel(packagePath("models/pos.model")));
