import type { Objective } from "../optimize/lbfgs.js";
import { plainSpace, type Vector } from "../optimize/space.js";
import { Lattice } from "./lattice.js";
import type { CrfProblem } from "./problem.js";
import { edgeScores, weightGradients } from "./ties.js";

/** The negative log-likelihood in plain JavaScript: the reference for the WebAssembly kernel, and its fallback. */
export function plainObjective({
  set,
  graph,
  ties,
  starts,
  columns,
  scales,
  edgeCounts,
  size,
  memory,
}: CrfProblem): Objective {
  const { sequenceStarts, rows, width, bundleStarts, attributes, attributeCount, dense } = set.matrix;
  const { stateCount, columnCount } = graph;
  const bundleCount = bundleStarts.length - 1;
  const bundleScores = new Float64Array(bundleCount * columnCount);
  const bundleGradients = new Float64Array(bundleCount * columnCount);

  /** Visits each variable of each bundle, with its cell in the bundle × column tables. */
  function eachCell(visit: (variable: number, cell: number) => void): void {
    for (let bundle = 0; bundle < bundleCount; bundle++) {
      for (let i = bundleStarts[bundle]; i < bundleStarts[bundle + 1]; i++) {
        for (let v = starts[attributes[i]]; v < starts[attributes[i] + 1]; v++) {
          visit(v, bundle * columnCount + columns[v]);
        }
      }
    }
  }

  /** Visits each variable of the real-valued features, with its column and the token's value. */
  function eachDense(token: number, visit: (variable: number, column: number, value: number) => void): void {
    if (dense === undefined) return;
    for (let feature = 0, v = starts[attributeCount]; feature < dense.size; feature++) {
      for (let c = 0; c < columnCount; c++) visit(v++, c, dense.values[token * dense.size + feature]);
    }
  }

  function sequenceLoss(
    lattice: Lattice,
    sequence: number,
    x: Vector,
    gradient: Vector,
    expectedEdges: Float64Array,
  ): number {
    const start = sequenceStarts[sequence];
    const length = sequenceStarts[sequence + 1] - start;
    const scores = new Float64Array(length * columnCount);
    for (let t = 0; t < length; t++) {
      eachDense(start + t, (variable, c, value) => {
        scores[t * columnCount + c] += value * x[variable];
      });
      for (let slot = (start + t) * width; slot < (start + t + 1) * width; slot++) {
        const cell = rows[slot] * columnCount;
        for (let c = 0; c < columnCount; c++) scores[t * columnCount + c] += bundleScores[cell + c];
      }
    }
    const marginals = new Float64Array(length * stateCount);
    let loss = lattice.run(scores, marginals, expectedEdges);
    const residuals = new Float64Array(columnCount);
    for (let t = 0; t < length; t++) {
      const gold = graph.columns[set.labels[start + t]];
      loss -= scores[t * columnCount + gold];
      for (let c = 0; c < columnCount; c++) residuals[c] = c === gold ? -1 : 0;
      for (let s = 0; s < stateCount; s++) residuals[graph.columns[s]] += marginals[t * stateCount + s];
      eachDense(start + t, (variable, c, value) => {
        gradient[variable] += value * residuals[c];
      });
      for (let slot = (start + t) * width; slot < (start + t + 1) * width; slot++) {
        const cell = rows[slot] * columnCount;
        for (let c = 0; c < columnCount; c++) bundleGradients[cell + c] += residuals[c];
      }
    }
    return loss;
  }

  function evaluate(x: Vector, gradient: Vector): number {
    bundleScores.fill(0);
    bundleGradients.fill(0);
    gradient.fill(0);
    eachCell((variable, cell) => {
      bundleScores[cell] += scales[variable] * x[variable];
    });
    const transitions = edgeScores(ties, x.subarray(columns.length, size));
    const lattice = new Lattice(graph, transitions);
    const edgeGradients = edgeCounts.map((count) => -count);
    let loss = edgeCounts.reduce((sum, count, edge) => sum - count * transitions[edge], 0);
    for (let s = 0; s + 1 < sequenceStarts.length; s++) {
      loss += sequenceLoss(lattice, s, x, gradient, edgeGradients);
    }
    gradient.set(weightGradients(ties, edgeGradients), columns.length);
    eachCell((variable, cell) => {
      gradient[variable] += scales[variable] * bundleGradients[cell];
    });
    return loss;
  }

  return { space: plainSpace(size), memory, evaluate };
}
