import type { FeatureMatrix } from "../matrix.js";
import { bundleTree } from "./bundle-tree.js";
import type { CrfProblem } from "./problem.js";

/** The sequences in a batch, and the bytes that hold a float for each. */
export const LANES = 16;
export const LINE = 4 * LANES;

/**
 * Part of a training set, in the form that kernels/nodes.ts and kernels/lattice.ts read. All addresses assume that
 * `data` is copied to the base address; the space for `firsts`, `nodes` and any real values follows it, up to `end`.
 */
export interface Shard {
  readonly data: Int32Array;
  readonly batches: readonly number[];
  readonly parents: number;
  readonly links: number;
  readonly linkCount: number;
  readonly firsts: number;
  readonly nodes: number;
  readonly nodeCount: number;
  /** With real-valued features, the tokens in the order of their own nodes and of their rows of values. */
  readonly tokens: Int32Array;
  readonly tokenNodes: number;
  readonly values: number;
  readonly end: number;
}

/** kernels/dense.ts works on blocks of four tokens, features and columns. */
export function inFours(count: number): number {
  return 4 * Math.ceil(count / 4);
}

/** How many nodes a token reads: its bundles', and one of its own for the scores of its real values. */
export function slotCount({ width, dense }: FeatureMatrix): number {
  return dense === undefined ? width : width + 1;
}

/** The bytes of a node's scores: every column but the first, in whole SIMD vectors. */
export function nodeHalf(columnCount: number): number {
  return 16 * Math.max(1, Math.ceil((columnCount - 1) / 4));
}

function batchWordsOf(longest: number, width: number): number {
  return LANES * (1 + longest * (1 + width));
}

/** The sequences from longest to shortest, in batches, so that few lanes are padding. */
function batchesOf(sequenceStarts: Int32Array): number[][] {
  const lengthOf = (sequence: number) => sequenceStarts[sequence + 1] - sequenceStarts[sequence];
  const order = Array.from({ length: sequenceStarts.length - 1 }, (_, sequence) => sequence);
  order.sort((a, b) => lengthOf(b) - lengthOf(a));
  return Array.from({ length: Math.ceil(order.length / LANES) }, (_, i) => order.slice(i * LANES, (i + 1) * LANES));
}

/** Collects batches, and numbers their bundles in order of first use, until they fill a shard. */
class ShardBuilder {
  /** An upper bound on the memory that the shard needs. */
  bytes = 0;
  private readonly batches: number[][] = [];
  private batchWords = 0;
  private readonly bundles: Int32Array;
  private bundleCount = 0;
  /** For each of the matrix's bundles, 0 until it is used; in the end, the address of its node. */
  private readonly places: Int32Array;
  private readonly tokens: number[] = [];

  constructor(private readonly problem: CrfProblem) {
    this.places = new Int32Array(problem.set.matrix.bundleStarts.length);
    this.bundles = new Int32Array(this.places.length);
  }

  add(batch: number[]): void {
    const { set, starts, graph } = this.problem;
    const { sequenceStarts, rows, width, bundleStarts, attributes, dense } = set.matrix;
    const { places, bundles } = this;
    const before = this.bundleCount;
    let count = before;
    let links = 0;
    for (const sequence of batch) {
      for (
        let slot = sequenceStarts[sequence] * width, end = sequenceStarts[sequence + 1] * width;
        slot < end;
        slot++
      ) {
        const bundle = rows[slot];
        if (places[bundle] !== 0) continue;
        places[bundle] = 1;
        bundles[count++] = bundle;
        for (let i = bundleStarts[bundle]; i < bundleStarts[bundle + 1]; i++) {
          links += starts[attributes[i] + 1] - starts[attributes[i]];
        }
      }
    }
    const words = batchWordsOf(sequenceStarts[batch[0] + 1] - sequenceStarts[batch[0]], slotCount(set.matrix));
    this.batches.push(batch);
    this.batchWords += words;
    this.bundleCount = count;
    this.bytes += 4 * words + 8 * links + 2 * (count - before) * (8 + 2 * nodeHalf(graph.columnCount));
    if (dense === undefined) return;
    const length = batch.reduce((sum, sequence) => sum + sequenceStarts[sequence + 1] - sequenceStarts[sequence], 0);
    this.bytes += length * (4 * inFours(dense.size) + 2 * nodeHalf(graph.columnCount));
  }

