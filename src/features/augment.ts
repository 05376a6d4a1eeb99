import type { DenseBlock, FeatureMatrix } from "../learn/matrix.js";

// Easy Adapt (Daumé 2007): each attribute has a general, a source and a target copy. A token has the general copy and
// that of its own domain, so a learner can share what the domains agree on and keep apart what they do not.

/** The target's copy of an attribute, of which there were `attributeCount` before copying. */
export function targetCopy(attribute: number, attributeCount: number): number {
  return attribute + 2 * attributeCount;
}

/** Real values with their copies. That of the other domain is zeros. */
export function withDomainCopies(
  { size, values }: DenseBlock,
  sequenceStarts: Int32Array,
  isTarget: (sequence: number) => boolean,
): DenseBlock {
  const copies = new Float32Array(3 * values.length);
  for (let sequence = 0; sequence + 1 < sequenceStarts.length; sequence++) {
    for (let token = sequenceStarts[sequence]; token < sequenceStarts[sequence + 1]; token++) {
      const own = values.subarray(token * size, (token + 1) * size);
      copies.set(own, 3 * token * size);
      copies.set(own, (3 * token + (isTarget(sequence) ? 2 : 1)) * size);
    }
  }
  return { size: 3 * size, values: copies };
}

/** The matrix with its copies. Attributes and bundles keep their numbers, as the general ones. */
export function augmented(matrix: FeatureMatrix, isTarget: (sequence: number) => boolean): FeatureMatrix {
  const { sequenceStarts, width, attributeCount } = matrix;
  const bundles = matrix.bundleStarts.length - 1;
  const bundleStarts = new Int32Array(3 * bundles + 1);
  const attributes = new Int32Array(5 * matrix.attributes.length);
  let filled = 0;
  for (let copy = 0; copy < 3; copy++) {
    for (let bundle = 0; bundle < bundles; bundle++) {
      for (let i = matrix.bundleStarts[bundle]; i < matrix.bundleStarts[bundle + 1]; i++) {
        attributes[filled++] = matrix.attributes[i];
        if (copy > 0) attributes[filled++] = matrix.attributes[i] + copy * attributeCount;
      }
      bundleStarts[copy * bundles + bundle + 1] = filled;
    }
  }
  const rows = matrix.rows.slice();
  for (let sequence = 0; sequence + 1 < sequenceStarts.length; sequence++) {
    const shift = isTarget(sequence) ? 2 * bundles : bundles;
    for (let slot = sequenceStarts[sequence] * width; slot < sequenceStarts[sequence + 1] * width; slot++) {
      if (rows[slot] !== 0) rows[slot] += shift;
    }
  }
  const dense = matrix.dense && withDomainCopies(matrix.dense, sequenceStarts, isTarget);
  return { sequenceStarts, width, rows, bundleStarts, attributes, attributeCount: 3 * attributeCount, dense };
}
