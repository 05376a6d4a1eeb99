import { groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import { getOrAdd } from "../base/memo.js";
import type { Scorable } from "../corpus/corpus.js";
import { inClassesOf } from "../score/attributes.js";
import { type Counts, type Judged, scoresOf, sumCounts } from "../score/counts.js";
import { countSpans, labelOf } from "../score/match.js";
import { bootstrapIntervals } from "../score/statistics.js";
import type { OutputAlignment, Span, Task } from "../text/document.js";
import { ANNOTATIONS } from "../text/tasks.js";
import type { Row, Tally } from "./results.js";

/** One document's gold spans, and what a system found in it. */
export type Answer = readonly [gold: readonly Span[], system: readonly Span[]];

export interface Scoring {
  readonly task: Task;
  readonly seed: number;
  readonly resamples: number;
}

/** A type or value is scored where the corpus has sound ones and the system gives some. An entity's label is part of the match. */
export function judgedOf(answers: readonly Answer[], scorable: Scorable, task: Task): Judged {
  const judged = (key: "type" | "value"): boolean =>
    task === "timex" &&
    scorable[key] &&
    [0, 1].every((side) => answers.some((answer) => answer[side].some((span) => span[key] !== undefined)));
  return { type: judged("type"), value: judged("value"), accuracy: ANNOTATIONS[task].unit === "word" };
}

export function tallyOf(all: Iterable<Counts>, judged: Judged): Tally {
  const counts = sumCounts(all);
  return { counts, scores: scoresOf(counts, judged) };
}

/** Counts what did not fit of an outside system's output. */
export function alignmentOf(
  answers: readonly Answer[],
  alignments: readonly (OutputAlignment | undefined)[],
): Row["alignment"] {
  const [loose, missing] = ["loose", "missing"].map((kind) => alignments.filter((one) => one === kind).length);
  const unplaced = answers.flatMap(([, found]) => found).filter((span) => span.unplaced !== undefined).length;
  return loose + missing + unplaced === 0 ? undefined : { loose, missing, unplaced };
}

function labelTallies(answers: readonly Answer[], judged: Judged, task: Task): Row["labels"] {
  const byLabel = new Map<string, Counts[]>();
  const renamed = inClassesOf(task === "timex" ? answers.flatMap(([gold]) => gold) : []);
  for (const answer of answers) {
    const [gold, system] = [answer[0], renamed(answer[1])].map((spans) => groupBy(spans, labelOf));
    for (const label of new Set([...gold.keys(), ...system.keys()])) {
      getOrAdd(byLabel, label, () => []).push(countSpans(gold.get(label) ?? [], system.get(label) ?? [], "entities"));
    }
  }
  return [...byLabel]
    .sort(([a], [b]) => byCodeUnit(a, b))
    .map(([label, counts]) => ({ label, ...tallyOf(counts, judged) }));
}

/** The parts of a row that follow from its answers. `perDocument` has each document's counts, over all repeats. */
export function summaryOf(
  answers: readonly Answer[],
  perDocument: readonly Counts[],
  judged: Judged,
  { task, seed, resamples }: Scoring,
): Pick<Row, "counts" | "scores" | "labels" | "intervals"> {
  const drawn = resamples === 0 ? undefined : bootstrapIntervals(perDocument, { resamples, seed });
  return {
    ...tallyOf(perDocument, judged),
    labels:
      task === "entities" || judged.type
        ? labelTallies(answers, { ...judged, type: false, value: false }, task)
        : undefined,
    intervals: drawn && { ...drawn, type: judged.type ? drawn.type : null, value: judged.value ? drawn.value : null },
  };
}
