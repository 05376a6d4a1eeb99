// Resampling of one F1. A pooled F1 is the mean F1 of a single class, so one method serves it and macro F1 alike.
import { seededRandom } from "../base/random.js";
import { type Criterion, isAveraged, type LabelledCounts, sumLabelled } from "./macro.js";
import { type Interval, percentileInterval, type Resampling, ROUNDING } from "./statistics.js";

/** What each unit, a document or a group, adds to some running totals. Unit `i` has the entries `starts[i]` to `starts[i + 1]`. */
interface Terms {
  readonly starts: Int32Array;
  readonly slots: Int32Array;
  readonly amounts: Int32Array;
}

function termsOf(rows: readonly (readonly (readonly [slot: number, amount: number])[])[]): Terms {
  const filled = rows.map((row) => row.filter(([, amount]) => amount !== 0));
  const starts = new Int32Array(rows.length + 1);
  for (const [unit, { length }] of filled.entries()) starts[unit + 1] = starts[unit] + length;
  const entries = filled.flat();
  return {
    starts,
    slots: Int32Array.from(entries, ([slot]) => slot),
    amounts: Int32Array.from(entries, ([, amount]) => amount),
  };
}

function addUnit(totals: Int32Array, { starts, slots, amounts }: Terms, unit: number): void {
  for (let entry = starts[unit]; entry < starts[unit + 1]; entry++) totals[slots[entry]] += amounts[entry];
}

/** Each system's units as rows of `width` numbers: for each class, the right pairs and then all spans, gold or predicted. */
function classRows(systems: readonly (readonly LabelledCounts[])[], criterion: Criterion) {
  const labels = [...(sumLabelled(systems.flat()).labels ?? [])].filter((entry) => isAveraged(...entry));
  const rowOf = (unit: LabelledCounts): number[] =>
    criterion === "macro"
      ? labels.flatMap(([label]) => {
          const { strict = 0, gold = 0, system = 0 } = unit.labels?.get(label) ?? {};
          return [strict, gold + system];
        })
      : [unit[criterion], unit.gold + unit.system];
  return { width: criterion === "macro" ? 2 * labels.length : 2, rows: systems.map((units) => units.map(rowOf)) };
}

/** The mean F1 of the classes that have spans, among `width` totals from `first` on. NaN if none has. */
function meanF1(totals: Int32Array, first: number, width: number): number {
  let [sum, classes] = [0, 0];
  for (let at = first; at < first + width; at += 2) {
    if (totals[at + 1] === 0) continue;
    sum += (2 * totals[at]) / totals[at + 1];
    classes++;
  }
  return sum / classes;
}

function requirePaired(a: readonly unknown[], b: readonly unknown[]): void {
  if (a.length !== b.length) throw new RangeError("a paired test needs the same documents for both systems");
}

/**
 * The 95% percentile interval of a system's F1 or, given two systems, of the first's less the second's. Units are drawn
 * with replacement, the same ones for both. Null where there is nothing to count, or only one unit.
 */
export function bootstrapInterval(
  systems: readonly [readonly LabelledCounts[]] | readonly [readonly LabelledCounts[], readonly LabelledCounts[]],
  { resamples, seed }: Resampling,
  criterion: Criterion,
): Interval | null {
  requirePaired(systems[0], systems[1] ?? systems[0]);
  const { width, rows } = classRows(systems, criterion);
  const terms = termsOf(rows[0].map((_, unit) => [...rows.flatMap((own) => own[unit]).entries()]));
  const n = rows[0].length;
  const totals = new Int32Array(systems.length * width);
  const random = seededRandom(seed);
  const sample: number[] = [];
  for (let round = 0; n > 1 && round < resamples; round++) {
    totals.fill(0);
    for (let draw = 0; draw < n; draw++) addUnit(totals, terms, Math.floor(random() * n));
    const figure = meanF1(totals, 0, width) - (systems.length === 2 ? meanF1(totals, width, width) : 0);
    if (!Number.isNaN(figure)) sample.push(figure);
  }
  return percentileInterval(Float64Array.from(sample));
}

/**
 * The two-sided p-value of the difference in F1, when each unit's two outputs may be swapped.
 * It is exact if there are no more ways to swap than `resamples`. Otherwise swaps are drawn at random, and the
 * observed one is counted among them, so that p is never 0.
 */
export function pairedPermutationTest(
  a: readonly LabelledCounts[],
  b: readonly LabelledCounts[],
  { resamples, seed }: Resampling,
  criterion: Criterion = "strict",
): number {
  requirePaired(a, b);
  const { width, rows } = classRows([a, b], criterion);
  const [sumA, sumB] = rows.map((own) =>
    Int32Array.from({ length: width }, (_, at) => own.reduce((sum, row) => sum + row[at], 0)),
  );
  // Only units on which the systems differ can move the statistic.
  const moves = rows[0]
    .map((row, unit) => row.map((own, at) => rows[1][unit][at] - own))
    .filter((row) => row.some(Boolean));
  const terms = termsOf(moves.map((row) => [...row.entries()]));
  const [moved, totals] = [new Int32Array(width), new Int32Array(2 * width)];
  const gap = (): number => {
    for (let at = 0; at < width; at++) {
      totals[at] = sumA[at] + moved[at];
      totals[width + at] = sumB[at] - moved[at];
    }
    return Math.abs((meanF1(totals, 0, width) || 0) - (meanF1(totals, width, width) || 0));
  };
  const observed = gap() - ROUNDING;
  if (observed <= 0) return 1;

  const exact = 2 ** moves.length <= resamples;
  const rounds = exact ? 2 ** moves.length : resamples;
  const random = seededRandom(seed);
  let extreme = 0;
  for (let round = 0; round < rounds; round++) {
    moved.fill(0);
    let bits = 0;
    for (let unit = 0; unit < moves.length; unit++) {
      // One draw decides 32 swaps.
      if (unit % 32 === 0) bits = exact ? round : (random() * 2 ** 32) | 0;
      if ((bits >>> (unit % 32)) & 1) addUnit(moved, terms, unit);
    }
    if (gap() >= observed) extreme++;
  }
  return exact ? extreme / rounds : (extreme + 1) / (rounds + 1);
}
