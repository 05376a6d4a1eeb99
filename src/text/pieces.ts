// Tokens and features take a hundred times the memory of their text, so a long document is worked on piece by piece.
import { checkMemory } from "../base/memory.js";
import type { Document, Extent, Sentence, Span } from "./document.js";
import { sectionsOf } from "./layers.js";

/** In UTF-16 units. A document of up to this length stays whole. */
export const LONG_DOCUMENT = 2 ** 20;
const PIECE = 2 ** 16;
/** How far back a cut may move to find a break, and how much context a tagger sees beyond each end of a piece. */
const REACH = 2 ** 11;

/** The places to cut, best first: a blank line, the end of a sentence, a line break, any space. */
const BREAKS = [/\n\s*\n(?=\S)/g, /(?<=[\p{Ll}]{5}[.!?]|[。！？])\s*(?=[\p{Lu}\p{Lo}])/gu, /\n(?=\S)/g, /\s(?=\S)/g];

export const isLong = ({ text, sentences, trees }: Document): boolean =>
  text.length > LONG_DOCUMENT && sentences === undefined && trees === undefined;

function cutNear(text: string, limit: number): number {
  if (limit <= 0 || limit >= text.length) return Math.max(0, Math.min(limit, text.length));
  const from = Math.max(0, limit - REACH);
  const window = text.slice(from, limit);
  for (const pattern of BREAKS) {
    const last = [...window.matchAll(pattern)].at(-1);
    if (last !== undefined) return from + last.index + last[0].length;
  }
  return /[\udc00-\udfff]/.test(text[limit]) ? limit - 1 : limit;
}

function moved<T extends Extent & Pick<Span, "parts">>(extent: T, by: number): T {
  // Spreading would give each span a hidden class of its own.
  const copy = Object.assign({}, extent, { start: extent.start + by, end: extent.end + by });
  return extent.parts ? Object.assign(copy, { parts: extent.parts.map(([a, b]) => [a + by, b + by] as const) }) : copy;
}

/**
 * Parts that cover the text once and cut no span. Each is a new object, even for a short document, so that what is
 * computed from it does not live as long as the corpus does.
 */
export function* piecesOf(document: Document): Generator<Document> {
  const { text, spans } = document;
  if (!isLong(document)) {
    checkMemory(text.length);
    yield { ...document };
    return;
  }
  for (let [start, next] = [0, 0]; start < text.length; ) {
    let end = cutNear(text, start + PIECE);
    const first = next;
    for (; next < spans.length && spans[next].start < end; next++) end = Math.max(end, spans[next].end);
    checkMemory(end - start);
    const own = spans.slice(first, next).map((span) => moved(span, -start));
    yield { ...document, text: text.slice(start, end), spans: own, sections: undefined };
    start = end;
  }
}

/** A tagger that takes a long document in overlapping pieces. Each piece answers for what starts in its own part. */
export function inPieces(tag: (document: Document) => Document): (document: Document) => Document {
  return (document) => {
    if (!isLong(document)) return tag(document);
    const { text } = document;
    const allSections = sectionsOf(document);
    const spans: Span[] = [];
    let sentences: Sentence[] | undefined;
    for (let [start, spanEnd, tokenEnd] = [0, 0, 0]; start < text.length; ) {
      const end = cutNear(text, start + PIECE);
      const [from, to] = [cutNear(text, start - REACH), cutNear(text, end + 2 * REACH)];
      checkMemory(to - from);
      const sections = allSections
        .filter((section) => section.start < to && section.end > from)
        .map(({ start, end, name }) => ({ start: Math.max(start, from) - from, end: Math.min(end, to) - from, name }));
      const found = tag({ ...document, text: text.slice(from, to), spans: [], sections });
      const own = <T extends Extent>(all: readonly T[], taken: number): T[] =>
        all
          .filter((one) => one.start + from >= Math.max(start, taken) && one.start + from < end)
          .map((one) => moved(one, from));
      for (const span of own(found.spans, spanEnd)) {
        spans.push(span);
        spanEnd = Math.max(spanEnd, span.end);
      }
      for (const sentence of found.sentences ?? []) {
        const tokens = own(sentence.tokens, tokenEnd);
        sentences ??= [];
        if (tokens.length > 0) sentences.push({ tokens });
        tokenEnd = tokens.at(-1)?.end ?? tokenEnd;
      }
      start = end;
    }
    return { ...document, spans, ...(sentences && { sentences }) };
  };
}

const SPANS_AT_ONCE = 2 ** 15;

/** A document's spans, in lists that are short enough to be written at once. */
export function* spanSlices({ spans }: Pick<Document, "spans">): Generator<readonly Span[]> {
  for (let start = 0; start < spans.length; start += SPANS_AT_ONCE) yield spans.slice(start, start + SPANS_AT_ONCE);
}
