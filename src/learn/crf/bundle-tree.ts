import { hashTable, scramble } from "../arrays.js";
import type { FeatureMatrix } from "../matrix.js";

/**
 * Bundles as a prefix tree, with the most widely shared attributes first. Thousands of words have the same shape and
 * class, so most bundles come down to a shared parent and one attribute of their own.
 */
export interface BundleTree {
  /** Each node's parent, which comes before it. Node 0 is the root, and has no attributes. */
  readonly parents: Int32Array;
  /** The node of each of the bundles that were asked for. */
  readonly nodeOf: Int32Array;
  /** Node `owners[i]` adds `attributes[i]` to what its parent has. */
  readonly owners: Int32Array;
  readonly attributes: Int32Array;
}

/** A tree with one attribute in each node but the root. */
type Trie = Omit<BundleTree, "owners">;

function buildTrie({ bundleStarts, attributes, attributeCount }: FeatureMatrix, bundles: Int32Array): Trie {
  const sharers = new Int32Array(attributeCount);
  let most = 1;
  for (let b = 0; b < bundles.length; b++) {
    for (let i = bundleStarts[bundles[b]]; i < bundleStarts[bundles[b] + 1]; i++, most++) sharers[attributes[i]]++;
  }
  const parents = new Int32Array(most);
  const added = new Int32Array(most);
  const nodeOf = new Int32Array(bundles.length);
  const children = hashTable(most);
  const mask = children.length - 1;
  const sorted: number[] = [];
  let count = 1;
  for (let b = 0; b < bundles.length; b++) {
    const start = bundleStarts[bundles[b]];
    const size = bundleStarts[bundles[b] + 1] - start;
    for (let i = 0; i < size; i++) {
      const attribute = attributes[start + i];
      let at = i;
      for (; at > 0 && sharers[sorted[at - 1]] < sharers[attribute]; at--) sorted[at] = sorted[at - 1];
      sorted[at] = attribute;
    }
    let node = 0;
    for (let i = 0; i < size; i++) {
      const attribute = sorted[i];
      let child = 0;
      if (sharers[attribute] > 1) {
        let at = scramble(Math.imul(node, 0x9e3779b1) + attribute) & mask;
        for (child = children[at]; child > 0 && (parents[child] !== node || added[child] !== attribute); ) {
          at = (at + 1) & mask;
          child = children[at];
        }
        if (child === 0) children[at] = count;
      }
      if (child === 0) {
        child = count++;
        parents[child] = node;
        added[child] = attribute;
      }
      node = child;
    }
    nodeOf[b] = node;
  }
  return { parents: parents.subarray(0, count), nodeOf, attributes: added.subarray(0, count) };
}

/** The tree has at most two nodes for each bundle, as a node that is no bundle and has one child is folded into it. */
export function bundleTree(matrix: FeatureMatrix, bundles: Int32Array): BundleTree {
  const trie = buildTrie(matrix, bundles);
  const size = trie.parents.length;
  const uses = new Int32Array(size);
  for (let node = 1; node < size; node++) uses[trie.parents[node]]++;
  for (let b = 0; b < bundles.length; b++) uses[trie.nodeOf[b]] = 2;
  // An only child was made straight after its parent, so a run of folded nodes belongs to the next one that is kept.
  const owners = new Int32Array(size);
  const parents = new Int32Array(size);
  let count = 1;
  for (let node = 1, first = true; node < size; node++) {
    if (first) parents[count] = owners[trie.parents[node]];
    owners[node] = count;
    first = uses[node] > 1;
    if (first) count++;
  }
  return {
    parents: parents.subarray(0, count),
    nodeOf: trie.nodeOf.map((node) => owners[node]),
    owners: owners.subarray(1),
    attributes: trie.attributes.subarray(1),
  };
}
