// Moves weights down, and gradients up, the tree of bundles that ../crf/shards.ts builds.
//
// A node has `half` bytes of scores and then `half` bytes of gradients, for every column but the first. Scores are
// relative to the first column's, which leaves the probabilities as they are and saves a vector for 5, 9, 13… labels.
// Between passes the gradients are zero, so they can collect a node's own weights; `firsts` does so for column 0.
// A link is the offset of a variable and the address of its cell.
import { addTo } from "./simd";

let firstNode: usize = 0;
let nodeCount: usize = 0;
let nodeHalf: usize = 0;
let firsts: usize = 0;
let parents: usize = 0;
let links: usize = 0;
let linkCount: usize = 0;

export function setNodes(nodes: usize, count: usize, half: usize, firstWeights: usize, parentNodes: usize): void {
  firstNode = nodes;
  nodeCount = count;
  nodeHalf = half;
  firsts = firstWeights;
  parents = parentNodes;
}

export function setLinks(first: usize, count: usize): void {
  links = first;
  linkCount = count;
}

export function scoreNodes(weights: usize): void {
  const nodes = firstNode;
  const half = nodeHalf;
  memory.fill(firsts, 0, 4 * nodeCount);
  for (let link = links, end = links + 8 * linkCount; link < end; link += 8) {
    const cell = load<usize>(link, 4);
    store<f32>(cell, load<f32>(cell) + load<f32>(weights + load<usize>(link)));
  }
  const zero = f32x4.splat(0);
  // Node 0 is the empty bundle, into which padding has put gradients.
  memory.fill(nodes, 0, 2 * half);
  for (let i: usize = 4, node = nodes + 2 * half; i < 4 * nodeCount; i += 4, node += half) {
    const first = v128.load32_splat(firsts + i);
    let parent = load<usize>(parents + i);
    const end = node + half;
    do {
      v128.store(node, f32x4.add(v128.load(parent), f32x4.sub(v128.load(node + half), first)));
      v128.store(node + half, zero);
      parent += 16;
      node += 16;
    } while (node < end);
  }
}

/** Adds each variable's gradient to `gradient`. A node's total passes through its scores, which are spent. */
export function gatherGradient(gradient: usize): void {
  const nodes = firstNode;
  const half = nodeHalf;
  const zero = f32x4.splat(0);
  for (let i = nodeCount - 1; i > 0; i--) {
    let node = nodes + 2 * half * i;
    let parent = load<usize>(parents + 4 * i) + half;
    let sum = zero;
    const end = node + half;
    do {
      const value = v128.load(node + half);
      addTo(parent, value);
      v128.store(node, value);
      v128.store(node + half, zero);
      sum = f32x4.sub(sum, value);
      parent += 16;
      node += 16;
    } while (node < end);
    sum = f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 0, 1));
    store<f32>(firsts + 4 * i, f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1));
  }
  for (let link = links, end = links + 8 * linkCount; link < end; link += 8) {
    const cell = load<usize>(link, 4);
    const variable = gradient + load<usize>(link);
    store<f32>(variable, load<f32>(variable) + load<f32>(cell < nodes ? cell : cell - half));
  }
}
