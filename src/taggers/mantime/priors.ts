import { byCodeUnit } from "../../base/hash.js";
import { getOrAdd } from "../../base/memo.js";
import { wordsIn } from "../../syntax/words.js";
import { type Document, type Sentence, textOf } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { chunksOf } from "../../text/schemes.js";

/** The labels, numbered as the BIO scheme numbers them. */
export const [O, B, I] = [0, 1, 2];
export const LABELS = 3;

/** Word `w` had label `l` on `counts[w * LABELS + l]` tokens. Part of the model file's format. */
export type Priors = { readonly words: readonly string[]; readonly counts: Int32Array };

/** Section 2.1.3 keeps the words that are inside a time expression at least twice. */
const LEAST_INSIDE = 2;

/**
 * The name under which each token of a sentence is counted. The paper counts whole words, so the hyphen of `mid-1996`
 * is `mid-1996 1`, and does not share the priors of other hyphens.
 */
export function priorWords(document: Document, sentence: Sentence): string[] {
  const words = wordsIn(document, sentence);
  let [at, piece] = [0, 0];
  return sentence.tokens.map(({ start }) => {
    for (; at + 1 < words.length && words[at + 1].start <= start; piece = 0) at++;
    const word = textOf(document, words[at]);
    return piece++ === 0 ? word : `${word} ${piece - 1}`;
  });
}

export function priorsOf(documents: readonly Document[]): Priors {
  const counts = new Map<string, number[]>();
  for (const document of documents) {
    const sentences = sentencesOf(document);
    chunksOf(document.spans, sentences).forEach((chunks, index) => {
      const { tokens } = sentences[index];
      const labels = new Uint8Array(tokens.length);
      for (const { from, to } of chunks) labels.fill(I, from, to)[from] = B;
      priorWords(document, sentences[index]).forEach((word, at) => {
        getOrAdd(counts, word, () => [0, 0, 0])[labels[at]]++;
      });
    });
  }
  const kept = [...counts].filter(([, own]) => own[B] + own[I] >= LEAST_INSIDE).sort(([a], [b]) => byCodeUnit(a, b));
  return { words: kept.map(([word]) => word), counts: Int32Array.from(kept.flatMap(([, own]) => own)) };
}

/** Each listed word's probability of each label. */
export function priorTable({ words, counts }: Priors): Map<string, number[]> {
  return new Map(
    words.map((word, index) => {
      const own = [...counts.subarray(index * LABELS, (index + 1) * LABELS)];
      return [word, own.map((count) => count / (own[O] + own[B] + own[I]))];
    }),
  );
}
