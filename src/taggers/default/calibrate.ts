// Platt scaling: a logistic regression from the model's log-odds to how often its spans are right.
import { logOdds, type Weights } from "../../core/select/weights.js";
import { DOMAINS } from "../../text/document.js";

/** A span that was chosen in a document that its weights were not trained on. */
export interface Outcome {
  readonly domain: number;
  readonly probability: number;
  readonly right: boolean;
}

/** The L2 penalty towards the line that a fit starts from, which decides where outcomes are few. */
const PENALTY = 10;
/** A flatter line would give every span the same confidence. */
const LEAST_SLOPE = 0.05;

/** Newton's method on the slope and the intercept. Steps are capped, so that it cannot overshoot far. */
function fittedLine(outcomes: readonly Outcome[], start: readonly number[]): number[] {
  let [slope, intercept] = start;
  for (let step = 0; step < 40; step++) {
    let [bySlope, byIntercept] = [PENALTY * (slope - start[0]), PENALTY * (intercept - start[1])];
    let [xx, x1, ones] = [PENALTY, 0, PENALTY];
    for (const { probability, right } of outcomes) {
      const x = logOdds(probability);
      const predicted = 1 / (1 + Math.exp(-slope * x - intercept));
      const spread = predicted * (1 - predicted);
      bySlope += (predicted - Number(right)) * x;
      byIntercept += predicted - Number(right);
      [xx, x1, ones] = [xx + spread * x * x, x1 + spread * x, ones + spread];
    }
    const determinant = xx * ones - x1 * x1;
    const moves = [(ones * bySlope - x1 * byIntercept) / determinant, (xx * byIntercept - x1 * bySlope) / determinant];
    const scale = Math.min(1, 0.2 / Math.hypot(...moves));
    [slope, intercept] = [Math.max(LEAST_SLOPE, slope - scale * moves[0]), intercept - scale * moves[1]];
  }
  return [slope, intercept].map((number) => Math.round(1000 * number) / 1000);
}

/** A line for each domain. Each starts from an earlier model's line, or else from one fitted to all domains. */
export function calibrationOf(outcomes: readonly Outcome[], earlier?: Weights["calibration"]): Weights["calibration"] {
  const shared = earlier === undefined ? fittedLine(outcomes, [1, 0]) : [];
  return DOMAINS.map((_name, index) =>
    fittedLine(
      outcomes.filter(({ domain }) => domain === index),
      earlier?.[index] ?? shared,
    ),
  );
}
