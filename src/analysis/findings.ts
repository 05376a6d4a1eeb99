import { groupBy } from "../base/group.js";
import type { Corpus } from "../corpus/corpus.js";
import { type Document, type Span, textOf } from "../text/document.js";
import { textHash } from "../text/fingerprint.js";
import { sentencesOf } from "../text/layers.js";
import { isWellFormedValue } from "./values.js";

/** A label with fewer spans than this is too rare to learn or to score. */
export const RARE = 5;

export function describeSpan(document: Document, span: Span): string {
  const text = textOf(document, span);
  return `${document.id} ${span.start}-${span.end} ${JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)}`;
}

export function offTokenEdges(document: Document): Span[] {
  const tokens = sentencesOf(document).flatMap((sentence) => sentence.tokens);
  const [starts, ends] = [new Set(tokens.map(({ start }) => start)), new Set(tokens.map(({ end }) => end))];
  return document.spans.filter(({ start, end }) => !starts.has(start) || !ends.has(end));
}

export function acrossSentences(document: Document): Span[] {
  const sentences = sentencesOf(document);
  let index = 0;
  return document.spans.filter(({ start, end }) => {
    while (index < sentences.length && (sentences[index].tokens.at(-1)?.end ?? 0) <= start) index++;
    return index + 1 < sentences.length && sentences[index + 1].tokens[0].start < end;
  });
}

export function overlapping({ spans }: Document): Span[] {
  let reach = 0;
  return spans.filter(({ start, end }, i) => {
    const overlapsEarlier = start < reach;
    reach = Math.max(reach, end);
    return overlapsEarlier || (i + 1 < spans.length && spans[i + 1].start < end);
  });
}

export function malformedValues(document: Document): string[] {
  return document.spans
    .filter(({ value }) => value !== undefined && !isWellFormedValue(value))
    .map((span) => `${describeSpan(document, span)} has the value ${JSON.stringify(span.value)}`);
}

export function rareLabels(documents: readonly Document[]): string[] {
  const typed = documents.flatMap(({ spans }) => spans).filter(({ type }) => type !== undefined);
  return [...groupBy(typed, ({ type }) => type)]
    .filter(([, spans]) => spans.length < RARE)
    .map(([type, { length }]) => `${type} has ${length} span${length === 1 ? "" : "s"}`)
    .sort();
}

/** Each text that occurs more than once, by whether its copies are in different splits. */
export function duplicates(parts: readonly Corpus[]): { across: string[]; within: string[] } {
  const all = parts.flatMap(({ name, documents }) => documents.map((document) => ({ name, document })));
  const repeated = [...groupBy(all, ({ document }) => textHash(document)).values()].filter(({ length }) => length > 1);
  const found = { across: [] as string[], within: [] as string[] };
  for (const copies of repeated) {
    const bySplit = [...groupBy(copies, ({ name }) => name)].map(([name, group]) => {
      const ids = group.slice(0, 3).map(({ document }) => document.id);
      return `${ids.join(", ")}${group.length > ids.length ? ` and ${group.length - ids.length} more` : ""} in ${name}`;
    });
    found[bySplit.length > 1 ? "across" : "within"].push(bySplit.join("; "));
  }
  return found;
}