  finish(base: number): Shard {
    const { set, graph, starts, columns } = this.problem;
    const { bundles, places, batchWords } = this;
    const half = nodeHalf(graph.columnCount);
    const tree = bundleTree(set.matrix, bundles.subarray(0, this.bundleCount));
    const { owners, attributes } = tree;
    const nodeCount = tree.parents.length;
    let linkCount = 0;
    for (let i = 0; i < attributes.length; i++) linkCount += starts[attributes[i] + 1] - starts[attributes[i]];

    const data = new Int32Array(batchWords + nodeCount + 2 * linkCount);
    const firsts = base + data.byteLength;
    const nodes = LINE * Math.ceil((firsts + 4 * nodeCount) / LINE);
    const tokenNodes = nodes + 2 * half * nodeCount;
    for (let b = 0; b < tree.nodeOf.length; b++) places[bundles[b]] = nodes + 2 * half * tree.nodeOf[b];
    for (let node = 0; node < nodeCount; node++) data[batchWords + node] = nodes + 2 * half * tree.parents[node];
    for (let i = 0, at = batchWords + nodeCount; i < attributes.length; i++) {
      const gradients = nodes + 2 * half * owners[i] + half;
      for (let v = starts[attributes[i]]; v < starts[attributes[i] + 1]; v++) {
        data[at++] = 4 * v;
        data[at++] = columns[v] === 0 ? firsts + 4 * owners[i] : gradients + 4 * (columns[v] - 1);
      }
    }
    // Padding points at the root, and matches no gold column.
    data.fill(nodes, 0, batchWords);
    let word = 0;
    const batches = this.batches.map((batch) => {
      const start = word;
      data.fill(0, start, start + LANES);
      for (const [lane, sequence] of batch.entries()) this.writeLane(sequence, lane, data, start, tokenNodes);
      word += batchWordsOf(data[start], slotCount(set.matrix));
      return base + 4 * start;
    });
    const parents = base + 4 * batchWords;
    const links = parents + 4 * nodeCount;
    const tokens = Int32Array.from(this.tokens);
    const values = tokenNodes + 2 * half * inFours(tokens.length);
    const end = values + 4 * inFours(set.matrix.dense?.size ?? 0) * inFours(tokens.length);
    return { data, batches, parents, links, linkCount, firsts, nodes, nodeCount, tokens, tokenNodes, values, end };
  }

  /** Writes a sequence into one lane of the batch that starts at word `start` of `data`. */
  private writeLane(sequence: number, lane: number, data: Int32Array, start: number, tokenNodes: number): void {
    const { matrix, labels } = this.problem.set;
    const { sequenceStarts, rows, width } = matrix;
    const { columns, columnCount } = this.problem.graph;
    const { places, tokens } = this;
    const slots = slotCount(matrix);
    const end = sequenceStarts[sequence + 1];
    data[start + lane] = end - sequenceStarts[sequence];
    for (let t = sequenceStarts[sequence], step = start + LANES; t < end; t++, step += LANES * (1 + slots)) {
      data[step + lane] = LINE * columns[labels[t]];
      const row = step + LANES + (lane & ~3) * slots + (lane & 3);
      for (let slot = 0; slot < width; slot++) data[row + 4 * slot] = places[rows[t * width + slot]];
      if (slots > width) data[row + 4 * width] = tokenNodes + 2 * nodeHalf(columnCount) * (tokens.push(t) - 1);
    }
  }
}

/** Cuts a training set into shards that each go over `shardBytes` by at most one batch. */
export function shardsOf(problem: CrfProblem, base: number, shardBytes: number): Shard[] {
  const shards: Shard[] = [];
  let builder: ShardBuilder | undefined;
  for (const batch of batchesOf(problem.set.matrix.sequenceStarts)) {
    builder ??= new ShardBuilder(problem);
    builder.add(batch);
    if (builder.bytes < shardBytes) continue;
    shards.push(builder.finish(base));
    builder = undefined;
  }
  return builder ? [...shards, builder.finish(base)] : shards;
}
