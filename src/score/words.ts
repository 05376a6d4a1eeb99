import { type Document, type Span, textOf } from "../text/document.js";
import { ANNOTATIONS, typeLookup } from "../text/tasks.js";
import type { Counts } from "./counts.js";

/**
 * Counts a document's tagged words. Each gold word has one answer, so its strict precision, recall and F1 all equal
 * its accuracy, and the statistics of spans serve words too. `known` holds the words of the training data.
 */
export function countWords(document: Document, found: readonly Span[], known?: ReadonlySet<string>): Counts {
  const tagOf = typeLookup(found);
  const words = ANNOTATIONS.pos.read(document);
  const right = words.filter((word) => tagOf(word) === word.type);
  const counts = { gold: words.length, system: words.length, strict: right.length, relaxed: right.length };
  const unknown = (some: readonly Span[]) => some.filter((word) => !known?.has(textOf(document, word))).length;
  return { ...counts, type: 0, value: 0, ...(known && { unknown: unknown(words), unknownStrict: unknown(right) }) };
}
