import type { Extent } from "../../text/document.js";
import type { ClinicalEvent } from "../tree.js";
import type { Cues } from "./cues.js";
import { firstInSentence } from "./words.js";

/**
 * The event that a date dates: the nearest that its sentence names before it, or else after it. `between` is the text
 * between the expressions on either side, as an event beyond those is theirs.
 */
export function eventDatedBy(text: string, span: Extent, between: Extent, cues: Cues): ClinicalEvent | undefined {
  const before = firstInSentence(text, span.start, -1, (word, gap) =>
    gap > span.start - between.start ? null : cues.eventNamed(word),
  );
  if (before) return before;
  const after = firstInSentence(text, span.end, 1, (word, gap) => {
    const onAnotherLine = text.slice(span.end, span.end + gap).includes("\n");
    return gap >= between.end - span.end || cues.has("relation", word) || onAnotherLine ? null : cues.eventNamed(word);
  });
  return after ?? undefined;
}
