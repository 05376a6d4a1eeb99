import { DOMAINS } from "../../text/document.js";

/** What training learns. It is part of the model file's format. */
export type Weights = {
  /** In ascending order. */
  readonly features: Int32Array;
  /** For each feature, a weight for news, narrative, social and clinical text, in 64ths. */
  readonly weights: Int32Array;
  /** For each of those domains, the slope and the intercept that turn the model's log-odds into calibrated ones. */
  readonly calibration: readonly (readonly number[])[];
};

export const WEIGHT_STEPS = 64;

/** The grammar decides alone. */
export const UNTRAINED: Weights = {
  features: new Int32Array(0),
  weights: new Int32Array(0),
  calibration: DOMAINS.map(() => [1, 0]),
};

/** Features are hashes, and so evenly spread: their top bits say nearly where one lies. */
const SHIFT = 15;

export class WeightTable {
  /** For each value of the top bits, one more than the first row that has it, or 0. */
  private readonly firstRows = new Int32Array(1 << (30 - SHIFT));
  private readonly features: Int32Array;
  private readonly weights: Int32Array;

  constructor({ features, weights }: Weights) {
    this.features = features;
    this.weights = weights;
    const { firstRows } = this;
    for (let row = features.length; row > 0; row--) firstRows[features[row - 1] >> SHIFT] = row;
  }

  /** The sum of some features' weights in one domain's column. */
  sum(wanted: Int32Array, column: number): number {
    const { features, weights, firstRows } = this;
    let sum = 0;
    for (let at = 0; at < wanted.length; at++) {
      const feature = wanted[at];
      let row = firstRows[feature >> SHIFT] - 1;
      if (row < 0) continue;
      while (features[row] < feature && row + 1 < features.length) row++;
      if (features[row] === feature) sum += weights[row * DOMAINS.length + column];
    }
    return sum / WEIGHT_STEPS;
  }
}

/** Kept finite, since a sure match can round to a probability of 1. */
export function logOdds(probability: number): number {
  const inside = Math.min(1 - 1e-9, Math.max(1e-9, probability));
  return Math.log(inside / (1 - inside));
}

export function calibrated(probability: number, { 0: slope, 1: intercept }: readonly number[]): number {
  return 1 / (1 + Math.exp(-slope * logOdds(probability) - intercept));
}
