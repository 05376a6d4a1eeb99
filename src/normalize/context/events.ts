import { once } from "../../base/memo.js";
import type { Extent } from "../../text/document.js";
import { listsIn, OPERATION } from "../parse/lexicon.js";
import type { ClinicalEvent } from "../tree.js";
import { firstInSentence } from "./words.js";

const eventWords = once(() => {
  const lists = listsIn("words.txt").filter(([head]) => head.startsWith("event "));
  return new Map(
    lists.flatMap(([head, words]) => words.map((word) => [word, head.slice(6) as ClinicalEvent] as const)),
  );
});

function eventNamed(word: string): ClinicalEvent | undefined {
  return eventWords().get(word) ?? (OPERATION.test(word) ? "surgery" : undefined);
}

/** Words that put a date at a distance from the event, as in "seen after surgery on 3 May". */
const RELATIONS = new Set(["after", "before", "post", "pre", "since", "following", "prior"]);

/**
 * The event that a date dates: the nearest that its sentence names before it, or else after it. `room` is the text
 * between the expressions on either side, as an event beyond those is theirs.
 */
export function eventDatedBy(text: string, span: Extent, room: Extent): ClinicalEvent | undefined {
  const before = firstInSentence(text, span.start, -1, (word, gap) =>
    gap > span.start - room.start ? null : eventNamed(word),
  );
  if (before) return before;
  const after = firstInSentence(text, span.end, 1, (word, gap) => {
    const elsewhere =
      gap >= room.end - span.end || RELATIONS.has(word) || text.slice(span.end, span.end + gap).includes("\n");
    return elsewhere ? null : eventNamed(word);
  });
  return after ?? undefined;
}
