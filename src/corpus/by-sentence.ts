import { seededRandom, shuffled } from "../base/random.js";
import { type Document, type Extent, overlaps, type Sentence } from "../text/document.js";
import { inContentOrder } from "../text/fingerprint.js";
import { sectionsOf, sentencesOf } from "../text/layers.js";
import { renumbered } from "../text/trees.js";

const extentOf = ({ tokens }: Sentence): Extent => ({ start: tokens[0].start, end: tokens[tokens.length - 1].end });

const wholes = new WeakMap<Document, Document>();

/** The document that a sentence was cut from, or else the document itself. */
export function wholeOf(document: Document): Document {
  return wholes.get(document) ?? document;
}

/** Makes each sentence a document, with its words and tags but no spans. */
export function sentenceDocuments(document: Document): Document[] {
  return sentencesOf(document).map((sentence, index, all) => {
    const { start, end } = extentOf(sentence);
    const tokens = sentence.tokens.map((token) => ({ ...token, start: token.start - start, end: token.end - start }));
    const id = all.length === 1 ? document.id : `${document.id}#${index + 1}`;
    const { dct, domain, language, group } = document;
    const text = document.text.slice(start, end);
    const part = { id, text, dct, domain, language, group, spans: [], sentences: [{ tokens }] };
    wholes.set(part, document);
    return part;
  });
}

/** A document's sentences in runs: each alone, but for those that a span joins. */
function runsOf(document: Document): Sentence[][] {
  const { spans } = document;
  const runs: Sentence[][] = [];
  let [next, reach] = [0, 0];
  for (const sentence of sentencesOf(document)) {
    const { start, end } = extentOf(sentence);
    if (start < reach) runs[runs.length - 1].push(sentence);
    else runs.push([sentence]);
    for (; next < spans.length && spans[next].start < end; next++) reach = Math.max(reach, spans[next].end);
  }
  return runs;
}

/** Makes each sentence a document, with its spans and its section. No span is cut or lost. */
export function sentencesWithSpans(document: Document): Document[] {
  const runs = runsOf(document);
  if (runs.length < 2) return [document];
  const sections = sectionsOf(document);
  let next = 0;
  return runs.map((run, index) => {
    const extent = extentOf({ tokens: run.flatMap(({ tokens }) => tokens) });
    const first = next;
    const isLast = index === runs.length - 1;
    while (next < document.spans.length && (isLast || document.spans[next].start < extent.end)) next++;
    const spans = document.spans.slice(first, next);
    const start = Math.min(extent.start, spans[0]?.start ?? Infinity);
    const end = spans.reduce((most, span) => Math.max(most, span.end), extent.end);
    const moved = <T extends Extent>(one: T): T => ({ ...one, start: one.start - start, end: one.end - start });
    const part: Document = {
      ...document,
      id: `${document.id}#${index + 1}`,
      text: document.text.slice(start, end),
      spans: spans.map(({ parts, ...span }) => ({
        ...moved(span),
        ...(parts && { parts: parts.map(([from, to]) => [from - start, to - start] as const) }),
      })),
      sentences: document.sentences && run.map((sentence) => ({ ...sentence, tokens: sentence.tokens.map(moved) })),
      trees: document.trees?.flatMap(
        (tree) => renumbered(tree, ({ from, to }) => [Math.max(from, start) - start, Math.min(to, end) - start]) ?? [],
      ),
      sections: sections
        .filter((section) => overlaps(section, { start, end }))
        .map((section) =>
          moved({ ...section, start: Math.max(section.start, start), end: Math.min(section.end, end) }),
        ),
    };
    wholes.set(part, document);
    return part;
  });
}

/** A manifest's sample is part of its corpus, so it does not follow a run's seed. */
const SAMPLE_SEED = 1;

/**
 * Draws sentences at random until they have `size` tokens. A document keeps its whole text, by which an overlap with
 * training data is noticed, and only the sentences drawn and the spans inside them.
 */
export function sampleOf(documents: readonly Document[], size: number): Document[] {
  const drawn = new Set<Sentence>();
  let tokens = 0;
  for (const sentence of shuffled(inContentOrder(documents).flatMap(sentencesOf), seededRandom(SAMPLE_SEED))) {
    if (tokens >= size) break;
    drawn.add(sentence);
    tokens += sentence.tokens.length;
  }
  return documents.flatMap((document) => {
    const sentences = sentencesOf(document).filter((sentence) => drawn.has(sentence));
    const extents = sentences.map(extentOf);
    const spans = document.spans.filter((span) =>
      extents.some(({ start, end }) => start <= span.start && span.end <= end),
    );
    return sentences.length === 0 ? [] : { ...document, sentences, spans };
  });
}
