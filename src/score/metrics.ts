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

/** The figure by which systems are ranked and compared. */
export const HEADLINE = metric("strict", "Strict", "f1");

export const METRICS: readonly Metric[] = [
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

/** Such as `Strict F1`. */
export function metricName({ group, heading }: Metric): string {
  return `${group} ${heading}`;
}

/** The metrics that a table of these rows shows. */
export function metricsOf(rows: readonly { readonly scores: Scores }[]): Metric[] {
  return METRICS.filter(({ optional, read }) => !optional || rows.some(({ scores }) => read(scores) !== null));
}
