import type { FeatureMatrix } from "../matrix.js";
import { addScores } from "../weights.js";
import type { SvmModel } from "./model.js";

/** Fills a score for each label from the token's row as it is now. Labels unseen in training get -Infinity. */
export type SvmScorer = (matrix: FeatureMatrix, token: number, scores: Float64Array) => void;

export function svmScorer(model: SvmModel): SvmScorer {
  const base = new Float64Array(model.labelCount).fill(-Infinity);
  for (const label of model.labels) base[label] = 0;
  return (matrix, token, scores) => {
    for (let label = 0; label < base.length; label++) scores[label] = base[label];
    addScores(model.weights, matrix, token, scores);
  };
}
