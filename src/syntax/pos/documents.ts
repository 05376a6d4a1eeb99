import { perObject } from "../../base/memo.js";
import { type Document, type Sentence, textOf } from "../../text/document.js";
import { harmonize, type TaggedSentence } from "./conventions.js";

function taggedWords(document: Document, { tokens }: Sentence): TaggedSentence {
  return tokens.map((token) => ({ form: textOf(document, token), pos: token.pos }));
}

const sentencesIn = perObject((one: Document) => (one.sentences ?? []).map((sentence) => taggedWords(one, sentence)));

/** The corpus's own words and tags. */
export function goldSentences(documents: readonly Document[]): TaggedSentence[] {
  return documents.flatMap(sentencesIn);
}

/**
 * The document's words and tags in the one convention. The text loses only the white space inside joined words.
 * Spans, sections and trees, whose offsets that would upset, are left out.
 */
export function harmonizedDocument(document: Document): Document {
  if (document.sentences === undefined) return document;
  const pieces: string[] = [];
  let [read, written] = [0, 0];
  const sentences = document.sentences.map((sentence) => ({
    tokens: harmonize(taggedWords(document, sentence)).map(({ form, pos, from, to }) => {
      const gap = document.text.slice(read, sentence.tokens[from].start);
      pieces.push(gap, form);
      read = sentence.tokens[to - 1].end;
      written += gap.length + form.length;
      return { start: written - form.length, end: written, pos };
    }),
  }));
  return { ...document, text: pieces.join("") + document.text.slice(read), spans: [], sections: undefined, sentences };
}
