import { seededRandom } from "../base/random.js";
import { type Counts, MEASURES, type Measure } from "./counts.js";

export interface Resampling {
  readonly resamples: number;
  readonly seed: number;
}

export type Interval = readonly [low: number, high: number];

/** Interpolates between order statistics, as R and NumPy do by default. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** The middle 95% of a sample, which it sorts. */
export function percentileInterval(sample: Float64Array): Interval | null {
  sample.sort();
  return sample.length === 0 ? null : [quantile(sample, 0.025), quantile(sample, 0.975)];
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function sumOfSquares(values: readonly number[]): number {
  const centre = mean(values);
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
}

/** The sample standard deviation, of two or more values. */
export function standardDeviation(values: readonly number[]): number {
  return Math.sqrt(sumOfSquares(values) / (values.length - 1));
}

/**
 * 95% percentile intervals of each pooled F1, from documents drawn with replacement. An interval is null where
 * there is nothing to count, or only one document, whose resamples would all agree and so claim certainty.
 */
export function bootstrapIntervals(
  documents: readonly Counts[],
  { resamples, seed }: Resampling,
): Record<Measure, Interval | null> {
  const n = documents.length;
  const table = new Int32Array(5 * n);
  documents.forEach((counts, i) => {
    table.set([counts.gold + counts.system, counts.strict, counts.relaxed, counts.type, counts.value], 5 * i);
  });
  const random = seededRandom(seed);
  const samples = MEASURES.map(() => new Float64Array(resamples));
  let kept = 0;
  for (let round = 0; n > 1 && round < resamples; round++) {
    let [spans, strict, relaxed, type, value] = [0, 0, 0, 0, 0];
    for (let i = 0; i < n; i++) {
      const at = 5 * Math.floor(random() * n);
      spans += table[at];
      strict += table[at + 1];
      relaxed += table[at + 2];
      type += table[at + 3];
      value += table[at + 4];
    }
    if (spans === 0) continue;
    for (const [m, correct] of [strict, relaxed, type, value].entries()) samples[m][kept] = (2 * correct) / spans;
    kept++;
  }
  const [strict, relaxed, type, value] = samples.map((sample) => percentileInterval(sample.subarray(0, kept)));
  return { strict, relaxed, type, value };
}

/** Differences in F1 that are this close are the same difference, reached by other roundings. */
export const ROUNDING = 1e-12;

/** Holm's step-down correction for multiple comparisons. The adjusted values keep the order of the given ones. */
export function holm(ps: readonly number[]): number[] {
  const adjusted = [...ps];
  let floor = 0;
  for (const [rank, i] of [...ps.keys()].sort((x, y) => ps[x] - ps[y]).entries()) {
    floor = Math.max(floor, Math.min(1, (ps.length - rank) * ps[i]));
    adjusted[i] = floor;
  }
  return adjusted;
}
