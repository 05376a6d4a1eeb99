/**
 * Transition weights that edges share. Edge `e` scores the sum of the weights that `members` lists from `starts[e]` up
 * to `starts[e + 1]`. A graph without ties has one weight for each edge.
 */
export interface Ties {
  readonly weightCount: number;
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** The score of each edge. */
export function edgeScores(ties: Ties | undefined, weights: ArrayLike<number>): ArrayLike<number> {
  if (ties === undefined) return weights;
  const { starts, members } = ties;
  const scores = new Float64Array(starts.length - 1);
  for (let edge = 0; edge < scores.length; edge++) {
    for (let i = starts[edge]; i < starts[edge + 1]; i++) scores[edge] += weights[members[i]];
  }
  return scores;
}

/** The gradient of each weight, from those of the edges. */
export function weightGradients(ties: Ties | undefined, ofEdges: Float64Array): Float64Array {
  if (ties === undefined) return ofEdges;
  const { starts, members } = ties;
  const gradients = new Float64Array(ties.weightCount);
  for (let edge = 0; edge < ofEdges.length; edge++) {
    for (let i = starts[edge]; i < starts[edge + 1]; i++) gradients[members[i]] += ofEdges[edge];
  }
  return gradients;
}
