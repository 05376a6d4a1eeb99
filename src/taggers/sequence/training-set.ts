import { InputError } from "../../base/errors.js";
import { byCodeUnit } from "../../base/hash.js";
import { augmented } from "../../features/augment.js";
import { Encoder, type Layout, type Reserved, type Vocabulary } from "../../features/encoder.js";
import { pruned } from "../../features/prune.js";
import { type FeatureMatrix, type TrainingSet, tokenCount } from "../../learn/matrix.js";
import type { Document } from "../../text/document.js";
import { sentencesOf, withoutGold } from "../../text/layers.js";
import { chunksOf, encodeTags, tagSet } from "../../text/schemes.js";
import { domainsOf, requireSource } from "../domains.js";
import type { SequenceOptions } from "./options.js";
import { planFeatures } from "./plan.js";
import { trainingValues } from "./real-values.js";
import { sharedStore } from "./store.js";

export interface SequenceSettings extends SequenceOptions {
  /** Whether labels tell the spans' types apart, as they must for entities. */
  readonly typed: boolean;
  /** With `easyAdapt`, which of the documents are the target domain's. */
  readonly target?: readonly Document[];
  reserve?(labelCount: number): Reserved;
  /** Changes features that follow from the gold labels, before the vocabulary is closed. */
  revise?(encoded: Encoded, labels: Int32Array): FeatureMatrix;
}

/** A matrix, with what it was made from. */
export interface Encoded extends Omit<Coding, "vocabulary"> {
  readonly matrix: FeatureMatrix;
  readonly documents: readonly Document[];
  readonly encoder: Encoder;
}

/** How a sequence model turns text into a matrix, and labels into spans. */
export type Coding = { readonly tags: readonly string[]; readonly layout: Layout; readonly vocabulary: Vocabulary };

/** The documents as integers for a learner, with the coding that the model must keep. */
export function trainingSetOf(
  documents: readonly Document[],
  { scheme, typed, reserve, revise, target, ...options }: SequenceSettings,
): TrainingSet & { readonly coding: Coding } {
  const gold = documents.map(({ spans }) =>
    typed ? spans : spans.map(({ start, end }) => ({ start, end, type: "" })),
  );
  const types = new Set(gold.flatMap((spans) => spans.map(({ type }) => type ?? "")));
  const tags = tagSet(types.size === 0 ? [""] : [...types].sort(byCodeUnit), scheme);
  const reserved = reserve?.(tags.length) ?? { places: 0, attributes: 0 };
  const domains = options.easyAdapt ? requireSource(domainsOf(documents, { target })) : undefined;
  const hidden = documents.map(withoutGold);
  const { groups, dense } = trainingValues(planFeatures(options, documents), hidden);
  const layout = { groups, reserved, adapted: domains && true };
  const encoder = new Encoder(sharedStore(), layout);
  let matrix: FeatureMatrix = { ...encoder.encode(hidden), dense };
  if (tokenCount(matrix) === 0) throw new InputError("there is no text to train on: every training document is empty.");

  const labelOf = new Map(tags.map((tag, label) => [tag, label]));
  const labels = new Int32Array(tokenCount(matrix));
  let sequence = 0;
  documents.forEach((document, index) => {
    const sentences = sentencesOf(document);
    chunksOf(gold[index], sentences).forEach((chunks, position) => {
      const start = matrix.sequenceStarts[sequence++];
      if (chunks.length === 0) return;
      const encoded = encodeTags(chunks, sentences[position].tokens.length, scheme);
      for (const [token, tag] of encoded.entries()) labels[start + token] = labelOf.get(tag) ?? 0;
    });
  });
  matrix = revise?.({ matrix, documents: hidden, encoder, layout, tags }, labels) ?? matrix;
  const cut = (options.minCount ?? 1) > 1 ? pruned(matrix, options.minCount ?? 1, encoder.fixed) : undefined;
  matrix = cut?.matrix ?? matrix;
  if (domains !== undefined) {
    const inTarget = new Set(domains.target);
    const isTarget = documents.flatMap((document) => sentencesOf(document).map(() => inTarget.has(document)));
    matrix = augmented(matrix, (sentence) => isTarget[sentence]);
  }
  return {
    matrix,
    labels,
    labelCount: tags.length,
    coding: { tags, layout, vocabulary: encoder.vocabulary(cut?.kept) },
  };
}
