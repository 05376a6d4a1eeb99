import { groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import type { Span } from "../text/document.js";
import { type Counts, f1, MEASURES, type Score, type SpanScores, sumCounts } from "./counts.js";
import { countSpans, labelOf } from "./match.js";
import { mean } from "./statistics.js";

/** The F1 scores by which options can be tuned and systems compared. */
export const CRITERIA = [...MEASURES, "macro"] as const;
export type Criterion = (typeof CRITERIA)[number];

/** Counts that also hold each label's own, where labels are scored. A match needs the same label. */
export interface LabelledCounts extends Counts {
  readonly labels?: ReadonlyMap<string, Counts>;
}

export function countLabels(gold: readonly Span[], system: readonly Span[]): Map<string, Counts> {
  const [ours, theirs] = [gold, system].map((spans) => groupBy(spans, labelOf));
  const labels = new Set([...ours.keys(), ...theirs.keys()]);
  return new Map(
    [...labels].map((label) => [label, countSpans(ours.get(label) ?? [], theirs.get(label) ?? [], "entities")]),
  );
}

/** The sum, with its labels in order. */
export function sumLabelled(all: readonly LabelledCounts[]): LabelledCounts {
  const sum = sumCounts(all);
  if (all.every(({ labels }) => labels === undefined)) return sum;
  const entries = all.flatMap(({ labels = [] }) => [...labels]);
  const byLabel = [...groupBy(entries, ([label]) => label)].sort(([a], [b]) => byCodeUnit(a, b));
  return {
    ...sum,
    labels: new Map(byLabel.map(([label, own]) => [label, sumCounts(own.map(([, counts]) => counts))])),
  };
}

/** Every label of the gold or the system is averaged over. Spans that a system left untyped make no label. */
export function isAveraged(label: string, { gold }: Counts): boolean {
  return label !== "" || gold > 0;
}

/** The plain means of the labels' strict scores. As in seqeval, a score with nothing to count is 0. */
export function macroScores(labels: ReadonlyMap<string, Counts>): SpanScores {
  const all = [...labels].flatMap(([label, counts]) => (isAveraged(label, counts) ? counts : []));
  const over = (whole: (counts: Counts) => number): Score =>
    all.length === 0 ? null : mean(all.map((counts) => counts.strict / (whole(counts) || 1)));
  return {
    precision: over(({ system }) => system),
    recall: over(({ gold }) => gold),
    f1: over(({ gold, system }) => (gold + system) / 2),
  };
}

export function f1By(counts: LabelledCounts, criterion: Criterion): Score {
  return criterion === "macro" ? macroScores(counts.labels ?? new Map()).f1 : f1(counts, criterion);
}
