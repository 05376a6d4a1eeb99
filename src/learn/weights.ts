import { withRoom } from "./arrays.js";
import type { DenseBlock, FeatureMatrix } from "./matrix.js";

/**
 * An attribute × column table of weights without its zeros. It is part of the model file's format.
 * Attribute `a` has the entries from `starts[a]` up to `starts[a + 1]`; attributes past the end have none.
 */
export type SparseWeights = {
  readonly starts: Int32Array;
  /** Bytes where there are at most 256 columns. */
  readonly columns: Uint8Array | Int32Array;
  readonly values: Float32Array;
};

export type WeightVisitor = (column: number, value: number) => void;

/** Builds a table from a function that lists the weights of an attribute. */
export function sparseWeights(
  attributeCount: number,
  columnCount: number,
  list: (attribute: number, add: WeightVisitor) => void,
): SparseWeights {
  const starts = new Int32Array(attributeCount + 1);
  let columns: Int32Array = new Int32Array(attributeCount);
  let values: Float32Array = new Float32Array(attributeCount);
  let size = 0;
  const add: WeightVisitor = (column, value) => {
    if (value === 0) return;
    columns = withRoom(columns, size + 1);
    values = withRoom(values, size + 1);
    columns[size] = column;
    values[size++] = value;
  };
  for (let attribute = 0; attribute < attributeCount; attribute++) {
    list(attribute, add);
    starts[attribute + 1] = size;
  }
  return {
    starts,
    columns: columnCount <= 256 ? new Uint8Array(columns.subarray(0, size)) : columns.slice(0, size),
    values: values.slice(0, size),
  };
}

/** The last rows of the table are those of the real-valued features. */
function addDenseScores(
  { starts, columns, values }: SparseWeights,
  dense: DenseBlock,
  token: number,
  scores: Float64Array,
  offset: number,
): void {
  const first = starts.length - 1 - dense.size;
  for (let feature = 0; feature < dense.size; feature++) {
    const value = dense.values[token * dense.size + feature];
    for (let k = starts[first + feature], stop = starts[first + feature + 1]; k < stop; k++) {
      scores[offset + columns[k]] += value * values[k];
    }
  }
}

/** Adds the weights of a token's features to `scores`, whose column 0 is at `offset`. */
export function addScores(
  weights: SparseWeights,
  { rows, width, bundleStarts, attributes, dense }: FeatureMatrix,
  token: number,
  scores: Float64Array,
  offset = 0,
): void {
  if (dense !== undefined) addDenseScores(weights, dense, token, scores, offset);
  const { starts, columns, values } = weights;
  const known = starts.length - 1;
  for (let slot = token * width, last = slot + width; slot < last; slot++) {
    const bundle = rows[slot];
    for (let i = bundleStarts[bundle], end = bundleStarts[bundle + 1]; i < end; i++) {
      const attribute = attributes[i];
      if (attribute >= known) continue;
      for (let k = starts[attribute], stop = starts[attribute + 1]; k < stop; k++) {
        scores[offset + columns[k]] += values[k];
      }
    }
  }
}
