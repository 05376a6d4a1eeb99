import { perObject } from "../base/memo.js";
import type { Document, Section, Sentence } from "./document.js";
import { findSections } from "./sections.js";
import { splitSentences } from "./sentences.js";
import { tokenize } from "./tokenize.js";

/** The document as a tagger sees it. Always the same object, so that what is computed from it is computed once. */
export const withoutGold = perObject((document: Document): Document => {
  return document.spans.length === 0 ? document : { ...document, spans: [] };
});

const foundSentences = perObject(({ text }: Document): readonly Sentence[] => splitSentences(text, tokenize(text)));

/** The corpus's own sentences and tokens, or else ours. */
export function sentencesOf(document: Document): readonly Sentence[] {
  return document.sentences ?? foundSentences(withoutGold(document));
}

/** The corpus's own sections, or else those that its headings show. */
export function sectionsOf(document: Document): readonly Section[] {
  return document.sections ?? findSections(document.text);
}

/** One string for each token of a document, in order. */
export type Layer = (document: Document) => readonly string[];

function words(document: Document): string[] {
  const all: string[] = [];
  for (const { tokens } of sentencesOf(document)) {
    for (const { start, end } of tokens) all.push(document.text.slice(start, end));
  }
  return all;
}

function sectionNames(document: Document): string[] {
  const sections = sectionsOf(document);
  const names: string[] = [];
  let next = 0;
  for (const { tokens } of sentencesOf(document)) {
    for (const { start } of tokens) {
      while (next < sections.length && sections[next].end <= start) next++;
      names.push(next < sections.length && sections[next].start <= start ? sections[next].name : "");
    }
  }
  return names;
}

/** The layers that need nothing but the text. */
export const TEXT_LAYERS: Readonly<Record<string, Layer>> = { word: words, section: sectionNames };
