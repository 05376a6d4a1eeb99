import type { FeatureMatrix } from "../../learn/matrix.js";
import type { Document, Span } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { chunksOf, encodeTags } from "../../text/schemes.js";

/** Each token's label, as an index into `tags`. Where the tags have no types, the spans' types are ignored. */
export function labelsOf(document: Document, spans: readonly Span[], tags: readonly string[]): number[] {
  const sentences = sentencesOf(document);
  const chunks = chunksOf(tags.includes("B") ? spans.map(({ start, end }) => ({ start, end })) : spans, sentences);
  return sentences.flatMap(({ tokens }, index) =>
    encodeTags(chunks[index], tokens.length, "BIO").map((tag) => Math.max(0, tags.indexOf(tag))),
  );
}

/**
 * Equation 1 of Miller et al. 2015: a token's features are each component's labels in a window around it.
 * `votes` has each component's label for every token of the documents.
 */
export function voteMatrix(
  documents: readonly Document[],
  votes: readonly (readonly number[])[],
  { window, labelCount }: { readonly window: number; readonly labelCount: number },
): FeatureMatrix {
  const starts = [0];
  for (const { tokens } of documents.flatMap(sentencesOf)) starts.push(starts[starts.length - 1] + tokens.length);
  const width = 1 + votes.length * (2 * window + 1);
  const rows = new Int32Array(starts[starts.length - 1] * width);
  // Attribute `a` is alone in bundle `a + 1`. The first is constant; then each place has the labels and the edge.
  const attributeCount = 1 + (width - 1) * (labelCount + 1);
  let cell = 0;
  for (let sentence = 1; sentence < starts.length; sentence++) {
    const [start, end] = [starts[sentence - 1], starts[sentence]];
    for (let token = start; token < end; token++) {
      rows[cell++] = 1;
      let first = 2;
      for (const labels of votes) {
        for (let at = token - window; at <= token + window; at++, first += labelCount + 1) {
          rows[cell++] = first + (at < start || at >= end ? labelCount : labels[at]);
        }
      }
    }
  }
  return {
    sequenceStarts: Int32Array.from(starts),
    width,
    rows,
    bundleStarts: Int32Array.from({ length: attributeCount + 2 }, (_, bundle) => Math.max(0, bundle - 1)),
    attributes: Int32Array.from({ length: attributeCount }, (_, attribute) => attribute),
    attributeCount,
  };
}
