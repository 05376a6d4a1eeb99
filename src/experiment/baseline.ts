import { InputError } from "../base/errors.js";
import { distinct } from "../base/group.js";
import type { Score } from "../score/counts.js";
import { allMetrics, metricName } from "../score/metrics.js";
import { ROUNDING } from "../score/statistics.js";
import type { Results, Row } from "./results.js";

export type RowId = Pick<Row, "system" | "variant" | "train" | "test">;

/** An F1 or accuracy that is not what it was in the baseline. */
export interface Change {
  readonly row: RowId;
  /** Such as `Strict F1`. */
  readonly metric: string;
  readonly before: Score;
  readonly after: Score;
  /** Whether it fell by more than the tolerance, or can no longer be scored. */
  readonly failed: boolean;
}

export interface Check {
  readonly passed: boolean;
  /** The kind of score that was compared. */
  readonly score: "F1" | "accuracy";
  /** In points. */
  readonly tolerance: number;
  /** How many rows are in both runs. */
  readonly compared: number;
  readonly changes: readonly Change[];
  /** Rows of the baseline that this run lacks. They fail the check. */
  readonly missing: readonly RowId[];
  /** Rows that the baseline lacks. They do not. */
  readonly added: readonly RowId[];
}

function idOf({ system, variant, train, test }: Row): RowId {
  return { system, variant, train, test };
}

function byId(rows: readonly Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [JSON.stringify(idOf(row)), row]));
}

function refusal(cause: string): InputError {
  return new InputError(
    `the baseline was made from other data: ${cause}. Run on the baseline's data, or store this run's results.json as the new baseline.`,
  );
}

function foldsOf({ folds }: Row): string {
  const last = folds?.at(-1);
  return last === undefined ? "no folds" : `${last.fold} folds${last.repeat > 1 ? ` × ${last.repeat} repeats` : ""}`;
}

/** Scores can be compared only if they count the same things in the same documents, split in the same way. */
function requireSameData(results: Results, baseline: Results): void {
  if (results.task !== baseline.task) throw refusal(`its task is ${baseline.task}, and this run's is ${results.task}`);
  const [before, after] = [baseline.signature, results.signature];
  if (before.scorer !== after.scorer)
    throw refusal(`its scorer is ${before.scorer}, and this run's is ${after.scorer}`);
  const tests = (rows: readonly Row[]): string =>
    distinct(
      rows.map(({ train, test }) => (train === null || train === test ? test : `${test} after training on ${train}`)),
    ).join(", ");
  let shared = false;
  for (const old of baseline.rows) {
    for (const row of results.rows.filter(({ test }) => test === old.test)) {
      shared ||= row.train === old.train || row.train === null || old.train === null;
      if (row.data.test !== old.data.test) throw refusal(`the documents or annotations of ${row.test} differ`);
      if (row.train !== old.train) continue;
      if (row.data.train !== old.data.train) throw refusal(`the documents or annotations of ${row.train} differ`);
      if (foldsOf(row) !== foldsOf(old)) throw refusal(`it has ${foldsOf(old)}, and this run has ${foldsOf(row)}`);
      if (row.folds !== undefined && row.groups !== old.groups) {
        throw refusal(`its folds keep ${old.groups ?? "no"} groups together, and this run's ${row.groups ?? "none"}`);
      }
      if (row.folds !== undefined && before.seed !== after.seed) {
        throw refusal(`its folds were drawn with seed ${before.seed}, and this run's with seed ${after.seed}`);
      }
    }
  }
  if (!shared) throw refusal(`it was scored on ${tests(baseline.rows)}, and this run on ${tests(results.rows)}`);
}

function changesOf(row: Row, old: Row, tolerance: number): Change[] {
  return allMetrics([row])
    .filter(({ summary, measure }) => summary && (measure !== "macro" || old.scores.macro !== undefined))
    .flatMap((metric) => {
      const [before, after] = [metric.read(old.scores), metric.read(row.scores)];
      if (before === after) return [];
      const failed = before !== null && (after === null || before - after > tolerance / 100 + ROUNDING);
      return { row: idOf(row), metric: metricName(metric), before, after, failed };
    });
}

/** Compares every F1 or accuracy of every row with a stored run's. A drop of more than the tolerance, or a missing row, fails. */
export function checkBaseline(results: Results, baseline: Results, tolerancePoints: number): Check {
  if (!Number.isFinite(tolerancePoints) || tolerancePoints < 0) {
    throw new InputError(`the tolerance must be a number of points, 0 or more, but it is ${tolerancePoints}.`);
  }
  requireSameData(results, baseline);
  const [now, then] = [byId(results.rows), byId(baseline.rows)];
  const only = (these: typeof now, those: typeof now): RowId[] =>
    [...these].flatMap(([key, row]) => (those.has(key) ? [] : idOf(row)));
  const changes = [...now].flatMap(([key, row]) => {
    const old = then.get(key);
    return old === undefined ? [] : changesOf(row, old, tolerancePoints);
  });
  const missing = only(then, now);
  return {
    passed: missing.length === 0 && !changes.some(({ failed }) => failed),
    score: results.rows.some(({ scores }) => scores.accuracy) ? "accuracy" : "F1",
    tolerance: tolerancePoints,
    compared: then.size - missing.length,
    changes,
    missing,
    added: only(now, then),
  };
}
