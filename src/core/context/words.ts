// The words around an expression. Only a fixed window is read, so that a long sentence costs no more.
import type { Extent } from "../../text/document.js";
import { folded, isLetterAt } from "../scan/characters.js";
import type { Cues } from "./cues.js";

const WINDOW = 200;
const LONGEST_JOTTING = 100;

/** In characters. */
export const NEAR = 22;

/** A form feed, which ends a sentence whatever is around it. */
export const STOP = "\f";

/** Whether a sentence ends at this character. A full stop after a short capitalised word is an abbreviation's. */
function endsSentence(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code === 12) return true;
  return (code === 46 || code === 10 || code === 33 || code === 63) && markEndsSentence(text, at);
}

function markEndsSentence(text: string, at: number): boolean {
  const mark = text[at];
  if (mark === "\n") return /^[ \r]*\n/.test(text.slice(at + 1, at + 5));
  if (!/^["'”’)]*\s+[^a-zß-ÿ\d\s]/.test(text.slice(at + 1, at + 12))) return false;
  return mark !== "." || !/(?:\b[A-Z][a-z]{0,3}|\.[a-z])$/.test(text.slice(Math.max(0, at - 5), at));
}

/** Shows `visit` each word from a place to that end of its sentence, nearest first, until it gives an answer. */
export function firstInSentence<Answer>(
  text: string,
  from: number,
  way: 1 | -1,
  visit: (word: string, gap: number) => Answer | undefined,
): Answer | undefined {
  const limit = way > 0 ? Math.min(text.length, from + WINDOW) : Math.max(-1, from - WINDOW);
  for (let at = way > 0 ? from : from - 1; at !== limit; at += way) {
    if (!isLetterAt(text, at)) {
      if (endsSentence(text, at)) return undefined;
      continue;
    }
    const near = at;
    while (at + way !== limit && isLetterAt(text, at + way)) at += way;
    const answer = visit(way > 0 ? text.slice(near, at + 1) : text.slice(at, near + 1), Math.abs(near - from));
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export function inOneSentence(text: string, from: number, to: number): boolean {
  if (to - from > WINDOW) return false;
  for (let at = from; at < to; at++) if (endsSentence(text, at)) return false;
  return true;
}

export function wordBefore(text: string, { start }: Extent): string {
  return firstInSentence(text, start, -1, (word, gap) => (gap > 3 ? "" : word)) ?? "";
}

export function wordAfter(text: string, { end }: Extent): string {
  return firstInSentence(text, end, 1, (word, gap) => (gap > 1 ? "" : word)) ?? "";
}

export function opensSentence(text: string, { start }: Extent): boolean {
  return firstInSentence(text, start, -1, (_word, gap) => gap > NEAR || undefined) === undefined;
}

/** Whether the sentence speaks to someone, as a message that makes a plan does. */
export function isPersonal(text: string, { start, end }: Extent, cues: Cues): boolean {
  const cue = (word: string): true | undefined => cues.has("personal", word) || undefined;
  return (firstInSentence(text, start, -1, cue) ?? firstInSentence(text, end, 1, cue)) === true;
}

/** Whether the whole text is a few words with no full stop, such as a calendar entry. */
export function isJotting(text: string): boolean {
  return text.length <= LONGEST_JOTTING && !/\.["'”’)]*\s*$/.test(text);
}

/** Whether an amount comes just before, as in "$3 million", "two visits" or "5 mg". */
export function followsAmount(text: string, { start }: Extent, cues: Cues, pluralEnding: string): boolean {
  const words = folded(text.slice(Math.max(0, start - 40), start)).split(" ");
  const [after, last = "", earlier = ""] = words.reverse();
  const isAmount = (word: string): boolean => /\d%?$/.test(word) || cues.has("amount", word.replace(/^.*[-(]/, ""));
  const isNoun = !/[!-@]/.test(last) && (last.length <= 3 || last.endsWith(pluralEnding));
  return after === "" && (isAmount(last) || (isNoun && isAmount(earlier))) && !cues.has("spanning", last);
}
