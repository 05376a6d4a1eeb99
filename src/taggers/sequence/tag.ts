import type { FeatureMatrix } from "../../learn/matrix.js";
import { sentencesOf } from "../../text/layers.js";
import { decodeTags, spanOf } from "../../text/schemes.js";
import type { Tag } from "../tagger.js";
import { modelEncoder } from "./store.js";
import type { Coding } from "./training-set.js";

/** Tags documents with `predict`, which gives a label to each token of a matrix. */
export function sequenceTag({ tags, layout, vocabulary }: Coding, predict: (matrix: FeatureMatrix) => Int32Array): Tag {
  const encoder = modelEncoder(layout, vocabulary);
  return (document) => {
    const sentences = sentencesOf(document);
    if (sentences.length === 0) return document;
    const matrix = encoder().encode([document]);
    const labels = predict(matrix);
    const spans = sentences.flatMap((sentence, index) => {
      const own = labels.subarray(matrix.sequenceStarts[index], matrix.sequenceStarts[index + 1]);
      if (own.every((label) => label === 0)) return [];
      return decodeTags(Array.from(own, (label) => tags[label])).map((chunk) => spanOf(chunk, sentence));
    });
    return { ...document, spans };
  };
}
