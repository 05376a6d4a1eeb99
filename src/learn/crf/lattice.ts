import type { StateGraph } from "./graph.js";

export const NO_PATH = "the state graph allows no path through a sequence of this length";

/** Scaled forward-backward (Rabiner 1989, section V.A) in double precision, for one set of transition weights. */
export class Lattice {
  private readonly factors: Float64Array;
  /** Taken from every transition weight, so that no factor overflows. */
  private readonly shift: number;

  constructor(
    private readonly graph: StateGraph,
    transitions: ArrayLike<number>,
  ) {
    const weights = Float64Array.from(transitions);
    this.shift = weights.reduce((most, weight) => Math.max(most, weight), 0);
    this.factors = weights.map((weight) => Math.exp(weight - this.shift));
  }

  /**
   * Takes one sequence's token × column scores, fills its token × state `marginals`, adds the expected number of uses
   * of each edge to `edgeCounts`, and returns the log of the partition function, which is not finite if no path exists.
   */
  run(scores: Float64Array, marginals: Float64Array, edgeCounts?: Float64Array): number {
    const potentials = new Float64Array(marginals.length);
    const logPartition = this.forward(scores, potentials, marginals);
    this.backward(potentials, marginals, edgeCounts);
    return logPartition;
  }

  /** Each token's alphas sum to 1, and its potentials are left divided by the same scale. */
  private forward(scores: Float64Array, potentials: Float64Array, alpha: Float64Array): number {
    const { stateCount, columnCount, columns, edgeStarts, sources, initial, final } = this.graph;
    const { factors } = this;
    const length = alpha.length / stateCount;
    let logPartition = (length - 1) * this.shift;
    for (let t = 0, here = 0; t < length; t++, here += stateCount) {
      let most = -Infinity;
      for (let s = 0; s < stateCount; s++) {
        let arriving = t === 0 ? initial[s] : 0;
        for (let e = edgeStarts[s]; t > 0 && e < edgeStarts[s + 1]; e++) {
          arriving += alpha[here - stateCount + sources[e]] * factors[e];
        }
        alpha[here + s] = t === length - 1 ? arriving * final[s] : arriving;
        if (alpha[here + s] > 0) most = Math.max(most, scores[t * columnCount + columns[s]]);
      }
      let sum = 0;
      for (let s = 0; s < stateCount; s++) {
        if (alpha[here + s] > 0) potentials[here + s] = Math.exp(scores[t * columnCount + columns[s]] - most);
        alpha[here + s] *= potentials[here + s];
        sum += alpha[here + s];
      }
      for (let s = 0; s < stateCount; s++) {
        alpha[here + s] /= sum;
        potentials[here + s] /= sum;
      }
      logPartition += most + Math.log(sum);
    }
    return logPartition;
  }

  /** Turns the alphas into marginals. */
  private backward(potentials: Float64Array, alpha: Float64Array, edgeCounts?: Float64Array): void {
    const { stateCount, edgeStarts, sources } = this.graph;
    const { factors } = this;
    let beta = new Float64Array(stateCount).fill(1);
    let earlier = new Float64Array(stateCount);
    for (let here = alpha.length - stateCount; here >= 0; here -= stateCount) {
      earlier.fill(0);
      for (let s = 0; s < stateCount; s++) {
        alpha[here + s] *= beta[s];
        const onward = potentials[here + s] * beta[s];
        for (let e = edgeStarts[s]; here > 0 && e < edgeStarts[s + 1]; e++) {
          const through = factors[e] * onward;
          earlier[sources[e]] += through;
          if (edgeCounts) edgeCounts[e] += alpha[here - stateCount + sources[e]] * through;
        }
      }
      [beta, earlier] = [earlier, beta];
    }
  }
}
