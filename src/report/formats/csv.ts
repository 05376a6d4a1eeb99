import { writeToString } from "fast-csv";
import { guarded } from "../../corpus/formats/csv-spans.js";
import type { Results, Row, Tally } from "../../experiment/results.js";
import type { Score, Scores } from "../../score/counts.js";
import { MACRO_METRICS, type Metric, metricsOf } from "../../score/metrics.js";
import { percent, signatureLine } from "../wording.js";

export type Fields = Readonly<Record<string, string | number | null | undefined>>;

function inert(value: Fields[string]): string | number {
  return typeof value === "string" ? guarded(value) : (value ?? "");
}

export function toCsv(headers: readonly string[], records: readonly Fields[]): Promise<string> {
  const lines = [[...headers], ...records.map((record) => headers.map((header) => inert(record[header])))];
  return writeToString(lines, { includeEndRowDelimiter: true });
}

function points(score: Score | undefined): number | null {
  return score === null || score === undefined ? null : Number(percent(score, 2));
}

function scoreFields(scores: Scores, metrics: readonly Metric[]): Fields {
  return Object.fromEntries(metrics.map(({ key, read }) => [key, points(read(scores))]));
}

function rowRecords(row: Row, metrics: readonly Metric[]): Fields[] {
  const { system, variant, train, test, overlap, comparison } = row;
  const record = (scope: string, { counts, scores }: Tally, more: Fields): Fields => ({
    ...{ scope, system, variant, train, test, overlap, gold: counts.gold, predicted: counts.system },
    ...scoreFields(scores, [...metrics, ...MACRO_METRICS]),
    ...more,
  });
  const intervals = metrics.flatMap(({ key, measure, summary, read }) =>
    summary && read(row.scores) !== null
      ? ["low", "high"].map((end, i) => [`${key}_${end}`, points(row.intervals?.[measure]?.[i])])
      : [],
  );
  return [
    record("total", row, {
      documents: row.documents,
      ...Object.fromEntries(intervals),
      baseline_system: comparison?.baseline.system,
      baseline_variant: comparison?.baseline.variant,
      baseline_train: comparison?.baseline.train,
      difference: points(comparison?.difference),
      difference_low: points(comparison?.interval?.[0]),
      difference_high: points(comparison?.interval?.[1]),
      measure: row.measure,
      ...Object.fromEntries(
        Object.entries(row.recall ?? {}).map(([kind, { recall }]) => [`${kind}_recall`, points(recall)]),
      ),
      p: comparison?.p,
      p_adjusted: comparison?.adjustedP,
      t_test_p: comparison?.tTest?.p,
      t_test_p_adjusted: comparison?.tTest?.adjustedP,
    }),
    ...(row.labels ?? []).map((tally) => record("label", tally, { label: tally.label })),
    ...(row.folds ?? []).map((tally) => record("fold", tally, { repeat: tally.repeat, fold: tally.fold })),
    ...(row.seeds ?? []).map((tally) => record("seed", tally, { seed: tally.seed })),
    ...(row.curve ?? []).map((tally) =>
      record("curve", tally, { fraction: tally.fraction, training_documents: tally.documents }),
    ),
  ];
}

/** One rectangle for a spreadsheet or a data frame: the totals first, then their parts, told apart by `scope`. */
export function resultsCsv({ rows, reported, signature, notes }: Results): Promise<string> {
  const metrics = metricsOf([...rows, ...reported]);
  const measured = rows.map((row) => rowRecords(row, metrics));
  const records = [
    ...measured.map(([total]) => ({ ...total, notes: notes.join(" ") })),
    ...reported.map(({ scores, ...names }) => ({ scope: "reported", ...names, ...scoreFields(scores, metrics) })),
    ...measured.flatMap((parts) => parts.slice(1)),
  ];
  const headers = [
    ...["system", "variant", "train", "test", "scope"],
    ...metrics.map(({ key }) => key),
    ...["gold", "predicted", "documents", "overlap"],
    ...metrics.flatMap(({ key, summary }) => (summary ? [`${key}_low`, `${key}_high`] : [])),
    ...["baseline_system", "baseline_variant", "baseline_train", "difference"],
    ...["p", "p_adjusted", "t_test_p", "t_test_p_adjusted"],
    ...["label", "repeat", "fold", "fraction", "training_documents", "source", "signature", "notes"],
  ];
  // These appear only where some line has them, and last, so that the columns above keep their places.
  const occasional = [
    ...MACRO_METRICS.map(({ key }) => key),
    ...["difference_low", "difference_high", "measure", "seed", "seen_recall", "unseen_recall", "overlapping_recall"],
  ].filter((key) => !headers.includes(key) && records.some((record: Fields) => record[key] != null));
  return toCsv(
    [...headers, ...occasional],
    records.map((record) => ({ ...record, signature: signatureLine(signature) })),
  );
}
