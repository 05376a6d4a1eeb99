import type { Measure, Score, Scores } from "./counts.js";
import type { Criterion } from "./macro.js";

/** One figure of a row's scores. Tables, plots and the regression check are all driven by this list. */
export interface Metric {
  /** Its column in CSV. */
  readonly key: string;
  readonly measure: Criterion;
  /** Its headings in a table: the group, and its own within it. */
  readonly group: string;
  readonly heading: string;
  /** Whether it sums up its group, as F1 does. */
  readonly summary: boolean;
  /** Whether it is left out where no row has it. */
  readonly optional: boolean;
  read(scores: Scores): Score;
}

const HEADINGS = { precision: "P", recall: "R", accuracy: "Acc", f1: "F1" };

function metric<M extends Measure>(measure: M, group: string, part: keyof Scores[M] & keyof typeof HEADINGS): Metric {
  return {
    key: `${measure}_${part}`,
    measure,
    group,
    heading: HEADINGS[part],
    summary: part === "f1",
    optional: measure === "type" || measure === "value",
    read: (scores) => scores[measure][part] as Score,
  };
}

const SPAN_METRICS: readonly Metric[] = [
  metric("strict", "Strict", "precision"),
  metric("strict", "Strict", "recall"),
  metric("strict", "Strict", "f1"),
  metric("relaxed", "Relaxed", "precision"),
  metric("relaxed", "Relaxed", "recall"),
  metric("relaxed", "Relaxed", "f1"),
  metric("type", "Type", "accuracy"),
  metric("type", "Type", "f1"),
  metric("value", "Value", "accuracy"),
  metric("value", "Value", "f1"),
];

export const MACRO_METRICS = (["precision", "recall", "f1"] as const).map(
  (part): Metric => ({
    ...metric("strict", "Macro", part),
    key: `macro_${part}`,
    measure: "macro",
    read: (scores) => scores.macro?.[part] ?? null,
  }),
);

function accuracy(part: "all" | "known" | "unknown", heading: string): Metric {
  const [summary, optional] = [part === "all", part !== "all"];
  const read = (scores: Scores): Score => scores.accuracy?.[part] ?? null;
  return { key: `accuracy_${part}`, measure: "strict", group: "Accuracy", heading, summary, optional, read };
}

const ACCURACY = accuracy("all", "All");
const WORD_METRICS = [accuracy("known", "Known"), accuracy("unknown", "Unknown"), ACCURACY];

type Rows = readonly { readonly scores: Scores; readonly measure?: Criterion }[];

/** Every metric of the rows' task. The macro ones join them where the run is measured by them. */
export function allMetrics(rows: Rows): readonly Metric[] {
  if (rows.some(({ scores }) => scores.accuracy !== undefined)) return WORD_METRICS;
  return rows.some(({ measure }) => measure === "macro") ? [...SPAN_METRICS, ...MACRO_METRICS] : SPAN_METRICS;
}

/** The figure by which systems are ranked and compared. */
export function headlineOf(rows: Rows): Metric {
  const wanted = rows[0]?.measure ?? "strict";
  return allMetrics(rows).find(({ measure, summary }) => summary && measure === wanted) ?? ACCURACY;
}

/** Such as `Strict F1`. */
export function metricName({ group, heading }: Metric): string {
  return heading === ACCURACY.heading ? group : `${group} ${heading}`;
}

/** The metrics that a table of these rows shows. */
export function metricsOf(rows: Rows): Metric[] {
  return allMetrics(rows).filter(({ optional, read }) => !optional || rows.some(({ scores }) => read(scores) !== null));
}
