import type { Random } from "../../base/random.js";
import type { FeatureMatrix } from "../matrix.js";
import type { SvmOptions } from "./options.js";

/** Where some tokens' attributes lie in one flat list: those of the `i`th from `starts[i]` up to `starts[i + 1]`. */
interface WorkingSet {
  readonly tokens: Int32Array;
  readonly starts: Int32Array;
  readonly attributes: Int32Array;
}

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

function workingSetOf({ rows, width, bundleStarts, attributes }: FeatureMatrix, tokens: Int32Array): WorkingSet {
  const starts = new Int32Array(tokens.length + 1);
  for (let i = 0, size = 0; i < tokens.length; i++) {
    for (let slot = tokens[i] * width, end = slot + width; slot < end; slot++) {
      size += bundleStarts[rows[slot] + 1] - bundleStarts[rows[slot]];
    }
    starts[i + 1] = size;
  }
  const flat = new Int32Array(starts[tokens.length]);
  for (let i = 0, size = 0; i < tokens.length; i++) {
    for (let slot = tokens[i] * width, end = slot + width; slot < end; slot++) {
      for (let k = bundleStarts[rows[slot]], stop = bundleStarts[rows[slot] + 1]; k < stop; k++) {
        flat[size++] = attributes[k];
      }
    }
  }
  return { tokens, starts, attributes: flat };
}

/**
 * Dual coordinate descent for the squared hinge loss (Hsieh et al. 2008, algorithm 3), LIBLINEAR's default solver.
 * Few tokens are near the margin, so descent runs on a working set of them, and cheap scans by bundle find the rest.
 */
export class DualSolver {
  readonly weights: Float64Array;
  private readonly alphas: Float64Array;
  private readonly bundleScores: Float64Array;
  private readonly chosen: Int32Array;
  private readonly diagonal: number;
  private passesLeft: number;

  /** `signs` has 1 or -1 for each token. */
  constructor(
    private readonly matrix: FeatureMatrix,
    private readonly signs: Int8Array,
    private readonly options: SvmOptions,
    private readonly random: Random,
  ) {
    this.weights = new Float64Array(matrix.attributeCount);
    this.alphas = new Float64Array(signs.length);
    this.bundleScores = new Float64Array(matrix.bundleStarts.length - 1);
    this.chosen = new Int32Array(signs.length);
    this.diagonal = 0.5 / options.cost;
    this.passesLeft = options.iterations;
  }

  /** Runs until the projected gradients of all tokens lie within the tolerance of each other. */
  solve(): void {
    const { tolerance } = this.options;
    const count = this.signs.length;
    const step = count < FEW_TOKENS || this.passesLeft < FEW_PASSES ? 1 : SAMPLING;
    let tokens: Int32Array = new Int32Array(Math.floor(count / step)).map((_, i) => (i + this.random()) * step);
    for (let goal = FIRST_TOLERANCE; ; goal *= TIGHTENING) {
      this.descend(workingSetOf(this.matrix, tokens), Math.max(goal, tolerance / 2));
      if (this.passesLeft === 0) return;
      this.scoreBundles();
      const { size, spread } = this.scan();
      if (spread <= tolerance) return;
      tokens = this.chosen.subarray(0, size);
    }
  }

  private descend(working: WorkingSet, goal: number): void {
    const order = working.tokens.map((_, i) => i);
    let left: Remainder = { size: order.length, spread: Infinity };
    for (; this.passesLeft > 0 && left.spread > goal; this.passesLeft--) left = this.pass(working, order, left.size);
  }

  /** Visits the active tokens in random order, and shrinks away those that are outside the margin and have no weight. */
  private pass({ tokens, starts, attributes }: WorkingSet, order: Int32Array, size: number): Remainder {
    const { weights, alphas, signs, diagonal, random } = this;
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
      let score = 0;
      for (let k = start; k < end; k++) score += weights[attributes[k]];
      const alpha = alphas[token];
      const slope = signs[token] * score - 1 + diagonal * alpha;
      if (alpha === 0 && slope >= 0) {
        order[at--] = order[--active];
        continue;
      }
      highest = Math.max(highest, slope);
      lowest = Math.min(lowest, slope);
      alphas[token] = Math.max(0, alpha - slope / (end - start + diagonal));
      const change = signs[token] * (alphas[token] - alpha);
      for (let k = start; k < end; k++) weights[attributes[k]] += change;
    }
    return { size: active, spread: highest - lowest };
  }

  private scoreBundles(): void {
    const { bundleStarts, attributes } = this.matrix;
    const { weights, bundleScores } = this;
    for (let bundle = 0, k = bundleStarts[0]; bundle < bundleScores.length; bundle++) {
      let score = 0;
      for (const end = bundleStarts[bundle + 1]; k < end; k++) score += weights[attributes[k]];
      bundleScores[bundle] = score;
    }
  }

  /** Chooses the next working set. */
  private scan(): Remainder {
    const { rows, width } = this.matrix;
    const { alphas, signs, bundleScores, chosen, diagonal } = this;
    let size = 0;
    let highest = 0;
    let lowest = 0;
    for (let token = 0, slot = 0; token < signs.length; token++) {
      let score = 0;
      for (const end = slot + width; slot < end; slot++) score += bundleScores[rows[slot]];
      const slope = signs[token] * score - 1 + diagonal * alphas[token];
      if (alphas[token] > 0) highest = Math.max(highest, slope);
      else if (slope >= 0) continue;
      lowest = Math.min(lowest, slope);
      chosen[size++] = token;
    }
    return { size, spread: highest - lowest };
  }
}
