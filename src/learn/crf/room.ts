import { totalmem } from "node:os";
import { InputError } from "../../base/errors.js";
import type { FeatureMatrix, TrainingSet } from "../matrix.js";
import { LANES, LINE } from "./shards.js";

export interface StateSpace {
  readonly states: number;
  readonly edges: number;
  readonly columns: number;
}

const GB = 2 ** 30;
/** An edge's records, counts and gradients, and its weight in each of the optimiser's vectors. */
const EDGE_BYTES = 200;

/** Roughly the bytes that training needs because of the graph: its edges, and the lattice of the longest batch. */
function bytesOf(
  { states, edges, columns }: StateSpace,
  { sequenceStarts, width, bundleStarts }: FeatureMatrix,
): number {
  const lengths = sequenceStarts.subarray(1).map((end, sequence) => end - sequenceStarts[sequence]);
  const batch = lengths.sort().subarray(-LANES);
  const bundles = Math.min(bundleStarts.length, width * batch.reduce((sum, length) => sum + length, 0));
  return EDGE_BYTES * edges + (batch.at(-1) ?? 0) * LINE * (columns + states) + 16 * bundles * columns;
}

/** Half of what WebAssembly can address or the machine has. The rest is for the data and the observation weights. */
function mostBytes(): number {
  return Math.min(4 * GB, totalmem(), process.constrainedMemory() || Infinity) / 2;
}

/** Refuses a state space that would not fit in memory, before any of it is built. `smaller` is one more fix. */
export function requireRoom(space: StateSpace, matrix: FeatureMatrix, smaller?: string): void {
  const [bytes, most] = [bytesOf(space, matrix), mostBytes()];
  if (bytes <= most) return;
  const written = (number: number): string => number.toLocaleString("en-US", { maximumFractionDigits: 1 });
  const size = `${written(space.states)} states and ${written(space.edges)} transitions`;
  const need = `about ${written(bytes / GB)} GB of memory, and the limit is ${written(most / GB)} GB`;
  const fix = `Use fewer types of span (a manifest's "labels" merges or drops them)${smaller ? `, or ${smaller}` : ""}.`;
  throw new InputError(`the model is too large: with ${size}, training would take ${need}. ${fix}`);
}

/** The same for the first-order graph. No other is much smaller, and sizing one takes a step for each pair of labels. */
export function requireRoomForLabels({ labelCount, matrix }: TrainingSet): void {
  requireRoom({ states: labelCount, edges: labelCount ** 2, columns: labelCount }, matrix);
}
