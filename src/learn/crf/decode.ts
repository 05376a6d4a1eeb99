import { type FeatureMatrix, tokenCount } from "../matrix.js";
import { addScores, type SparseWeights } from "../weights.js";
import { Lattice, NO_PATH } from "./lattice.js";
import type { CrfModel } from "./model.js";

/** Calls `visit` with each sequence's bounds and its token × column scores. */
export function eachSequence(
  observations: SparseWeights,
  columnCount: number,
  matrix: FeatureMatrix,
  visit: (start: number, end: number, scores: Float64Array) => void,
): void {
  const { sequenceStarts } = matrix;
  let scores = new Float64Array(0);
  for (let sequence = 0; sequence + 1 < sequenceStarts.length; sequence++) {
    const start = sequenceStarts[sequence];
    const end = sequenceStarts[sequence + 1];
    const size = (end - start) * columnCount;
    if (size > scores.length) scores = new Float64Array(size);
    else scores.fill(0, 0, size);
    for (let t = start; t < end; t++) addScores(observations, matrix, t, scores, (t - start) * columnCount);
    visit(start, end, scores);
  }
}

/** The state of each token on the best path through its sequence. Ties go to the lower state. */
export function viterbi(model: CrfModel, matrix: FeatureMatrix): Int32Array {
  const { stateCount, columnCount, columns, edgeStarts, sources, initial, final } = model.graph;
  const { transitions } = model;
  const path = new Int32Array(tokenCount(matrix));
  let best = new Float64Array(stateCount);
  let next = new Float64Array(stateCount);
  let back = new Int32Array(0);
  eachSequence(model.observations, columnCount, matrix, (start, end, scores) => {
    const length = end - start;
    if (length * stateCount > back.length) back = new Int32Array(length * stateCount);
    for (let s = 0; s < stateCount; s++) best[s] = initial[s] ? scores[columns[s]] : -Infinity;
    for (let t = 1; t < length; t++) {
      for (let s = 0; s < stateCount; s++) {
        let most = -Infinity;
        let source = 0;
        for (let e = edgeStarts[s], stop = edgeStarts[s + 1]; e < stop; e++) {
          const score = best[sources[e]] + transitions[e];
          if (score <= most) continue;
          most = score;
          source = sources[e];
        }
        next[s] = most + scores[t * columnCount + columns[s]];
        back[t * stateCount + s] = source;
      }
      const spare = best;
      best = next;
      next = spare;
    }
    let state = -1;
    for (let s = 0; s < stateCount; s++) if (final[s] && best[s] > (state < 0 ? -Infinity : best[state])) state = s;
    if (state < 0) throw new Error(NO_PATH);
    for (let t = length - 1; t >= 0; t--) {
      path[start + t] = state;
      state = back[t * stateCount + state];
    }
  });
  return path;
}

const lattices = new WeakMap<CrfModel, Lattice>();

/** The probability of each state at each token, as a token × state table. */
export function marginals(model: CrfModel, matrix: FeatureMatrix): Float64Array {
  const { stateCount, columnCount } = model.graph;
  const lattice = lattices.get(model) ?? new Lattice(model.graph, model.transitions);
  lattices.set(model, lattice);
  const table = new Float64Array(tokenCount(matrix) * stateCount);
  eachSequence(model.observations, columnCount, matrix, (start, end, scores) => {
    const logPartition = lattice.run(scores, table.subarray(start * stateCount, end * stateCount));
    if (!Number.isFinite(logPartition)) throw new Error(NO_PATH);
  });
  return table;
}
