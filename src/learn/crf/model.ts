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
}
