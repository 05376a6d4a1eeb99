// What the words around an expression say. Only a fixed window is read, so that a long sentence costs no more.
import { once } from "../../base/memo.js";
import type { Extent } from "../../text/document.js";
import { listsIn } from "../parse/lexicon.js";
import type { Tense } from "../resolve/context.js";

const WINDOW = 200;

/** In characters. */
const NEAR = 22;

/** "Could not be reached" tells of the past. */
const UNABLE = /could(?: not|n['’]t) be$/i;

const cueSets = once(() => {
  const sets: Record<string, Set<string>> = {};
  for (const [kind, words] of listsIn("cues.txt")) sets[kind] = new Set([...(sets[kind] ?? []), ...words]);
  return sets;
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

export function wordAfter(text: string, { end }: Extent): string {
  return firstInSentence(text, end, 1, (word, gap) => (gap > 1 ? "" : word)) ?? "";
}

export function opensSentence(text: string, { start }: Extent): boolean {
  return firstInSentence(text, start, -1, (_word, gap) => gap > NEAR || undefined) === undefined;
}

export function isCue(word: string, kind: "open" | "deadline" | "source" | "spanning"): boolean {
  return cueSets()[kind].has(word);
}

/** Whether the sentence speaks to someone, as a message that makes a plan does. */
export function isPersonal(text: string, { start, end }: Extent): boolean {
  const cue = (word: string): true | undefined => cueSets().personal.has(word) || undefined;
  return (firstInSentence(text, start, -1, cue) ?? firstInSentence(text, end, 1, cue)) === true;
}

/** Whether an amount comes just before, as in "$3 million" or "two visits". */
export function followsAmount(text: string, { start }: Extent): boolean {
  const before = text.slice(Math.max(0, start - 40), start);
  const amount =
    /(?:\d|\b(?:one|two|three|four|five|six|seven|eight|nine|ten|dozen|hundred|thousand|[mb]illion))%?(?: [a-z]+s| [a-z]{1,3}g?)? $/i;
  return amount.test(before) && !isCue(wordBefore(text, { start, end: start }), "spanning");
}

function tenseOfWord(word: string): Tense | undefined {
  const { past, future, present, none } = cueSets();
  if (future.has(word)) return "future";
  if (past.has(word) || (word.length > 3 && word.endsWith("ed") && !none.has(word))) return "past";
  return present.has(word) ? "present" : undefined;
}

export interface Verb {
  readonly tense: Tense;
  /** Whether it is close enough to be sure that it governs the expression. */
  readonly near: boolean;
}

/** The nearest verb before an expression, or else the nearest after it. */
export function verbAt(text: string, { start, end }: Extent): Verb {
  let found: Verb | undefined;
  let following = "";
  // A verb has little to say about a date that only names something, as in "Tuesday's ruling".
  const possessive = wordAfter(text, { start, end }) === "s";
  const before = possessive
    ? undefined
    : firstInSentence(text, start, -1, (word, gap): Verb | undefined => {
        if (found === undefined) {
          const intends = following === "to" ? cueSets().intent.has(word) : word === "due";
          const tense = intends ? "future" : tenseOfWord(word);
          following = word;
          found = tense && { tense, near: gap < NEAR };
          return tense === "past" ? undefined : found;
        }
        // In "the delayed vote" the participle is no verb.
        if (word === "the" || word === "a" || word === "an" || word === "its") {
          found = undefined;
          return undefined;
        }
        // In "will be held" and "is closed", the word before the participle has the tense.
        if (word === "be")
          return UNABLE.test(text.slice(Math.max(0, start - gap - 14), start - gap + 1))
            ? found
            : { ...found, tense: "future" };
        if (word === "is" || word === "are" || word === "being") return { ...found, tense: "present" };
        return word.endsWith("ly") || word === "not" ? undefined : found;
      });
  const after = (word: string, gap: number): Verb | undefined => {
    const tense = tenseOfWord(word);
    return tense && (gap === 1 && word === "s" ? undefined : { tense, near: gap < NEAR });
  };
  return before ?? found ?? firstInSentence(text, end, 1, after) ?? { tense: "none", near: false };
}
