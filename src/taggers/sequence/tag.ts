import type { FeatureMatrix } from "../../learn/matrix.js";
import type { Document, Span } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { decodeTags, spanOf } from "../../text/schemes.js";
import type { Tag } from "../tagger.js";
import { valueAdder } from "./real-values.js";
import { modelEncoder } from "./store.js";
import type { Coding, Encoded } from "./training-set.js";

/** The spans that a label for each token of a document stands for. */
export function spansOfLabels(document: Document, labels: Int32Array, tags: readonly string[]): Span[] {
  let end = 0;
  return sentencesOf(document).flatMap((sentence) => {
    end += sentence.tokens.length;
    const own = labels.subarray(end - sentence.tokens.length, end);
    if (own.every((label) => label === 0)) return [];
    return decodeTags(Array.from(own, (label) => tags[label])).map((chunk) => spanOf(chunk, sentence));
  });
}

/** Tags documents with `predict`, which gives a label to each token of a matrix. */
export function sequenceTag(
  { tags, layout, vocabulary }: Coding,
  predict: (matrix: FeatureMatrix, encoded: Encoded) => Int32Array,
): Tag {
  const encoderNow = modelEncoder(layout, vocabulary);
  const withValues = valueAdder(layout);
  return (document) => {
    if (sentencesOf(document).length === 0) return document;
    const [encoder, documents] = [encoderNow(), [document]];
    const matrix = withValues(encoder.encode(documents), documents);
    const labels = predict(matrix, { matrix, documents, encoder, layout, tags });
    return { ...document, spans: spansOfLabels(document, labels, tags) };
  };
}
