import type { Corpus, ReadOptions } from "../corpus/corpus.js";
import { openCorpus } from "../corpus/read.js";
import { LABELS_ADVICE, nonTimeLabels } from "../corpus/time-labels.js";
import type { Document, Span } from "../text/document.js";
import {
  acrossSentences,
  describeSpan,
  duplicates,
  malformedValues,
  offTokenEdges,
  overlapping,
  RARE,
  rareLabels,
} from "./findings.js";

export interface Check {
  readonly name: string;
  readonly description: string;
  /** An error makes scores wrong. A warning limits what a tagger can reach. */
  readonly severity: "error" | "warning";
  readonly findings: readonly string[];
  /** What to do about the findings. */
  readonly advice?: string;
}

export interface CorpusReport {
  readonly name: string;
  readonly notice?: string;
  readonly documents: number;
  readonly spans: number;
  readonly checks: readonly Check[];
}

/** Looks for what would mislead an experiment on a corpus. */
export async function checkCorpus(reference: string, options: ReadOptions = {}): Promise<CorpusReport> {
  const misquotes: string[] = [];
  const source = await openCorpus(reference, { ...options, onMisquote: (message) => misquotes.push(message) });
  const whole = await source.read(source.split);
  const parts: Corpus[] = [];
  if (source.split === undefined) for (const split of source.splits) parts.push(await source.read(split));
  const { across, within } = duplicates(parts.length > 0 ? parts : [whole]);

  const { name, notice, documents } = whole;
  const annotated = documents.filter(({ spans }) => spans.length > 0);
  const spansThat = (find: (document: Document) => readonly Span[]) =>
    // A copy, so that each document's tokens are freed in turn.
    annotated.flatMap((document) => find({ ...document }).map((span) => describeSpan(document, span)));
  const check = (severity: Check["severity"], key: string, description: string, findings: string[]): Check => ({
    name: key,
    description,
    severity,
    findings,
  });
  const hasTimeValues = (options.task ?? source.task ?? "timex") === "timex";
  const foreign = (hasTimeValues ? nonTimeLabels(documents) : []).map(
    ([label, spans]) => `${label} has ${spans} span${spans === 1 ? "" : "s"}`,
  );
  const checks = [
    check("error", "offsets", "offsets that do not match their text", misquotes),
    check("error", "duplicates-across-splits", "duplicate documents across splits", across),
    check("warning", "duplicates", "duplicate documents within a split", within),
    check("warning", "token-edges", "spans off token edges", spansThat(offTokenEdges)),
    check("warning", "sentences", "spans across sentences", spansThat(acrossSentences)),
    check("warning", "overlaps", "spans that overlap another", spansThat(overlapping)),
    check(
      "warning",
      "discontinuous",
      "discontinuous spans",
      spansThat(({ spans }) => spans.filter(({ parts }) => parts)),
    ),
    check("warning", "rare-labels", `rare labels, with under ${RARE} spans`, rareLabels(documents)),
    {
      ...check("warning", "non-time-labels", "other labels that count as time expressions", foreign),
      ...(foreign.length > 0 && { advice: LABELS_ADVICE }),
    },
    check("warning", "values", "malformed values", hasTimeValues ? annotated.flatMap(malformedValues) : []),
  ];
  const spans = documents.reduce((sum, document) => sum + document.spans.length, 0);
  return { name, notice, documents: documents.length, spans, checks };
}
