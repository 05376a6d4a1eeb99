import type { Vector, VectorSpace } from "./space.js";

/** A smooth convex loss. */
export interface Objective {
  readonly space: VectorSpace;
  /** How many past steps are worth keeping to estimate the curvature. */
  readonly memory: number;
  /** Returns the loss at `x` and fills `gradient`. A loss that is not finite makes the optimiser step back. */
  evaluate(x: Vector, gradient: Vector): number;
}

export interface Search {
  /** The strength of the L1 penalty on each variable, if there is one. */
  readonly l1?: ArrayLike<number>;
  readonly l2: number;
  readonly iterations: number;
  readonly tolerance: number;
}

export interface Minimum {
  readonly x: Vector;
  /** The loss plus the penalties. */
  readonly value: number;
  readonly iterations: number;
}

/** A past step and the change of gradient that it brought. */
interface Pair {
  readonly s: Vector;
  readonly y: Vector;
  sy: number;
  yy: number;
}

/** The number of iterations over which progress is compared with the tolerance, as in CRFsuite. */
const PERIOD = 10;
const SUFFICIENT_DECREASE = 1e-4;
const MOST_TRIALS = 20;

/** The most vectors that `minimize` asks its space for. */
export function vectorsNeeded(memory: number): number {
  return 2 * memory + 7;
}

/** The two-loop recursion (Nocedal 1980), with each update fused to the next dot product. Pairs come newest first. */
function findDirection(space: VectorSpace, direction: Vector, gradient: Vector, pairs: readonly Pair[]): void {
  if (pairs.length === 0) {
    space.combine(direction, -1 / Math.sqrt(space.dot(gradient, gradient)), gradient, 0, gradient, gradient);
    return;
  }
  const alphas: number[] = [];
  let product = space.combine(direction, -1, gradient, 0, gradient, pairs[0].s);
  for (const [i, { y, sy }] of pairs.entries()) {
    alphas[i] = product / sy;
    const last = i === pairs.length - 1;
    const scale = last ? pairs[0].sy / pairs[0].yy : 1;
    product = space.combine(direction, scale, direction, -scale * alphas[i], y, last ? y : pairs[i + 1].s);
  }
  for (let i = pairs.length - 1; i >= 0; i--) {
    const { s, sy } = pairs[i];
    product = space.combine(direction, 1, direction, alphas[i] - product / sy, s, i > 0 ? pairs[i - 1].y : s);
  }
}

/**
 * Minimises a loss plus `l2 ‖x‖²` from zero by L-BFGS, or with an L1 penalty by OWL-QN (Andrew and Gao 2007).
 * Unlike the paper, it lets a variable that is not zero move against its own gradient. The direction still descends,
 * and keeps its curvature, so it gets lower in a third of the evaluations.
 */
export function minimize(objective: Objective, search: Search): Minimum {
  const { space } = objective;
  let [x, gradient, next, nextGradient] = [space.vector(), space.vector(), space.vector(), space.vector()];
  const direction = space.vector();
  const orthant = search.l1 && { l1: space.vector(), gradient: space.vector() };
  if (search.l1) orthant?.l1.set(search.l1);

  const evaluate = (at: Vector, into: Vector): number => {
    const loss = objective.evaluate(at, into);
    if (!Number.isFinite(space.combine(into, 1, into, 2 * search.l2, at, into))) return Infinity;
    return loss + search.l2 * space.dot(at, at) + (orthant ? space.penalty(at, orthant.l1) : 0);
  };

  /** Backtracks along the direction until `next` is low enough, and returns its value. */
  const searchLine = (value: number, steepest: Vector): number | undefined => {
    const slope = space.dot(direction, steepest);
    for (let trial = 0, step = 1; slope < 0 && trial < MOST_TRIALS; trial++) {
      space.combine(next, 1, x, step, direction, direction);
      if (orthant) space.project(next, x, steepest);
      const reached = evaluate(next, nextGradient);
      if (Number.isFinite(reached) && reached < value + SUFFICIENT_DECREASE * step * slope) return reached;
      const parabola = (-slope * step) / (2 * (reached - value - slope * step));
      step *= Math.min(0.5, Math.max(0.1, parabola || 0));
    }
    return undefined;
  };

  const pairs: Pair[] = [];
  const values = [evaluate(x, gradient)];
  let iterations = 0;
  while (iterations < search.iterations) {
    if (orthant) space.pseudoGradient(orthant.gradient, x, gradient, orthant.l1);
    const steepest = orthant?.gradient ?? gradient;
    findDirection(space, direction, steepest, pairs);
    const value = searchLine(values[iterations], steepest);
    // No lower point is to be found at the precision of the arithmetic.
    if (value === undefined) break;

    const pair = (pairs.length === objective.memory && pairs.pop()) || {
      s: space.vector(),
      y: space.vector(),
      sy: 0,
      yy: 0,
    };
    pair.yy = space.combine(pair.y, 1, nextGradient, -1, gradient, pair.y);
    pair.sy = space.combine(pair.s, 1, next, -1, x, pair.y);
    pairs.unshift(pair);
    [x, next, gradient, nextGradient] = [next, x, nextGradient, gradient];
    values[++iterations] = value;
    // A convex loss curves upward, so the same holds here.
    if (!(pair.sy > 0)) break;
    if (iterations >= PERIOD && values[iterations - PERIOD] - value < search.tolerance * value) break;
  }
  return { x, value: values[iterations], iterations };
}
