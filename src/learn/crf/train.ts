import type { TrainingSet } from "../matrix.js";
import { minimize } from "../optimize/lbfgs.js";
import { sparseWeights } from "../weights.js";
import type { StateGraph } from "./graph.js";
import type { CrfModel } from "./model.js";
import type { CrfOptions } from "./options.js";
import { plainObjective } from "./plain-objective.js";
import { crfProblem } from "./problem.js";

export type { CrfModel };

/** Trains a CRF by penalised maximum likelihood. The set's labels are states of the graph. */
export async function trainCrf(set: TrainingSet, graph: StateGraph, options: CrfOptions): Promise<CrfModel> {
  if (options.engine !== "timex") throw new Error(`engine ${options.engine} is not available`);
  const problem = crfProblem(set, graph);
  const { starts, columns, size } = problem;
  const l1 = options.l1 > 0 ? new Float64Array(size).fill(options.l1) : undefined;
  const { x } = minimize(plainObjective(problem), { ...options, l1 });
  const observations = sparseWeights(set.matrix.attributeCount, graph.columnCount, (attribute, add) => {
    for (let v = starts[attribute]; v < starts[attribute + 1]; v++) add(columns[v], x[v]);
  });
  return { graph, observations, transitions: Float32Array.from(x.subarray(columns.length, size)) };
}
