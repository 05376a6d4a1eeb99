import type { Measure, Score, Scores } from "./counts.js";

/** One figure of a row's scores. Tables, plots and the regression check are all driven by this list. */
export interface Metric {
  /** Its column in CSV. */
  readonly key: string;
  readonly measure: Measure;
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

/** The figure by which systems are ranked and compared. For POS it equals the accuracy, as `headlineOf` calls it. */
export const HEADLINE = metric("strict", "Strict", "f1");

const SPAN_METRICS: readonly Metric[] = [
  metric("strict", "Strict", "precision"),
  metric("strict", "Strict", "recall"),
  HEADLINE,
  metric("relaxed", "Relaxed", "precision"),
  metric("relaxed", "Relaxed", "recall"),
  metric("relaxed", "Relaxed", "f1"),
  metric("type", "Type", "accuracy"),
  metric("type", "Type", "f1"),
  metric("value", "Value", "accuracy"),
  metric("value", "Value", "f1"),
];

function accuracy(part: "all" | "known" | "unknown", heading: string): Metric {
  const [summary, optional] = [part === "all", part !== "all"];
  const read = (scores: Scores): Score => scores.accuracy?.[part] ?? null;
  return { key: `accuracy_${part}`, measure: "strict", group: "Accuracy", heading, summary, optional, read };
}

const ACCURACY = accuracy("all", "All");
const WORD_METRICS = [accuracy("known", "Known"), accuracy("unknown", "Unknown"), ACCURACY];

type Rows = readonly { readonly scores: Scores }[];

/** Every metric of the rows' task. */
export function allMetrics(rows: Rows): readonly Metric[] {
  return rows.some(({ scores }) => scores.accuracy !== undefined) ? WORD_METRICS : SPAN_METRICS;
}

export function headlineOf(rows: Rows): Metric {
  return allMetrics(rows) === WORD_METRICS ? ACCURACY : HEADLINE;
}

/** Such as `Strict F1`. */
export function metricName({ group, heading }: Metric): string {
  return heading === ACCURACY.heading ? group : `${group} ${heading}`;
}

/** The metrics that a table of these rows shows. */
export function metricsOf(rows: Rows): Metric[] {
  return allMetrics(rows).filter(({ optional, read }) => !optional || rows.some(({ scores }) => read(scores) !== null));
}
