// The tense of the verb that governs an expression, from word lists.
import type { Extent } from "../../text/document.js";
import type { Tense } from "../resolve/context.js";
import { folded } from "../scan/characters.js";
import { type CueKind, type Cues, NO_KINDS } from "./cues.js";
import { firstInSentence, NEAR, wordAfter, wordBefore } from "./words.js";

export interface Verb {
  readonly tense: Tense;
  /** Whether it is close enough to be sure that it governs the expression. */
  readonly near: boolean;
}

function tenseOf(kinds: ReadonlySet<CueKind>): Tense | undefined {
  if (kinds === NO_KINDS) return undefined;
  if (kinds.has("future")) return "future";
  if (kinds.has("past") && !kinds.has("no-verb")) return "past";
  return kinds.has("present") ? "present" : undefined;
}

/** "Could not be reached" tells of the past. */
function followsUnable(text: string, start: number, cues: Cues): boolean {
  const before = folded(text.slice(Math.max(0, start - 30), start)).replaceAll("’", "'");
  return cues.all("unable").some((words) => before.endsWith(`${words} `));
}

function verbBefore(text: string, start: number, cues: Cues): Verb | undefined {
  let found: Verb | undefined;
  let following = NO_KINDS;
  const settled = firstInSentence(text, start, -1, (word, gap): Verb | undefined => {
    const kinds = cues.kindsOf(word);
    if (found === undefined) {
      const intends = kinds !== NO_KINDS && kinds.has(following.has("infinitive") ? "intent" : "due");
      const tense = intends ? "future" : tenseOf(kinds);
      following = kinds;
      found = tense && { tense, near: gap < NEAR };
      // A past form may be a participle, so the words before it are read too.
      return tense === "past" ? undefined : found;
    }
    // In "the delayed vote" the participle is no verb.
    if (kinds.has("article")) found = undefined;
    if (found === undefined || kinds.has("adverb")) return undefined;
    // In "will be held" and "is closed", the word before the participle has the tense.
    if (kinds.has("present-passive")) return { tense: "present", near: found.near };
    const isFuture = kinds.has("future-passive") && !followsUnable(text, start - gap - word.length + 1, cues);
    return isFuture ? { tense: "future", near: found.near } : found;
  });
  return settled ?? found;
}

/** Whether it is what something is said to be, as in "the review is Monday" and "the vote is on Monday". */
export function followsPresent(text: string, { start }: Extent, cues: Cues): boolean {
  const present = (word: string): boolean | undefined =>
    cues.has("joint", word) ? undefined : cues.has("present", word) && word.length > 1;
  return firstInSentence(text, start, -1, present) === true;
}

/** Whether its sentence has stated a wish, so that a past form is no verb: "I want a table booked on Friday". */
export function followsWish(text: string, { start }: Extent, cues: Cues): boolean {
  const intent = (word: string): boolean | undefined =>
    cues.has("clause", word) ? false : cues.has("wish", word) || undefined;
  return firstInSentence(text, start, -1, intent) === true;
}

/**
 * The verbs on both sides, within the expression's own clause. A word of the future decides ("wird am Montag eröffnet"),
 * and then one of the past ("ist am Montag gestorben").
 */
function verbOfClause(text: string, { start, end }: Extent, cues: Cues): Verb | undefined {
  // A cue such as "seit" speaks of the expression itself.
  if (tenseOf(cues.kindsOf(wordBefore(text, { start, end }))) === "past") return { tense: "past", near: true };
  /** How far away the nearest cue of each is. */
  const tenses = new Map<Tense, number>();
  for (const [from, way] of [[start, -1] as const, [end, 1] as const]) {
    firstInSentence(text, from, way, (word, gap) => {
      const kinds = cues.kindsOf(word);
      const between = way > 0 ? text.slice(from, from + gap) : text.slice(from - gap, from);
      if (/[,;:](?!\d)/.test(between) || (kinds.has("clause") && tenses.size > 0)) return true;
      const tense = tenseOf(kinds);
      if (tense !== undefined) tenses.set(tense, Math.min(gap, tenses.get(tense) ?? gap));
      return undefined;
    });
  }
  const tense = (["future", "past", "present"] as const).find((one) => tenses.has(one));
  return tense && { tense, near: (tenses.get(tense) as number) < 2 * NEAR };
}

/** The nearest verb before an expression, or else the nearest after it. */
export function verbAt(text: string, span: Extent, cues: Cues): Verb {
  const ofClause = cues.settings.verbsFollow ? verbOfClause(text, span, cues) : undefined;
  if (ofClause !== undefined) return ofClause;
  // A verb has little to say about a date that only names something, as in "Tuesday's ruling".
  const possessive = cues.has("possessive", wordAfter(text, span));
  const after = (word: string, gap: number): Verb | undefined => {
    const tense = tenseOf(cues.kindsOf(word));
    return tense && (gap === 1 && possessive ? undefined : { tense, near: gap < NEAR });
  };
  const before = possessive ? undefined : verbBefore(text, span.start, cues);
  return before ?? firstInSentence(text, span.end, 1, after) ?? { tense: "none", near: false };
}
