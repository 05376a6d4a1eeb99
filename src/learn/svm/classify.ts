import { attributesOf, type FeatureMatrix } from "../matrix.js";
import { addScores } from "../weights.js";
import { type OneVsOneModel, pairsOf, type SupportVectors, type SvmModel } from "./model.js";

/** Fills a score for each label from the token's row as it is now. Labels unseen in training get -Infinity. */
export type SvmScorer = (matrix: FeatureMatrix, token: number, scores: Float64Array) => void;

/** Adds each pair's score, as a sum over its support vectors. */
function kernelSums({ labels, weights }: OneVsOneModel, vectors: SupportVectors): SvmScorer {
  const { kernel, degree, gamma, coef0, starts, sizes, coefficients } = vectors;
  const pairs = Array.from(labels, (_, i) => pairsOf(i, labels.length));
  const values = new Float64Array(sizes.length);
  // Rows are binary, so dot products and squared distances are small whole numbers.
  const table: number[] = [];
  const longest = sizes.reduce((a, b) => Math.max(a, b), 0);
  if (longest > weights.starts.length) throw new RangeError("a support vector has more attributes than the model");
  return (matrix, token, sums) => {
    const size = attributesOf(matrix, token).length;
    for (let n = table.length; n <= size + longest; n++) {
      table.push(kernel === "rbf" ? Math.exp(-gamma * n) : (gamma * n + coef0) ** degree);
    }
    addScores(weights, matrix, token, values.fill(0));
    if (kernel === "rbf") for (let v = 0; v < values.length; v++) values[v] = size + sizes[v] - 2 * values[v];
    for (let v = 0; v < values.length; v++) values[v] = table[values[v] | 0];
    for (let i = 0; i < labels.length; i++) {
      for (const [row, ofRow] of coefficients.entries()) {
        let sum = 0;
        for (let v = starts[i]; v < starts[i + 1]; v++) sum += ofRow[v] * values[v];
        sums[pairs[i][row]] += sum;
      }
    }
  };
}

/** Adds each label's votes, less a fraction that breaks ties as LIBSVM does. */
function voting(model: OneVsOneModel): SvmScorer {
  const { labels, thresholds, weights, vectors } = model;
  const sums = new Float64Array(thresholds.length);
  const addSums = vectors ? kernelSums(model, vectors) : addScores.bind(null, weights);
  return (matrix, token, scores) => {
    addSums(matrix, token, sums.fill(0));
    for (let i = 0, pair = 0; i < labels.length; i++) {
      scores[labels[i]] -= i / labels.length;
      for (let j = i + 1; j < labels.length; j++, pair++) scores[labels[sums[pair] > thresholds[pair] ? i : j]]++;
    }
  };
}

export function svmScorer(model: SvmModel): SvmScorer {
  const base = new Float64Array(model.labelCount).fill(-Infinity);
  for (const label of model.labels) base[label] = 0;
  const addVotes = model.kind === "one-vs-one" ? voting(model) : undefined;
  return (matrix, token, scores) => {
    for (let label = 0; label < base.length; label++) scores[label] = base[label];
    if (addVotes) addVotes(matrix, token, scores);
    else addScores(model.weights, matrix, token, scores);
  };
}
