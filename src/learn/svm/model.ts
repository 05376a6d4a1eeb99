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

/** The support vectors of a non-linear model, grouped by label in the order of the model's `labels`. */
export type SupportVectors = {
  readonly kernel: "polynomial" | "rbf";
  readonly degree: number;
  readonly gamma: number;
  readonly coef0: number;
  /** The vectors of the `i`th label are those from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** How many attributes each vector has. */
  readonly sizes: Int32Array;
  /** For a vector of the `i`th label against the `j`th, its coefficient is in row `j` if `j < i`, or else `j - 1`. */
  readonly coefficients: readonly Float64Array[];
};

/** LIBSVM's model: a classifier for each pair of labels, in the order (0, 1), (0, 2) … (1, 2) … of `labels`. */
export type OneVsOneModel = {
  readonly kind: "one-vs-one";
  readonly labelCount: number;
  /** The labels seen in training. A tie in votes goes to the earlier. */
  readonly labels: Int32Array;
  /** A pair votes for its first label if its score is above its threshold. */
  readonly thresholds: Float64Array;
  /** A column for each pair; or, with `vectors`, a column for each of them that holds its attributes. */
  readonly weights: SparseWeights;
  readonly vectors?: SupportVectors;
};

/** A trained SVM, whichever engine trained it. It is part of the model file's format. */
export type SvmModel = OneVsRestModel | OneVsOneModel;

/** For the `i`th of `count` labels, the number of its pair with each other label, by row of coefficients. */
export function pairsOf(i: number, count: number): number[] {
  const pair = (first: number, second: number) => (first * (2 * count - first - 3)) / 2 + second - 1;
  return Array.from({ length: count - 1 }, (_, row) => (row < i ? pair(row, i) : pair(i, row + 1)));
}
