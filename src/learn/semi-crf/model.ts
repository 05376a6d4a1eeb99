import type { SparseWeights } from "../weights.js";

/** A token's place in its segment, in the order of BIOES labels. */
export const [FIRST, INNER, LAST, ONLY] = [0, 1, 2, 3];
export const ROLES = 4;

/** The BIOES label of a token that has a role in a segment of a class. Label 0 is outside. */
export function labelOf(segmentClass: number, role: number): number {
  return 1 + ROLES * segmentClass + role;
}

/**
 * A semi-Markov CRF (Sarawagi and Cohen 2004). It cuts a sequence into segments of the classes, and single tokens that
 * are outside. A segment scores its tokens' observations, its length, and the transition from the segment before it.
 * It is part of the model file's format.
 */
export type SemiCrfModel = {
  readonly classCount: number;
  readonly maxLength: number;
  /** The column of observation weights for each BIOES label. */
  readonly columns: Int32Array;
  readonly observations: SparseWeights;
  /** From class `a` to class `b` at `(a + 1) * (classCount + 1) + b + 1`, where outside is class -1. */
  readonly transitions: Float32Array;
  /** For class `c` and a length `n` of 2 or more, at `c * (maxLength - 1) + n - 2`. Length 1 scores 0. */
  readonly lengths: Float32Array;
};
