import { perObject } from "../../../base/memo.js";

/** Each tag with the words that take no other, one a line. Part of the model file's format. */
export type PosLexicon = readonly (readonly [tag: string, words: string])[];

/** Gives a word's tag from the lexicon, or else the tag that it has. */
export const lexiconTagger = perObject((lexicon: PosLexicon): ((word: string, tag: string, at: number) => string) => {
  const tagOf = new Map<string, string>();
  for (const [tag, words] of lexicon) for (const word of words.split("\n")) tagOf.set(word, tag);
  // A capital that only starts the sentence says nothing of the word.
  return (word, tag, at) => tagOf.get(word) ?? (at === 0 ? tagOf.get(word.toLowerCase()) : undefined) ?? tag;
});
