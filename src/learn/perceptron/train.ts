import { seededRandom, shuffled } from "../../base/random.js";
import type { TrainingSet } from "../matrix.js";
import { Rows } from "./rows.js";

export interface PerceptronSettings {
  readonly epochs: number;
  /** The right label must win by this much, or the weights are updated. An update moves each weight by 1. */
  readonly margin: number;
  /** The chance that a bundle is hidden from one update, so that no decision comes to rest on one feature. */
  readonly dropout: number;
}

/** A token with this label is context only. */
export const UNLABELLED = -1;

/** Adds an attribute's averaged weight for each label to `into`, and tells whether it has any. */
export type AveragedWeights = (attribute: number, into: Float64Array) => boolean;

/** The multiclass averaged perceptron (Collins 2002). It classifies each row on its own. */
export function trainPerceptron(
  { matrix, labels, labelCount }: TrainingSet,
  { epochs, margin, dropout }: PerceptronSettings,
  seed: number,
): AveragedWeights {
  const { sequenceStarts, width, bundleStarts, attributes } = matrix;
  const random = seededRandom(seed);
  let widest = 0;
  for (let b = 1; b < bundleStarts.length; b++) widest = Math.max(widest, bundleStarts[b] - bundleStarts[b - 1]);
  const active = new Int32Array(width * widest);
  const rows = new Rows(matrix.attributeCount, labelCount, active.length);
  const { scores } = rows;
  const sequences = Array.from({ length: sequenceStarts.length - 1 }, (_, sequence) => sequence);
  let step = 0;

  function learn(token: number): void {
    let count = 0;
    for (let slot = token * width; slot < (token + 1) * width; slot++) {
      if (random() < dropout) continue;
      const bundle = matrix.rows[slot];
      for (let i = bundleStarts[bundle]; i < bundleStarts[bundle + 1]; i++) active[count++] = attributes[i];
    }
    rows.score(active, count);
    const right = labels[token];
    let rival = right === 0 ? 1 : 0;
    for (let label = rival; label < labelCount; label++) {
      if (label !== right && scores[label] > scores[rival]) rival = label;
    }
    if (scores[right] - scores[rival] <= margin) {
      for (let i = 0; i < count; i++) rows.update(active[i], right, rival, step);
    }
    step++;
  }

  for (let epoch = 0; epoch < epochs && labelCount > 1; epoch++) {
    for (const sequence of shuffled(sequences, random)) {
      for (let token = sequenceStarts[sequence]; token < sequenceStarts[sequence + 1]; token++) {
        if (labels[token] !== UNLABELLED) learn(token);
      }
    }
  }

  return (attribute, into) => rows.addAverage(attribute, step, into);
}
