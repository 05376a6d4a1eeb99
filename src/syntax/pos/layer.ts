import { perObject } from "../../base/memo.js";
import type { Document, Sentence } from "../../text/document.js";
import { type Layer, sentencesOf } from "../../text/layers.js";
import { wordsIn } from "../words.js";
import { type PosModel, posTagger } from "./tagger.js";

/** The document's sentences as tagged words: the corpus's own tokens, or else treebank-style words. */
export function taggedSentences(document: Document, model: PosModel): Sentence[] {
  const { text } = document;
  const tag = posTagger(model);
  return sentencesOf(document).map((sentence) => {
    const words = wordsIn(document, sentence);
    const tags = tag(words.map(({ start, end }) => text.slice(start, end)));
    return { tokens: words.map(({ start, end }, index) => ({ start, end, pos: tags[index] })) };
  });
}

/** One tag for each token, which is that of the word in which it starts. A corpus's own tags are not read. */
export const posLayer: (model: PosModel) => Layer = perObject((model: PosModel) =>
  perObject((document: Document) => {
    const tagged = taggedSentences(document, model);
    const tags: string[] = [];
    sentencesOf(document).forEach(({ tokens }, index) => {
      const words = tagged[index].tokens;
      let word = 0;
      for (const { start } of tokens) {
        while (word + 1 < words.length && words[word + 1].start <= start) word++;
        tags.push(words[word].pos as string);
      }
    });
    return tags;
  }),
);
