import type { TrainingSet } from "../matrix.js";
import { minimize } from "../optimize/lbfgs.js";
import { type Automaton, columnCountOf, edgeBound, graphOf, inducedSet, tiesOf } from "./automaton.js";
import { chainGraph, type StateGraph } from "./graph.js";
import { type CrfFit, type CrfModel, type ModelSize, sizeOf } from "./model.js";
import type { CrfOptions } from "./options.js";
import { plainObjective } from "./plain-objective.js";
import { crfProblem, modelOf } from "./problem.js";
import { requireRoom, requireRoomForLabels } from "./room.js";
import type { Ties } from "./ties.js";
import { wasmObjective } from "./wasm-objective.js";

export type { CrfModel };

type SizedFit = CrfFit & { readonly size: ModelSize };

/** `trainCrf`, with an account of the training. */
export async function fitCrf(set: TrainingSet, graph: StateGraph, options: CrfOptions, ties?: Ties): Promise<CrfFit> {
  if (options.engine === "crfsuite") return (await import("./crfsuite.js")).fitWithCrfsuite(set, graph, options);
  const problem = crfProblem(set, graph, ties);
  const l1 = options.l1 > 0 ? problem.scales.map((scale) => scale * options.l1) : undefined;
  const { x, value, iterations } = minimize(wasmObjective(problem) ?? plainObjective(problem), { ...options, l1 });
  const fit = { model: modelOf(problem, x), objective: value, iterations };
  return ties === undefined ? fit : { ...fit, shared: new Float32Array(x.subarray(problem.columns.length)) };
}

/** Trains the first-order CRF, in which any label may follow any other. */
export async function fitChain(set: TrainingSet, options: CrfOptions): Promise<SizedFit> {
  requireRoomForLabels(set);
  const fit = await fitCrf(set, chainGraph(set.labelCount), options);
  return { ...fit, size: sizeOf(fit) };
}

/** Trains the CRF over an automaton's states, on a set of labels. `smaller` says how to shrink it. */
export async function fitAutomaton(
  set: TrainingSet,
  automaton: Automaton,
  options: CrfOptions,
  smaller: string,
): Promise<SizedFit> {
  const space = { states: automaton.labels.length, edges: edgeBound(automaton), columns: columnCountOf(automaton) };
  requireRoom(space, set.matrix, smaller);
  const graph = graphOf(automaton);
  const fit = await fitCrf(inducedSet(set, automaton), graph, options, tiesOf(automaton, graph));
  return { ...fit, size: sizeOf(fit) };
}

/** Trains a CRF by penalised maximum likelihood. The set's labels are states of the graph. */
export async function trainCrf(set: TrainingSet, graph: StateGraph, options: CrfOptions): Promise<CrfModel> {
  return (await fitCrf(set, graph, options)).model;
}
