import { seededRandom, shuffled } from "../../base/random.js";
import type { TrainingSet } from "../matrix.js";

export interface PerceptronSettings {
  readonly epochs: number;
  /** The right label must win by this much, or the weights are updated. An update moves each weight by 1. */
  readonly margin: number;
  /** The chance that a bundle is hidden from one update, so that no decision comes to rest on one feature. */
  readonly dropout: number;
}

/** A token with this label is context only. */
export const UNLABELLED = -1;

/** Adds an attribute's averaged weight for each label to `into`. */
export type AveragedWeights = (attribute: number, into: Float64Array) => void;

/** Most attributes never take part in a mistake, so each gets its row of weights at its first update. */
class Rows {
  /** 0, the row of zeros, for an attribute with no row. */
  readonly startOf: Int32Array;
  weights: Int32Array;
  /** Each update times the step at which it was made, from which the average follows (Daumé 2006, figure 2.3). */
  timed: Float64Array;
  private used: number;

  constructor(
    attributeCount: number,
    private readonly labelCount: number,
  ) {
    this.startOf = new Int32Array(attributeCount);
    this.weights = new Int32Array(1024 * labelCount);
    this.timed = new Float64Array(this.weights.length);
    this.used = labelCount;
  }

  update(attribute: number, right: number, wrong: number, step: number): void {
    if (this.startOf[attribute] === 0) this.add(attribute);
    const start = this.startOf[attribute];
    this.weights[start + right]++;
    this.weights[start + wrong]--;
    this.timed[start + right] += step;
    this.timed[start + wrong] -= step;
  }

  private add(attribute: number): void {
    if (this.used === this.weights.length) {
      const { weights, timed } = this;
      this.weights = new Int32Array(2 * this.used);
      this.timed = new Float64Array(2 * this.used);
      this.weights.set(weights);
      this.timed.set(timed);
    }
    this.startOf[attribute] = this.used;
    this.used += this.labelCount;
  }
}

function score({ startOf, weights }: Rows, active: Int32Array, count: number, starts: Int32Array, scores: Int32Array) {
  let rows = 0;
  for (let i = 0; i < count; i++) if (startOf[active[i]] !== 0) starts[rows++] = startOf[active[i]];
  starts.fill(0, rows, rows + 4);
  scores.fill(0);
  for (let i = 0; i < rows; i += 4) {
    const a = starts[i];
    const b = starts[i + 1];
    const c = starts[i + 2];
    const d = starts[i + 3];
    for (let label = 0; label < scores.length; label++) {
      scores[label] += weights[a + label] + weights[b + label] + weights[c + label] + weights[d + label];
    }
  }
}

/** The multiclass averaged perceptron (Collins 2002). It classifies each row on its own. */
export function trainPerceptron(
  { matrix, labels, labelCount }: TrainingSet,
  { epochs, margin, dropout }: PerceptronSettings,
  seed: number,
): AveragedWeights {
  const { sequenceStarts, width, bundleStarts, attributes } = matrix;
  const rows = new Rows(matrix.attributeCount, labelCount);
  const random = seededRandom(seed);
  const scores = new Int32Array(labelCount);
  let widest = 0;
  for (let b = 1; b < bundleStarts.length; b++) widest = Math.max(widest, bundleStarts[b] - bundleStarts[b - 1]);
  const active = new Int32Array(width * widest);
  const starts = new Int32Array(active.length + 4);
  const sequences = Array.from({ length: sequenceStarts.length - 1 }, (_, sequence) => sequence);
  let step = 0;

  function learn(token: number): void {
    let count = 0;
    for (let slot = token * width; slot < (token + 1) * width; slot++) {
      if (random() < dropout) continue;
      const bundle = matrix.rows[slot];
      for (let i = bundleStarts[bundle]; i < bundleStarts[bundle + 1]; i++) active[count++] = attributes[i];
    }
    score(rows, active, count, starts, scores);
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

  return (attribute, into) => {
    const start = rows.startOf[attribute];
    if (start === 0) return;
    for (let label = 0; label < labelCount; label++) {
      into[label] += rows.weights[start + label] - rows.timed[start + label] / step;
    }
  };
}
