import { hashTable, scramble } from "./arrays.js";
import { type FeatureMatrix, tokenCount } from "./matrix.js";

/**
 * A matrix in which one attribute stands for all that occur on exactly the same tokens, as the features of a word that
 * is seen once do. Such twins get equal weights, so `m` of them act as one attribute of value √m, under L2 exactly.
 */
export interface Merged {
  readonly matrix: FeatureMatrix;
  /** The attribute of the merged matrix that stands for each original one, or -1 if that is on no token. */
  readonly standIns: Int32Array;
  /** How many original attributes each merged one stands for. */
  readonly multiplicities: Int32Array;
}

/** For each bundle, the sums of two 32-bit hashes over its tokens. */
function bundleSignatures(matrix: FeatureMatrix): Int32Array {
  const { rows, width } = matrix;
  const sums = new Int32Array(2 * (matrix.bundleStarts.length - 1));
  for (let t = 0, slot = 0, tokens = tokenCount(matrix); t < tokens; t++) {
    const low = scramble(2 * t + 1);
    const high = scramble(2 * t + 2);
    for (const end = slot + width; slot < end; slot++) {
      const at = 2 * rows[slot];
      sums[at] += low;
      sums[at + 1] += high;
    }
  }
  return sums;
}

/** The same for each attribute. Among a million attributes, the odds of a false match are 1 in 30 million. */
function attributeSignatures({ bundleStarts, attributes, attributeCount }: FeatureMatrix, ofBundles: Int32Array) {
  const sums = new Int32Array(2 * attributeCount);
  for (let bundle = 0; bundle + 1 < bundleStarts.length; bundle++) {
    for (let i = bundleStarts[bundle], end = bundleStarts[bundle + 1]; i < end; i++) {
      sums[2 * attributes[i]] += ofBundles[2 * bundle];
      sums[2 * attributes[i] + 1] += ofBundles[2 * bundle + 1];
    }
  }
  return sums;
}

/** For each attribute, the first one with its signature, or -1 if it is on no token. */
function firstTwins(signatures: Int32Array): Int32Array {
  const firsts = new Int32Array(signatures.length / 2).fill(-1);
  const table = hashTable(firsts.length).fill(-1);
  const mask = table.length - 1;
  for (let attribute = 0; attribute < firsts.length; attribute++) {
    const low = signatures[2 * attribute];
    const high = signatures[2 * attribute + 1];
    if ((low | high) === 0) continue;
    let at = low & mask;
    while (table[at] >= 0 && (signatures[2 * table[at]] !== low || signatures[2 * table[at] + 1] !== high)) {
      at = (at + 1) & mask;
    }
    if (table[at] < 0) table[at] = attribute;
    firsts[attribute] = table[at];
  }
  return firsts;
}

/** The rows stay as they are. Bundles that no row uses are emptied. */
export function mergeTwins(matrix: FeatureMatrix): Merged {
  const ofBundles = bundleSignatures(matrix);
  const firsts = firstTwins(attributeSignatures(matrix, ofBundles));
  const standIns = new Int32Array(firsts.length).fill(-1);
  const multiplicities = new Int32Array(firsts.length);
  let attributeCount = 0;
  for (let attribute = 0; attribute < firsts.length; attribute++) {
    if (firsts[attribute] < 0) continue;
    standIns[attribute] = firsts[attribute] === attribute ? attributeCount++ : standIns[firsts[attribute]];
    multiplicities[standIns[attribute]]++;
  }
  const bundleStarts = new Int32Array(matrix.bundleStarts.length);
  const attributes = new Int32Array(matrix.bundleStarts[bundleStarts.length - 1]);
  for (let bundle = 0, size = 0; bundle + 1 < bundleStarts.length; bundle++) {
    const used = (ofBundles[2 * bundle] | ofBundles[2 * bundle + 1]) !== 0;
    for (let i = matrix.bundleStarts[bundle], end = matrix.bundleStarts[bundle + 1]; used && i < end; i++) {
      const attribute = matrix.attributes[i];
      if (firsts[attribute] === attribute) attributes[size++] = standIns[attribute];
    }
    bundleStarts[bundle + 1] = size;
  }
  return {
    matrix: { ...matrix, bundleStarts, attributes: attributes.subarray(0, bundleStarts.at(-1)), attributeCount },
    standIns,
    multiplicities: multiplicities.subarray(0, attributeCount),
  };
}
