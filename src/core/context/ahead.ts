// Whether "in 20 minutes" says when something will happen, or how long it takes or has been.
import type { Extent } from "../../text/document.js";
import type { Cues } from "./cues.js";
import { firstInSentence, wordBefore } from "./words.js";

/** A word this far back, in characters, has no say. */
const REACH = 45;

/**
 * Whether the clause before a length measures with it: "the wettest in nine years", "no rain in a month", "you can walk
 * it in an hour". A verb that looks ahead ends the search, as in "the first train leaves in ten minutes".
 */
export function measuresWith(text: string, { start }: Extent, cues: Cues): boolean {
  let superlative = false;
  const found = firstInSentence(text, start, -1, (word, gap) => {
    const kinds = cues.kindsOf(word);
    const end = start - gap;
    if (gap > REACH || kinds.has("clause") || /[,;]/.test(text[end])) return false;
    if (kinds.has("measuring") || (superlative && (kinds.has("article") || kinds.has("owner")))) return true;
    // An ending alone could be that of a noun, so the word before must agree.
    superlative = kinds.has("superlative") && !kinds.has("no-superlative");
    return kinds.has("future") || kinds.has("present") ? false : undefined;
  });
  return found === true;
}

export function followsAhead(text: string, span: Extent, cues: Cues): boolean {
  const before = wordBefore(text, span);
  if (!cues.has("about", before)) return cues.has("ahead", before);
  const start = text.lastIndexOf(before, span.start);
  return cues.has("ahead", wordBefore(text, { start, end: start }));
}
