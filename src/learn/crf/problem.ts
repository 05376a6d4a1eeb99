import { withRoom } from "../arrays.js";
import { type TrainingSet, tokenCount } from "../matrix.js";
import type { Vector } from "../optimize/space.js";
import { mergeTwins } from "../twins.js";
import { sparseWeights } from "../weights.js";
import { edgeBetween, type StateGraph } from "./graph.js";
import type { CrfModel } from "./model.js";
import { edgeScores, type Ties } from "./ties.js";

/**
 * What a CRF's training has to fit. The variables are the observation weights followed by the transition weights.
 * As in CRFsuite, an attribute has weights only in the columns with which it is seen. Real-valued features are
 * numbered after the attributes, and have weights in every column.
 */
export interface CrfProblem {
  /** The training set with its twin attributes merged. */
  readonly set: TrainingSet;
  /** The attribute of `set` that stands for each original one, or -1. */
  readonly standIns: Int32Array;
  readonly graph: StateGraph;
  readonly ties?: Ties;
  /** Attribute `a` has the variables from `starts[a]` up to `starts[a + 1]`, and variable `v` is in `columns[v]`. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  /** A variable scores `scale` times its value, and each twin's weight is its value divided by `scale`. */
  readonly scales: Float64Array;
  /** How often the gold paths use each edge. */
  readonly edgeCounts: Float64Array;
  /** The number of variables. */
  readonly size: number;
  /** How many past steps the optimiser keeps. */
  readonly memory: number;
}

/** Counts the edges on the gold paths, which must be paths of the graph. */
export function goldEdgeCounts({ matrix: { sequenceStarts }, labels }: TrainingSet, graph: StateGraph): Float64Array {
  const counts = new Float64Array(graph.sources.length);
  for (let sequence = 0; sequence + 1 < sequenceStarts.length; sequence++) {
    const start = sequenceStarts[sequence];
    const end = sequenceStarts[sequence + 1];
    let allowed = graph.initial[labels[start]] === 1 && graph.final[labels[end - 1]] === 1;
    for (let t = start + 1; allowed && t < end; t++) {
      const edge = edgeBetween(graph, labels[t - 1], labels[t]);
      if (edge < 0) allowed = false;
      else counts[edge]++;
    }
    if (!allowed) throw new Error(`the labels of training sequence ${sequence} are not a path of the state graph`);
  }
  return counts;
}

/** The columns with which each attribute is seen. */
function seenColumns(set: TrainingSet, graph: StateGraph): Pick<CrfProblem, "starts" | "columns"> {
  const { rows, width, bundleStarts, attributes, attributeCount } = set.matrix;
  // Sets of columns, as bits: first for each bundle, and from those for each attribute.
  const words = Math.ceil(graph.columnCount / 32);
  const ofBundle = new Int32Array((bundleStarts.length - 1) * words);
  for (let t = 0, tokens = tokenCount(set.matrix); t < tokens; t++) {
    const column = graph.columns[set.labels[t]];
    for (let slot = t * width; slot < (t + 1) * width; slot++) {
      ofBundle[rows[slot] * words + (column >> 5)] |= 1 << (column & 31);
    }
  }
  const ofAttribute = new Int32Array(attributeCount * words);
  for (let bundle = 0; bundle + 1 < bundleStarts.length; bundle++) {
    for (let i = bundleStarts[bundle]; i < bundleStarts[bundle + 1]; i++) {
      for (let w = 0; w < words; w++) ofAttribute[attributes[i] * words + w] |= ofBundle[bundle * words + w];
    }
  }
  const denseSize = set.matrix.dense?.size ?? 0;
  const starts = new Int32Array(attributeCount + denseSize + 1);
  let columns: Int32Array = new Int32Array(2 * attributeCount);
  let size = 0;
  for (let attribute = 0; attribute < attributeCount; attribute++) {
    for (let w = 0; w < words; w++) {
      for (let bits = ofAttribute[attribute * words + w]; bits !== 0; bits &= bits - 1) {
        columns = withRoom(columns, size + 1);
        columns[size++] = 32 * w + 31 - Math.clz32(bits & -bits);
      }
    }
    starts[attribute + 1] = size;
  }
  columns = withRoom(columns, size + denseSize * graph.columnCount);
  for (let feature = 0; feature < denseSize; feature++) {
    for (let column = 0; column < graph.columnCount; column++) columns[size++] = column;
    starts[attributeCount + feature + 1] = size;
  }
  return { starts, columns: columns.subarray(0, size) };
}

/**
 * Keeping 30 steps instead of CRFsuite's 6 saves a third of the passes over the data, but each step kept costs four
 * passes over the variables. So the dearer the data's pass, the more are kept, up to 256 MB of them.
 */
function memoryFor({ matrix }: TrainingSet, graph: StateGraph, size: number): number {
  const terms = matrix.width + (matrix.dense?.size ?? 0);
  const work = tokenCount(matrix) * (terms * graph.columnCount + 3 * graph.sources.length);
  return Math.max(6, Math.floor(Math.min(32, work / (12 * size + 1), 2 ** 25 / size)));
}

export function crfProblem(original: TrainingSet, graph: StateGraph, ties?: Ties): CrfProblem {
  const edgeCounts = goldEdgeCounts(original, graph);
  const { matrix, standIns, multiplicities } = mergeTwins(original.matrix);
  const set = { ...original, matrix };
  const { starts, columns } = seenColumns(set, graph);
  const size = columns.length + (ties?.weightCount ?? edgeCounts.length);
  const scales = new Float64Array(size).fill(1);
  for (let a = 0; a < multiplicities.length; a++) {
    if (multiplicities[a] > 1) scales.fill(Math.sqrt(multiplicities[a]), starts[a], starts[a + 1]);
  }
  return { set, standIns, graph, ties, starts, columns, scales, edgeCounts, size, memory: memoryFor(set, graph, size) };
}

/** The model that a setting of the variables stands for. */
export function modelOf({ set, standIns, graph, ties, starts, columns, scales }: CrfProblem, x: Vector): CrfModel {
  const { attributeCount, dense } = set.matrix;
  const observations = sparseWeights(standIns.length + (dense?.size ?? 0), graph.columnCount, (attribute, add) => {
    const standIn = attribute < standIns.length ? standIns[attribute] : attributeCount + attribute - standIns.length;
    if (standIn >= 0) for (let v = starts[standIn]; v < starts[standIn + 1]; v++) add(columns[v], x[v] / scales[v]);
  });
  return { graph, observations, transitions: Float32Array.from(edgeScores(ties, x.subarray(columns.length))) };
}
