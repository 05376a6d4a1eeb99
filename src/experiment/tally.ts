import type { Scorable } from "../corpus/corpus.js";
import { inClassesOf } from "../score/attributes.js";
import { type Judged, scoresOf } from "../score/counts.js";
import { type Criterion, countLabels, type LabelledCounts, macroScores, sumLabelled } from "../score/macro.js";
import { bootstrapInterval } from "../score/resampling.js";
import { bootstrapIntervals } from "../score/statistics.js";
import { SCORERS } from "../score/tasks.js";
import type { Document, OutputAlignment, Span, Task } from "../text/document.js";
import { hasGroups, resamplingUnits } from "../text/groups.js";
import { ANNOTATIONS } from "../text/tasks.js";
import type { Row, Tally } from "./results.js";

/** One document's gold spans, and what a system found in it. */
export type Answer = readonly [gold: readonly Span[], system: readonly Span[]];

export interface Scoring {
  readonly task: Task;
  readonly seed: number;
  readonly resamples: number;
  /** By default, strict. */
  readonly measure?: Criterion;
}

/** A type or value is scored where the corpus has sound ones and the system gives some. An entity's label is part of the match. */
export function judgedOf(answers: readonly Answer[], scorable: Scorable, task: Task): Judged {
  const judged = (key: "type" | "value"): boolean =>
    task === "timex" &&
    scorable[key] &&
    [0, 1].every((side) => answers.some((answer) => answer[side].some((span) => span[key] !== undefined)));
  return { type: judged("type"), value: judged("value"), accuracy: ANNOTATIONS[task].unit === "word" };
}

/** Counts what a system found in a gold document. `known` holds the words that a POS tagger was trained on. */
export type Counter = (document: Document, found?: readonly Span[], known?: ReadonlySet<string>) => LabelledCounts;

/** The counter for a set of gold documents. It counts each label too, where labels are scored. */
export function counterOf(gold: readonly Document[], task: Task, { type }: Pick<Judged, "type">): Counter {
  const renamed = inClassesOf(task === "timex" ? gold.flatMap(({ spans }) => spans) : []);
  return (document, found = [], known = undefined) => {
    const counts = SCORERS[task].count(document, found, known);
    return task === "entities" || type ? { ...counts, labels: countLabels(document.spans, renamed(found)) } : counts;
  };
}

export function tallyOf(all: readonly LabelledCounts[], judged: Judged): Tally {
  const { labels, ...counts } = sumLabelled(all);
  return { counts, scores: { ...scoresOf(counts, judged), ...(labels && { macro: macroScores(labels) }) } };
}

/** The counts of each unit that the statistics draw, in an order that every row on the same documents shares. */
export function countsByUnit(
  documents: readonly Document[],
  countsOf: (document: Document) => readonly LabelledCounts[],
): LabelledCounts[] {
  return resamplingUnits(documents).map((unit) => sumLabelled(unit.flatMap(countsOf)));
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

/** The parts of a row that follow from the counts of its documents, which `countsByUnit` gives. */
export function summaryOf(
  documents: readonly Document[],
  perUnit: readonly LabelledCounts[],
  judged: Judged,
  { seed, resamples, measure = "strict" }: Scoring,
): Pick<Row, "counts" | "scores" | "labels" | "intervals" | "groups" | "measure"> {
  const drawn = resamples === 0 ? undefined : bootstrapIntervals(perUnit, { resamples, seed });
  const { labels } = sumLabelled(perUnit);
  return {
    ...tallyOf(perUnit, judged),
    labels:
      labels &&
      [...labels].map(([label, counts]) => ({ label, ...tallyOf([counts], { ...judged, type: false, value: false }) })),
    intervals: drawn && {
      ...drawn,
      type: judged.type ? drawn.type : null,
      value: judged.value ? drawn.value : null,
      ...(measure === "macro" && { macro: bootstrapInterval([perUnit], { resamples, seed }, measure) }),
    },
    ...(hasGroups(documents) && { groups: perUnit.length }),
    ...(measure !== "strict" && { measure }),
  };
}
