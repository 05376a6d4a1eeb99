import type { Kernels, Layout } from "../backend.js";
import type { DenseBlock } from "../matrix.js";
import type { Vector } from "../optimize/space.js";
import type { CrfProblem } from "./problem.js";
import { inFours, nodeHalf, type Shard } from "./shards.js";

/**
 * A CRF's real-valued features in the memory of kernels/dense.ts. Scores there are relative to the first column's,
 * so that column has no row of weights, and its gradient is minus the sum of the others'.
 */
export class WasmDense {
  private readonly stride: number;
  private readonly columnCount: number;
  private readonly half: number;
  private readonly firstVariable: number;
  private readonly weights: number;
  private readonly gradients: number;

  constructor(
    private readonly dense: DenseBlock,
    { set, graph, starts }: CrfProblem,
    layout: Layout,
  ) {
    this.stride = inFours(dense.size);
    this.columnCount = graph.columnCount;
    this.half = nodeHalf(graph.columnCount);
    this.firstVariable = starts[set.matrix.attributeCount];
    this.weights = layout.reserve(this.half * this.stride);
    this.gradients = layout.reserve(this.half * this.stride);
  }

  private rowsAt(buffer: ArrayBuffer, address: number): Float32Array {
    return new Float32Array(buffer, address, (this.half / 4) * this.stride);
  }

  /** Copies a shard's values into its space, which must be zeroed. */
  load(buffer: ArrayBuffer, shard: Shard): void {
    const { size, values } = this.dense;
    const rows = new Float32Array(buffer, shard.values, shard.tokens.length * this.stride);
    for (const [row, token] of shard.tokens.entries()) {
      rows.set(values.subarray(token * size, (token + 1) * size), row * this.stride);
    }
  }

  /** Starts a pass over the data. */
  setWeights(buffer: ArrayBuffer, x: Vector): void {
    const { stride, columnCount } = this;
    const weights = this.rowsAt(buffer, this.weights);
    for (let feature = 0, v = this.firstVariable; feature < this.dense.size; feature++, v += columnCount) {
      for (let c = 1; c < columnCount; c++) weights[(c - 1) * stride + feature] = x[v + c] - x[v];
    }
    this.rowsAt(buffer, this.gradients).fill(0);
  }

  score(kernels: Kernels, { values, tokens, tokenNodes }: Shard): void {
    kernels.scoreDense(values, inFours(tokens.length), 4 * this.stride, tokenNodes, this.half, this.weights);
  }

  gather(kernels: Kernels, { values, tokens, tokenNodes }: Shard): void {
    kernels.gatherDense(values, inFours(tokens.length), 4 * this.stride, tokenNodes, this.half, this.gradients);
  }

  /** Ends a pass. */
  readGradient(buffer: ArrayBuffer, gradient: Vector): void {
    const { stride, columnCount } = this;
    const sums = this.rowsAt(buffer, this.gradients);
    for (let feature = 0, v = this.firstVariable; feature < this.dense.size; feature++, v += columnCount) {
      let total = 0;
      for (let c = 1; c < columnCount; c++) {
        gradient[v + c] = sums[(c - 1) * stride + feature];
        total += gradient[v + c];
      }
      gradient[v] = -total;
    }
  }
}
