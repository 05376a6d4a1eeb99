/** Real-valued features. Token `t` has the values from `values[t * size]` up to `values[(t + 1) * size]`. */
export interface DenseBlock {
  readonly size: number;
  readonly values: Float32Array;
}

/**
 * Binary features for a run of token sequences, in two levels.
 *
 * Most attributes of a token follow from one word: the word two places to the left fixes its form, shape and
 * gazetteer class at that offset. Such a set is a bundle. A token's row lists `width` bundles, and each bundle lists
 * its attributes once, however many rows use it. A learner can therefore score each bundle once a pass, and add up
 * only `width` terms a token.
 *
 * No attribute occurs twice in a row, though many bundles may share one. Bundle 0 is empty, and pads a row.
 */
export interface FeatureMatrix {
  /** Sequence `s` has the tokens from `sequenceStarts[s]` up to `sequenceStarts[s + 1]`. None is empty. */
  readonly sequenceStarts: Int32Array;
  readonly width: number;
  /** Token `t` has the bundles from `rows[t * width]` up to `rows[(t + 1) * width]`. */
  readonly rows: Int32Array;
  /**
   * Bundle `b` has the attributes from `attributes[bundleStarts[b]]` up to `attributes[bundleStarts[b + 1]]`.
   * At tagging time this table serves many documents, so it can be far larger than the rows that use it.
   */
  readonly bundleStarts: Int32Array;
  readonly attributes: Int32Array;
  readonly attributeCount: number;
  /** In a model's weights, these features follow the attributes. */
  readonly dense?: DenseBlock;
}

/** A feature matrix with the right label, from 0 to `labelCount - 1`, for each token. A label may go unused. */
export interface TrainingSet {
  readonly matrix: FeatureMatrix;
  readonly labels: Int32Array;
  readonly labelCount: number;
}

export function tokenCount(matrix: FeatureMatrix): number {
  return matrix.sequenceStarts[matrix.sequenceStarts.length - 1];
}

/** A token's attributes as a flat list, for code that is not in a hot path. */
export function attributesOf({ rows, width, bundleStarts, attributes }: FeatureMatrix, token: number): number[] {
  const list: number[] = [];
  for (let slot = token * width; slot < (token + 1) * width; slot++) {
    for (let i = bundleStarts[rows[slot]]; i < bundleStarts[rows[slot] + 1]; i++) list.push(attributes[i]);
  }
  return list;
}
