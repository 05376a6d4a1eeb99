import { wordsIn } from "../syntax/words.js";
import { type Document, type Extent, overlaps, type Sentence, type Token } from "../text/document.js";
import { sentencesOf } from "../text/layers.js";
import { fineTokens, typeTokens } from "../text/lexicon/typer.js";
import type { Lexicon, TypedToken } from "../text/lexicon/types.js";

/** A document's words as a treebank would cut them, or the corpus's own, sentence by sentence. */
export function wordSentences(document: Document): readonly Sentence[] {
  return sentencesOf(document).map((sentence) => ({ tokens: wordsIn(document, sentence) }));
}

/** A document's typed tokens with POS conditions waived, as a gold span already settles which reading is meant. */
export function typedTokensOf(document: Document, lexicon: Lexicon): TypedToken[] {
  return sentencesOf(document).flatMap((one) => typeTokens(document.text, fineTokens(document, one), lexicon));
}

/** Those of a list of ordered, separate extents that overlap a span. */
export function within<T extends Token>(all: readonly T[], span: Extent): T[] {
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (all[middle].end > span.start) high = middle;
    else low = middle + 1;
  }
  while (high < all.length && overlaps(all[high], span)) high++;
  return all.slice(low, high);
}
