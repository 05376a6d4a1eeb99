/** What is counted in one document. Counts add up across documents and folds. */
export interface Counts {
  readonly gold: number;
  readonly system: number;
  /** Pairs with the same extent. */
  readonly strict: number;
  /** Pairs that overlap. */
  readonly relaxed: number;
  /** Relaxed pairs with the same type. */
  readonly type: number;
  /** Relaxed pairs with the same value. */
  readonly value: number;
  /** For POS, where the training data is at hand: the gold words that are not in it, and how many of them are right. */
  readonly unknown?: number;
  readonly unknownStrict?: number;
}

/** A fraction, or null where there was nothing to count. */
export type Score = number | null;

export interface SpanScores {
  readonly precision: Score;
  readonly recall: Score;
  readonly f1: Score;
}

export interface AttributeScores {
  readonly accuracy: Score;
  readonly f1: Score;
}

export interface Scores {
  readonly strict: SpanScores;
  readonly relaxed: SpanScores;
  readonly type: AttributeScores;
  readonly value: AttributeScores;
  /** Where labels are scored: the plain means of their strict scores. */
  readonly macro?: SpanScores;
  /** Only for POS: the share of words with the right tag. A known word is one that the training data has. */
  readonly accuracy?: Readonly<Record<"all" | "known" | "unknown", Score>>;
}

/** The four ways in which a pair of spans can be right. Each has an F1. */
export const MEASURES = ["strict", "relaxed", "type", "value"] as const;
export type Measure = (typeof MEASURES)[number];

/** Whether type and value are scored: the corpus must have sound ones, and the system must give some. */
export type Judged = Readonly<Record<"type" | "value", boolean>> & {
  /** Whether words are scored, not spans. */
  readonly accuracy?: boolean;
};

export function sumCounts(all: Iterable<Counts>): Counts {
  const sum = { gold: 0, system: 0, strict: 0, relaxed: 0, type: 0, value: 0 };
  let words: { unknown: number; unknownStrict: number } | undefined;
  for (const counts of all) {
    sum.gold += counts.gold;
    sum.system += counts.system;
    for (const measure of MEASURES) sum[measure] += counts[measure];
    if (counts.unknown === undefined) continue;
    words ??= { unknown: 0, unknownStrict: 0 };
    words.unknown += counts.unknown;
    words.unknownStrict += counts.unknownStrict ?? 0;
  }
  return { ...sum, ...words };
}

function ratio(part: number, whole: number): Score {
  return whole === 0 ? null : part / whole;
}

export function f1(counts: Counts, measure: Measure): Score {
  return ratio(2 * counts[measure], counts.gold + counts.system);
}

function accuracyOf({ gold, strict, unknown, unknownStrict = 0 }: Counts): Scores["accuracy"] {
  const all = ratio(strict, gold);
  if (unknown === undefined) return { all, known: null, unknown: null };
  return { all, known: ratio(strict - unknownStrict, gold - unknown), unknown: ratio(unknownStrict, unknown) };
}

export function scoresOf(counts: Counts, judged: Judged): Scores {
  const spans = (measure: "strict" | "relaxed"): SpanScores => ({
    precision: ratio(counts[measure], counts.system),
    recall: ratio(counts[measure], counts.gold),
    f1: f1(counts, measure),
  });
  const attribute = (measure: "type" | "value"): AttributeScores =>
    judged[measure]
      ? { accuracy: ratio(counts[measure], counts.relaxed), f1: f1(counts, measure) }
      : { accuracy: null, f1: null };
  return {
    strict: spans("strict"),
    relaxed: spans("relaxed"),
    type: attribute("type"),
    value: attribute("value"),
    ...(judged.accuracy && { accuracy: accuracyOf(counts) }),
  };
}
