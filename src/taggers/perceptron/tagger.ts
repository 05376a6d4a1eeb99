import { z } from "zod";
import { hashData } from "../../base/hash.js";
import { goldSentences } from "../../syntax/pos/documents.js";
import { taggedSentences } from "../../syntax/pos/layer.js";
import type { PosModel } from "../../syntax/pos/tagger.js";
import type { Document } from "../../text/document.js";
import { contentHash } from "../../text/fingerprint.js";
import type { Tag, Tagger } from "../tagger.js";

export const perceptronOptions = z.strictObject({
  epochs: z.int().min(1).max(100).default(6).describe("How many passes the perceptron makes."),
  margin: z.number().min(0).default(20).describe("How far the right tag must win by, or it is a mistake."),
  dropout: z.number().min(0).max(0.9).default(0.1).describe("The share of features hidden from each update."),
  prune: z.number().min(0).default(0.5).describe("Smaller weights are left out, which shrinks the model."),
});

export type PerceptronOptions = z.output<typeof perceptronOptions>;

let latest: { readonly key: string; readonly model: PosModel } | undefined;

/** Trains on the source, and with Easy Adapt's copies if there is a target too. */
export async function trainPos(
  source: readonly Document[],
  { epochs, margin, dropout, prune }: PerceptronOptions,
  seed: number,
  target?: readonly Document[],
): Promise<PosModel> {
  const { trainPosPerceptron } = await import("../../syntax/pos/train.js");
  const sentences = goldSentences(source);
  const settings = { epochs, margin, dropout, prune, seed, firstTarget: target && sentences.length };
  return { base: trainPosPerceptron(sentences.concat(goldSentences(target ?? [])), settings) };
}

/** The same for a source, which every fold of a target shares: a thread keeps the last one that it trained. */
export async function trainOnSource(source: readonly Document[], chosen: PerceptronOptions, seed: number) {
  const key = hashData([source.map(contentHash), chosen.epochs, chosen.margin, chosen.dropout, chosen.prune, seed]);
  if (latest?.key !== key) latest = { key, model: await trainPos(source, chosen, seed) };
  return latest.model;
}

export function posTag(model: PosModel): Tag {
  return (document) => ({ ...document, sentences: taggedSentences(document, model) });
}

export const perceptron: Tagger<PerceptronOptions, PosModel> = {
  name: "perceptron",
  summary: "an averaged-perceptron POS tagger",
  tasks: ["pos"],
  options: perceptronOptions,
  train: (documents, chosen, { seed }) => trainPos(documents, chosen, seed),
  load: posTag,
};
