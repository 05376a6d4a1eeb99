// What the words around an expression say. Only a fixed window is read, so that a long sentence costs no more.
import { once } from "../../base/memo.js";
import type { Extent } from "../../text/document.js";
import { listsIn } from "../parse/lexicon.js";
import type { Tense } from "../resolve/context.js";

const WINDOW = 200;

const cues = once(() => {
  return new Map(listsIn("cues.txt").flatMap(([kind, words]) => words.map((word) => [word, kind] as const)));
});

function isLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}

/** Whether a sentence ends at this character. A full stop after a short capitalised word is an abbreviation's. */
function endsSentence(text: string, at: number): boolean {
  const mark = text[at];
  if (mark === "\n") return /^[ \r]*\n/.test(text.slice(at + 1, at + 5));
  if (mark !== "." && mark !== "!" && mark !== "?") return false;
  if (!/^["'”’)]*\s+[^a-z\d\s]/.test(text.slice(at + 1, at + 12))) return false;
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
    const code = text.charCodeAt(at);
    if (!isLetter(code)) {
      if (code !== 32 && endsSentence(text, at)) return undefined;
      continue;
    }
    const near = at;
    while (at + way !== limit && isLetter(text.charCodeAt(at + way))) at += way;
    const answer = visit(text.slice(Math.min(near, at), Math.max(near, at) + 1).toLowerCase(), Math.abs(near - from));
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export function inOneSentence(text: string, from: number, to: number): boolean {
  if (to - from > WINDOW) return false;
  for (let at = from; at < to; at++) if (text[at] !== " " && endsSentence(text, at)) return false;
  return true;
}

export function wordBefore(text: string, { start }: Extent): string {
  return firstInSentence(text, start, -1, (word, gap) => (gap > 3 ? "" : word)) ?? "";
}

export function isSpanning(text: string, span: Extent): boolean {
  const word = wordBefore(text, span);
  return word === "for" || cues().get(word) === "spanning";
}

/** Whether it is the far end of something, as in "extended to Friday", on which the verb's tense has no bearing. */
export function isOpenEnd(text: string, span: Extent): boolean {
  const word = wordBefore(text, span);
  return word === "for" || cues().get(word) === "open";
}

function tenseOfWord(word: string): Tense | undefined {
  const cue = cues().get(word);
  if (cue === undefined) return word.length > 3 && word.endsWith("ed") ? "past" : undefined;
  return cue === "past" || cue === "future" || cue === "present" ? cue : undefined;
}

/** The tense of the nearest verb before an expression, or else of the nearest after it. */
export function tenseAt(text: string, { start, end }: Extent): Tense {
  let participle = 0;
  const before = firstInSentence(text, start, -1, (word) => {
    const tense = tenseOfWord(word);
    if (participle === 0) {
      if (tense !== "past") return tense;
      participle = 1;
      return undefined;
    }
    // In "will be held" and "is closed", the word before the participle has the tense.
    if (word === "be") return "future";
    if (word === "is" || word === "are" || word === "being") return "present";
    return word.endsWith("ly") || word === "not" ? undefined : "past";
  });
  return before ?? (participle > 0 ? "past" : (firstInSentence(text, end, 1, tenseOfWord) ?? "none"));
}
