import type { FeatureMatrix } from "../learn/matrix.js";

export interface Pruned {
  readonly matrix: FeatureMatrix;
  /** The former number of each attribute that is left, in ascending order. */
  readonly kept: Int32Array;
}

/** On how many tokens each attribute is. */
function attributeCounts({ rows, bundleStarts, attributes, attributeCount }: FeatureMatrix): Int32Array {
  const uses = new Int32Array(bundleStarts.length - 1);
  for (let slot = 0; slot < rows.length; slot++) uses[rows[slot]]++;
  const counts = new Int32Array(attributeCount);
  for (let bundle = 0; bundle < uses.length; bundle++) {
    for (let i = bundleStarts[bundle]; i < bundleStarts[bundle + 1]; i++) counts[attributes[i]] += uses[bundle];
  }
  return counts;
}

/**
 * Drops the attributes that are on fewer than `minCount` tokens, and the bundles that this empties. The first `fixed`
 * attributes stay whatever their count, so they and the bundles before the first emptied one keep their numbers.
 */
export function pruned(matrix: FeatureMatrix, minCount: number, fixed: number): Pruned {
  const counts = attributeCounts(matrix);
  const numbers = new Int32Array(counts.length).fill(-1);
  const kept = new Int32Array(counts.length);
  let attributeCount = 0;
  for (let attribute = 0; attribute < counts.length; attribute++) {
    if (attribute >= fixed && counts[attribute] < minCount) continue;
    kept[attributeCount] = attribute;
    numbers[attribute] = attributeCount++;
  }
  const attributes = new Int32Array(matrix.attributes.length);
  const bundleStarts = new Int32Array(matrix.bundleStarts.length);
  const bundleOf = new Int32Array(bundleStarts.length - 1);
  let [size, bundles] = [0, 1];
  for (let bundle = 1; bundle < bundleOf.length; bundle++) {
    for (let i = matrix.bundleStarts[bundle]; i < matrix.bundleStarts[bundle + 1]; i++) {
      if (numbers[matrix.attributes[i]] >= 0) attributes[size++] = numbers[matrix.attributes[i]];
    }
    if (size === bundleStarts[bundles]) continue;
    bundleOf[bundle] = bundles++;
    bundleStarts[bundles] = size;
  }
  const rows = new Int32Array(matrix.rows.length);
  for (let slot = 0; slot < rows.length; slot++) rows[slot] = bundleOf[matrix.rows[slot]];
  const table = { bundleStarts: bundleStarts.slice(0, bundles + 1), attributes: attributes.slice(0, size) };
  return { matrix: { ...matrix, ...table, rows, attributeCount }, kept: kept.slice(0, attributeCount) };
}
