import { kernelName, Layout, startKernels } from "../backend.js";
import { type Objective, vectorsNeeded } from "../optimize/lbfgs.js";
import type { Vector } from "../optimize/space.js";
import { reserveVectors, wasmSpace } from "../optimize/wasm-space.js";
import type { CrfProblem } from "./problem.js";
import { LINE, nodeHalf, type Shard, shardsOf, slotCount } from "./shards.js";
import { edgeScores, weightGradients } from "./ties.js";
import { WasmDense } from "./wasm-dense.js";
import { WasmGraph } from "./wasm-graph.js";

const SHARD_BYTES = 2 ** 29;

/**
 * The negative log-likelihood by the SIMD kernels, or undefined if they cannot run or the model does not fit their
 * memory. That memory holds one shard of the data at a time, so the size of the corpus does not matter.
 */
export function wasmObjective(problem: CrfProblem, shardBytes = SHARD_BYTES): Objective | undefined {
  if (kernelName() === "plain") return undefined;
  const { set, graph, ties, columns, edgeCounts, size, memory } = problem;
  const { stateCount, columnCount } = graph;
  const { sequenceStarts, dense } = set.matrix;
  const width = slotCount(set.matrix);
  const edgeCount = edgeCounts.length;
  const half = nodeHalf(columnCount);
  const longest = sequenceStarts.reduce((most, end, i) => Math.max(most, end - (sequenceStarts[i - 1] ?? 0)), 0);

  const layout = new Layout();
  const pool = reserveVectors(layout, size, vectorsNeeded(memory) + 2);
  const edges = new WasmGraph(graph, layout);
  const scratch = [
    layout.reserve(longest * LINE * (1 + columnCount + stateCount)),
    layout.reserve(LINE * (1 + half / 4)),
    layout.reserve(2 * LINE * stateCount),
    layout.reserve(16 * edgeCount),
    layout.reserve(8 * edgeCount),
  ] as const;
  const real = dense && new WasmDense(dense, problem, layout);
  const base = layout.end;
  const shards = shardsOf(problem, base, shardBytes);
  layout.reserve(shards.reduce((most, { end }) => Math.max(most, end - base), 0));
  const machine = startKernels(layout);
  if (machine === undefined) return undefined;

  const { kernels, buffer } = machine;
  const words = new Int32Array(buffer);
  const edgeSums = new Float64Array(buffer, scratch[4], edgeCount);
  const edgeGradients = new Float64Array(edgeCount);
  const space = wasmSpace(machine, pool);
  const [scales, weights] = [space.vector(), space.vector()];
  scales.set(problem.scales);
  edges.write(buffer);
  kernels.setGraph(edges.states, stateCount, columnCount, edges.incoming, edges.outgoing, edgeCount, width, half);
  kernels.setScratch(...scratch);

  let loaded: Shard | undefined;
  function shardLoss(shard: Shard, gradient: Vector): number {
    if (shard !== loaded) {
      words.set(shard.data, base / 4);
      words.fill(0, shard.nodes / 4, shard.end / 4);
      kernels.setNodes(shard.nodes, shard.nodeCount, half, shard.firsts, shard.parents);
      kernels.setLinks(shard.links, shard.linkCount);
      real?.load(buffer, shard);
      loaded = shard;
    }
    kernels.scoreNodes(weights.byteOffset);
    real?.score(kernels, shard);
    let loss = 0;
    for (const batch of shard.batches) loss += kernels.batchLoss(batch);
    kernels.gatherGradient(gradient.byteOffset);
    real?.gather(kernels, shard);
    return loss;
  }

  function evaluate(x: Vector, gradient: Vector): number {
    kernels.multiply(pool.bytes, weights.byteOffset, x.byteOffset, scales.byteOffset);
    const factors = edges.setWeights(buffer, new Float32Array(edgeScores(ties, x.subarray(columns.length))));
    gradient.fill(0);
    edgeSums.fill(0);
    real?.setWeights(buffer, x);
    let loss = shards.reduce((sum, shard) => sum + shardLoss(shard, gradient), 0);
    real?.readGradient(buffer, gradient);
    for (let edge = 0; edge < edgeCount; edge++) {
      // The gold paths are scored by the same rounded factors as the others, so that the rounding cancels.
      if (edgeCounts[edge] > 0) loss -= edgeCounts[edge] * Math.log(factors[edge]);
      edgeGradients[edge] = factors[edge] * edgeSums[edges.places[edge]] - edgeCounts[edge];
    }
    gradient.set(weightGradients(ties, edgeGradients), columns.length);
    kernels.multiply(pool.bytes, gradient.byteOffset, gradient.byteOffset, scales.byteOffset);
    return loss;
  }

  return { space, memory, evaluate };
}
