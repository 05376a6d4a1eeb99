import { type Document, type Extent, overlaps } from "../text/document.js";
import { sectionsOf, sentencesOf } from "../text/layers.js";

/**
 * Hides sections that a corpus left unannotated. The text and its offsets stay, but the sections have no tokens and
 * no spans, so taggers neither learn from them nor are blamed for what they would find there.
 */
export function withoutSections(documents: readonly Document[], names: readonly string[]): Document[] {
  const unwanted = new Set(names.map((name) => name.toLowerCase()));
  return documents.map((document) => {
    const skipped = sectionsOf(document).filter(({ name }) => unwanted.has(name.toLowerCase()));
    if (skipped.length === 0) return document;
    const outside = (extent: Extent) => !skipped.some((section) => overlaps(section, extent));
    const sentences = sentencesOf(document).flatMap((sentence) => {
      const tokens = sentence.tokens.filter(outside);
      const kept = tokens.length === sentence.tokens.length ? sentence : { tokens };
      return tokens.length === 0 ? [] : [document.sentences === undefined ? { ...kept, fine: true } : kept];
    });
    return { ...document, spans: document.spans.filter(outside), sentences };
  });
}
