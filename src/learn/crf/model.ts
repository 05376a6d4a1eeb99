import type { SparseWeights } from "../weights.js";
import type { StateGraph } from "./graph.js";

/** A trained CRF, whichever engine trained it. It is part of the model file's format. */
export type CrfModel = {
  readonly graph: StateGraph;
  readonly observations: SparseWeights;
  /** A weight for each of the graph's edges. */
  readonly transitions: Float32Array;
};

export interface CrfFit {
  readonly model: CrfModel;
  /** The negative log-likelihood of the training set plus the penalties. */
  readonly objective: number;
  readonly iterations: number;
  /** The transition weights, where edges share them. */
  readonly shared?: Float32Array;
}

/** How large a trained CRF is, and how long it took to get there. It is part of the model file's format. */
export type ModelSize = {
  readonly states: number;
  readonly transitions: number;
  /** The observation weights that are not zero, and the transition weights. */
  readonly parameters: number;
  readonly iterations: number;
};

export function sizeOf({ model: { graph, observations, transitions }, shared, iterations }: CrfFit): ModelSize {
  const parameters = observations.values.length + (shared ?? transitions).length;
  return { states: graph.stateCount, transitions: transitions.length, parameters, iterations };
}
