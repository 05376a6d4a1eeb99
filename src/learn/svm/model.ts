import type { SparseWeights } from "../weights.js";

/** A linear classifier for each label against the rest. */
export type OneVsRestModel = {
  readonly kind: "one-vs-rest";
  readonly labelCount: number;
  /** The labels seen in training. No other is ever predicted. */
  readonly labels: Int32Array;
  /** A column for each label, seen or not. */
  readonly weights: SparseWeights;
};

/** A trained SVM, whichever engine trained it. It is part of the model file's format. */
export type SvmModel = OneVsRestModel;
