import type { Random } from "../../base/random.js";
import { withRoom } from "../arrays.js";
import type { TrainingSet } from "../matrix.js";
import { type DenseWeights, denseWeights } from "./dense.js";
import type { SvmOptions } from "./options.js";

/** How many tokens may still need a change, and the range of their projected gradients. */
interface Remainder {
  readonly size: number;
  readonly spread: number;
}

/** The first working set has one token in this many, unless tokens or passes are too few for it to pay. */
const SAMPLING = 8;
const FEW_TOKENS = 1000;
const FEW_PASSES = 20;
/** Early working sets are wrong, so they are solved roughly. */
const FIRST_TOLERANCE = 1;
const TIGHTENING = 0.4;

/**
 * Dual coordinate descent for the squared hinge loss (Hsieh et al. 2008, algorithm 3), LIBLINEAR's default solver.
 * Few tokens are near the margin, so descent runs on a working set of them, and cheap scans by bundle find the rest.
 */
export class DualSolver {
  private readonly weights: Float64Array;
  private readonly bundleScores: Float64Array;
  private readonly alphas: Float64Array;
  /** 1 or -1 for each token. */
  private readonly signs: Int8Array;
  /** The working set. Its `i`th token has the attributes from `starts[i]` up to `starts[i + 1]`. */
  private readonly tokens: Int32Array;
  private readonly starts: Int32Array;
  private attributes: Int32Array = new Int32Array(0);
  /** Places in the working set, with those that are not shrunk away first. */
  private readonly order: Int32Array;
  private readonly diagonal: number;
  private readonly dense?: DenseWeights;

  constructor(
    private readonly set: TrainingSet,
    private readonly options: SvmOptions,
    private readonly random: Random,
  ) {
    const count = set.labels.length;
    this.weights = new Float64Array(set.matrix.attributeCount);
    this.bundleScores = new Float64Array(set.matrix.bundleStarts.length - 1);
    this.alphas = new Float64Array(count);
    this.signs = new Int8Array(count);
    this.tokens = new Int32Array(count);
    this.starts = new Int32Array(count + 1);
    this.order = new Int32Array(count);
    this.diagonal = 0.5 / options.cost;
    this.dense = set.matrix.dense && denseWeights(set.matrix.dense);
  }

  /** The weights that tell a label from the rest, once all projected gradients are within the tolerance of each other. */
  solve(label: number): Float32Array {
    const { tolerance, iterations } = this.options;
    let left: Remainder = { size: this.start(label), spread: Infinity };
    for (let passes = 0, goal = FIRST_TOLERANCE; passes < iterations && left.spread > tolerance; goal *= TIGHTENING) {
      this.flatten(left.size);
      do left = this.pass(left.size);
      while (++passes < iterations && left.spread > Math.max(goal, tolerance / 2));
      this.scoreBundles();
      left = this.scan();
    }
    const all = new Float32Array(this.weights.length + (this.dense?.weights.length ?? 0));
    all.set(this.weights);
    if (this.dense !== undefined) all.set(this.dense.weights, this.weights.length);
    return all;
  }

  /** Forgets the last label, samples the first working set, and returns its size. */
  private start(label: number): number {
    const { signs, tokens, random } = this;
    const { labels } = this.set;
    const step = labels.length < FEW_TOKENS || this.options.iterations < FEW_PASSES ? 1 : SAMPLING;
    const size = Math.floor(labels.length / step);
    this.weights.fill(0);
    this.dense?.weights.fill(0);
    this.alphas.fill(0);
    for (let token = 0; token < labels.length; token++) signs[token] = labels[token] === label ? 1 : -1;
    for (let i = 0; i < size; i++) tokens[i] = i * step + Math.floor(random() * step);
    return size;
  }

  /** Lists the working set's attributes side by side. */
  private flatten(size: number): void {
    const { rows, width, bundleStarts, attributes } = this.set.matrix;
    const { tokens, starts, order } = this;
    let flat = this.attributes;
    for (let i = 0, length = 0; i < size; i++) {
      for (let slot = tokens[i] * width, last = slot + width; slot < last; slot++) {
        const start = bundleStarts[rows[slot]];
        const end = bundleStarts[rows[slot] + 1];
        flat = withRoom(flat, length + end - start);
        for (let k = start; k < end; k++) flat[length++] = attributes[k];
      }
      starts[i + 1] = length;
      order[i] = i;
    }
    this.attributes = flat;
  }

  /** Visits the active tokens in random order, and shrinks away those that are outside the margin and have no weight. */
  private pass(size: number): Remainder {
    const { tokens, starts, attributes, order, weights, alphas, signs, diagonal, random, dense } = this;
    let active = size;
    let highest = 0;
    let lowest = 0;
    for (let at = 0; at < active; at++) {
      const pick = at + Math.floor(random() * (active - at));
      const i = order[pick];
      order[pick] = order[at];
      order[at] = i;
      const token = tokens[i];
      const start = starts[i];
      const end = starts[i + 1];
      let score = dense === undefined ? 0 : dense.score(token);
      for (let k = start; k < end; k++) score += weights[attributes[k]];
      const alpha = alphas[token];
      const slope = signs[token] * score - 1 + diagonal * alpha;
      if (alpha === 0 && slope >= 0) {
        order[at--] = order[--active];
        continue;
      }
      highest = Math.max(highest, slope);
      lowest = Math.min(lowest, slope);
      const square = dense === undefined ? end - start : end - start + dense.squares[token];
      alphas[token] = Math.max(0, alpha - slope / (square + diagonal));
      const change = signs[token] * (alphas[token] - alpha);
      for (let k = start; k < end; k++) weights[attributes[k]] += change;
      dense?.add(token, change);
    }
    return { size: active, spread: highest - lowest };
  }

  private scoreBundles(): void {
    const { bundleStarts, attributes } = this.set.matrix;
    const { weights, bundleScores } = this;
    for (let bundle = 0, k = bundleStarts[0]; bundle < bundleScores.length; bundle++) {
      let score = 0;
      for (const end = bundleStarts[bundle + 1]; k < end; k++) score += weights[attributes[k]];
      bundleScores[bundle] = score;
    }
  }

  /** Chooses the next working set. */
  private scan(): Remainder {
    const { rows, width } = this.set.matrix;
    const { alphas, signs, bundleScores, tokens, diagonal, dense } = this;
    let size = 0;
    let highest = 0;
    let lowest = 0;
    for (let token = 0, slot = 0; token < signs.length; token++) {
      let score = dense === undefined ? 0 : dense.score(token);
      for (const end = slot + width; slot < end; slot++) score += bundleScores[rows[slot]];
      const slope = signs[token] * score - 1 + diagonal * alphas[token];
      if (alphas[token] > 0) highest = Math.max(highest, slope);
      else if (slope >= 0) continue;
      lowest = Math.min(lowest, slope);
      tokens[size++] = token;
    }
    return { size, spread: highest - lowest };
  }
}
