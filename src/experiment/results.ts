import type { ModelSize } from "../learn/crf/model.js";
import type { Counts, Measure, Score, Scores } from "../score/counts.js";
import type { Criterion } from "../score/macro.js";
import type { Interval } from "../score/statistics.js";
import type { Task } from "../text/document.js";

/** The shape of results.json. Scores are fractions; null means that there was nothing to count. */
export interface Results {
  readonly format: 1;
  readonly name: string;
  readonly task: Task;
  /** `cross-domain` rows form a train × test matrix; in a `standard` run each corpus is a column of its own. */
  readonly design: "standard" | "cross-domain";
  readonly signature: Signature;
  readonly rows: readonly Row[];
  /** Tests of whether the systems differ at all, over the folds of each cross-validated corpus. */
  readonly anova: readonly Anova[];
  /** Figures from elsewhere that the spec lists. timex did not measure them. */
  readonly reported: readonly Reported[];
  /** What belongs under every table, such as a corpus's notice. */
  readonly notes: readonly string[];
}

export interface Signature {
  readonly version: string;
  /** A hash of all the training and test data. */
  readonly data: string;
  /** `tempeval3`, `conlleval` or `accuracy`. */
  readonly scorer: string;
  readonly seed: number;
  /** How many bootstrap samples and permutations the statistics drew; 0 if they were switched off. */
  readonly resamples: number;
}

export interface Tally {
  readonly counts: Counts;
  readonly scores: Scores;
}

/** One system, trained on one set and scored on another. `system`, `variant`, `train` and `test` identify it. */
export interface Row extends Tally {
  readonly system: string;
  /** The ablation, such as `without gazetteer`; null for the system itself. */
  readonly variant: string | null;
  /** Null for a system that was not trained in this run. Several corpora are joined by `+`. */
  readonly train: string | null;
  /** The same as `train` under cross-validation. */
  readonly test: string;
  /** Hashes of the annotated documents. */
  readonly data: { readonly train: string | null; readonly test: string };
  /** How many documents were scored. */
  readonly documents: number;
  /** Where documents have groups: how many units the statistics drew from, each a group or a document without one. */
  readonly groups?: number;
  /** How many of them have the text of a document that the system was trained on. */
  readonly overlap: number;
  /** How many of the system's spans the normaliser could not read, over all repeats. Absent where it did not run. */
  readonly unread?: number;
  /**
   * For an outside system's output, over all repeats: the documents that were aligned loosely or counted as empty, and
   * the spans that could not be placed. Absent where there were none.
   */
  readonly alignment?: { readonly loose: number; readonly missing: number; readonly unplaced: number };
  /** The F1 that tuning and the tests compared. Absent for strict F1. */
  readonly measure?: Criterion;
  /** The tagger, its features and its options. Absent for output that was scored on its own. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** The values that tuning chose. Under cross-validation each fold has its own. */
  readonly tuned?: Readonly<Record<string, unknown>>;
  /** For a tagger that learns rules: how many of each kind, over all folds, the most frequent first. */
  readonly learned?: readonly { readonly kind: string; readonly count: number }[];
  /** From the `sizes` analysis, for a tagger that knows its size. Under cross-validation, the mean. */
  readonly size?: ModelSize;
  /** From the `distances` analysis. */
  readonly distances?: Distances;
  /** Under cross-validation. The row's own counts are the sum of these, over all repeats. */
  readonly folds?: readonly Fold[];
  /** Under `seeds`. The row's own counts are the sum of these. */
  readonly seeds?: readonly SeedRun[];
  /** Of the gold spans whose words a training span has, of the others, and of those that overlap another. */
  readonly recall?: Readonly<Partial<Record<"seen" | "unseen" | "overlapping", Recall>>>;
  /**
   * For a system whose spans never overlap: how many `spans` of the `gold` ones lie in or across a longer one, and the
   * labels of which at least half do.
   */
  readonly covered?: { readonly gold: number; readonly spans: number; readonly labels: readonly string[] };
  /** For a tagger that chooses among candidates, such as constituents: how many gold spans are one, and their share. */
  readonly ceiling?: { readonly gold: number; readonly reachable: number; readonly recall: Score };
  /** For entities, and for time expressions whose types are scored; in order of label. A match needs the same label. */
  readonly labels?: readonly (Tally & { readonly label: string })[];
  /** 95% bootstrap intervals of each F1, over documents or groups. Macro F1 has one where it is the `measure`. */
  readonly intervals?: Readonly<Record<Measure, Interval | null> & { macro?: Interval | null }>;
  /** Absent for the baseline itself. */
  readonly comparison?: Comparison;
  /** The learning curve, from the smallest training set to the whole. */
  readonly curve?: readonly CurvePoint[];
  /**
   * JSON Lines files, relative to the results folder: the gold documents, and the system's output for the same
   * documents in the same order, one file for each repeat and seed.
   */
  readonly files?: { readonly gold: string; readonly predictions: readonly string[] };
}

export interface Distances {
  /** The sentences that have two or more gold spans. Their p-values are corrected apart from the rows'. */
  readonly distanced: Tally & { readonly comparison?: Comparison };
  /**
   * The gold spans, and those found exactly, by the number of tokens since the sentence's last gold span, in ascending
   * order. A sentence's first span has a distance of null.
   */
  readonly recall: readonly { readonly distance: number | null; readonly gold: number; readonly strict: number }[];
}

export interface Fold extends Tally {
  /** Both count from 1. */
  readonly repeat: number;
  readonly fold: number;
  readonly tuned?: Readonly<Record<string, unknown>>;
}

export interface SeedRun extends Tally {
  readonly seed: number;
  readonly tuned?: Readonly<Record<string, unknown>>;
  readonly folds?: readonly Fold[];
}

export interface Recall {
  readonly gold: number;
  /** How many of them were found exactly. */
  readonly strict: number;
  readonly recall: Score;
}

export interface CurvePoint extends Tally {
  /** The share of the training documents (or of the target's) that was used, and their number (the mean, over folds). */
  readonly fraction: number;
  readonly documents: number;
}

/** A row against its baseline on the same test documents, by the row's `measure`. */
export interface Comparison {
  readonly baseline: Pick<Row, "system" | "variant" | "train">;
  /** This row's F1 less the baseline's. */
  readonly difference: Score;
  /** The 95% interval of the difference, from a paired bootstrap. */
  readonly interval?: Interval | null;
  /** The two-sided paired permutation test over documents or groups. */
  readonly p: number;
  /** After Holm's correction for all the comparisons in the run. */
  readonly adjustedP: number;
  /** The paired t-test over folds. `t` is null where the differences are all the same but not zero. */
  readonly tTest?: { readonly t: number | null; readonly df: number; readonly p: number; readonly adjustedP: number };
}

/** One-way analysis of variance of the rows' `measure` over folds. `f` is null where only the systems vary. */
export interface Anova {
  readonly test: string;
  readonly f: number | null;
  readonly df: readonly [between: number, within: number];
  readonly p: number;
}

export interface Reported {
  readonly system: string;
  readonly source: string;
  /** Matches the `test` of the rows that it stands beside, if there are any. */
  readonly test: string;
  readonly scores: Scores;
}
