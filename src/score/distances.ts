import { groupBy } from "../base/group.js";
import { perObject } from "../base/memo.js";
import { byPosition, type Document, type Span, type Task } from "../text/document.js";
import { sentencesOf } from "../text/layers.js";
import { firstIndex } from "../text/schemes.js";
import type { Counts } from "./counts.js";
import { countSpans, pairSpans } from "./match.js";

/** The tokens between a span and the one before it in its sentence; null for a sentence's first span. */
export type Distance = number | null;

/** The sentence in which a span starts. */
function sentenceOf(document: Document, { start }: Span): number {
  const sentences = sentencesOf(document);
  return firstIndex(sentences.length, (index) => (sentences[index].tokens.at(-1)?.end ?? 0) > start);
}

const goldBySentence = perObject((document: Document) =>
  groupBy([...document.spans].sort(byPosition), (span) => sentenceOf(document, span)),
);

/** Each gold span's distance. Spans that touch or overlap are 0 apart. */
const distancesOf = perObject((document: Document): Map<Span, Distance> => {
  const distances = new Map<Span, Distance>();
  for (const [sentence, spans] of goldBySentence(document)) {
    const tokens = sentencesOf(document)[sentence]?.tokens ?? [];
    let reach: number | undefined;
    for (const span of spans) {
      const from = firstIndex(tokens.length, (token) => tokens[token].end > span.start);
      const to = firstIndex(tokens.length, (token) => tokens[token].start >= span.end);
      distances.set(span, reach === undefined ? null : Math.max(0, from - reach));
      reach = Math.max(reach ?? 0, to);
    }
  }
  return distances;
});

/** Counts only in the sentences that have two or more gold spans: Lee and Choi's "distanced instances". */
export function countDistanced(document: Document, found: readonly Span[], task: Task): Counts {
  const gold = goldBySentence(document);
  const isKept = (span: Span): boolean => (gold.get(sentenceOf(document, span))?.length ?? 0) >= 2;
  return countSpans(document.spans.filter(isKept), found.filter(isKept), task);
}

/** Each gold span's distance, and whether it was found exactly. */
export function hitsByDistance(
  document: Document,
  found: readonly Span[],
  task: Task,
): { readonly distance: Distance; readonly hit: boolean }[] {
  const exact = pairSpans(document.spans, found, task).filter(([gold, own]) => byPosition(gold, own) === 0);
  const hits = new Set(exact.map(([gold]) => gold));
  return [...distancesOf(document)].map(([span, distance]) => ({ distance, hit: hits.has(span) }));
}
