import { seededRandom, shuffled } from "../base/random.js";
import type { Document, Extent, Sentence } from "../text/document.js";
import { inContentOrder } from "../text/fingerprint.js";
import { sentencesOf } from "../text/layers.js";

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
    const { dct, domain } = document;
    const part = { id, text: document.text.slice(start, end), dct, domain, spans: [], sentences: [{ tokens }] };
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
