import type { TrainingSet } from "../matrix.js";
import { minimize } from "../optimize/lbfgs.js";
import type { StateGraph } from "./graph.js";
import type { CrfFit, CrfModel } from "./model.js";
import type { CrfOptions } from "./options.js";
import { plainObjective } from "./plain-objective.js";
import { crfProblem, modelOf } from "./problem.js";
import { wasmObjective } from "./wasm-objective.js";

export type { CrfModel };

/** `trainCrf`, with an account of the training. */
export async function fitCrf(set: TrainingSet, graph: StateGraph, options: CrfOptions): Promise<CrfFit> {
  if (options.engine === "crfsuite") return (await import("./crfsuite.js")).fitWithCrfsuite(set, graph, options);
  const problem = crfProblem(set, graph);
  const l1 = options.l1 > 0 ? problem.scales.map((scale) => scale * options.l1) : undefined;
  const { x, value, iterations } = minimize(wasmObjective(problem) ?? plainObjective(problem), { ...options, l1 });
  return { model: modelOf(problem, x), objective: value, iterations };
}

/** Trains a CRF by penalised maximum likelihood. The set's labels are states of the graph. */
export async function trainCrf(set: TrainingSet, graph: StateGraph, options: CrfOptions): Promise<CrfModel> {
  return (await fitCrf(set, graph, options)).model;
}
