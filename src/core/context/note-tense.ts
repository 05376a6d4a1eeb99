// Notes leave out their verbs, so other words and the heading say whether a date is past or to come, or recurs.
import type { Extent } from "../../text/document.js";
import type { Fields } from "../tree.js";
import type { CueKind, Cues } from "./cues.js";
import { type Layout, wordsIn } from "./layout.js";
import { type Verb, verbAt } from "./tense.js";

/** How many words before an expression such a word may stand. */
const REACH = 6;

const PAST: Verb = { tense: "past", near: true };
const FUTURE: Verb = { tense: "future", near: true };

const isPastVerb = (word: string, cues: Cues): boolean => cues.has("past", word) && !cues.has("no-verb", word);

/** A repeat or a follow-up is to come, unless it is told of: "underwent repeat CT in March". */
function isToldOf(earlier: readonly string[], cues: Cues): boolean {
  const last = earlier.findLast(
    (word) =>
      isPastVerb(word, cues) || cues.has("bygone", word) || cues.has("future", word) || cues.has("purpose", word),
  );
  return last !== undefined && !cues.has("future", last) && !cues.has("purpose", last);
}

export function tenseInNote(layout: Layout, span: Extent, cues: Cues): Verb {
  const section = layout.sectionAt(span.start);
  // Only the words since the last comma or number speak of this date.
  const words = wordsIn(layout.before(span).replace(/^.*(?:[,;]|\d[/-]\d)/s, ""));
  const [next = ""] = wordsIn(layout.after(span).slice(0, 20));
  for (let at = words.length - 1; at >= 0 && at >= words.length - REACH; at--) {
    const kinds = cues.kindsOf(words[at]);
    if (kinds.has("sequel")) return isPastVerb(next, cues) || isToldOf(words.slice(0, at), cues) ? PAST : FUTURE;
    if (kinds.has("planned")) return isToldOf(words.slice(0, at), cues) ? PAST : FUTURE;
    if (kinds.has("bygone") && !cues.has("period", words[at + 1] ?? "")) return PAST;
    if (kinds.has("future") || kinds.has("present") || kinds.has("due") || isPastVerb(words[at], cues)) break;
  }
  const verb = verbAt(layout.text, span, cues);
  // "The plan was for removal in 48 hours" still looks ahead.
  if (
    verb.tense === "past" &&
    words.some((word, at) => cues.has("plan", word) && cues.has("done", words[at + 1] ?? ""))
  )
    return { tense: "future", near: false };
  if (verb.tense !== "none") return verb;
  if (section.kind === "history") return PAST;
  return section.kind === "plan" ? { tense: "future", near: false } : verb;
}

/** Whether a date is given as the patient's history, by its section or by words such as "h/o". */
export function isHistory(layout: Layout, span: Extent, cues: Cues): boolean {
  const { kind, body } = layout.sectionAt(span.start);
  if (kind === "history") return true;
  const words = wordsIn(layout.before(span, body)).slice(-REACH - 2);
  const at = words.findLastIndex((word) => cues.has("earlier", word));
  // "With a history of angina was admitted on 3 May" has moved on, where "previously admitted on 3 May" has not.
  return at >= 0 && !words.slice(at + 2).some((word) => isPastVerb(word, cues) || cues.has("present", word));
}

/** Whether a time of day with no day recurs, as in "5 mg at bedtime" and "worse in the morning". */
export function recurs(layout: Layout, span: Extent, { part, clock }: Fields, verb: Verb, cues: Cues): boolean {
  const before = wordsIn(layout.before(span));
  const words = [...before.slice(-2 * REACH), ...wordsIn(layout.after(span)).slice(0, 3)];
  const says = (kind: CueKind): boolean => words.some((word) => cues.has(kind, word));
  if (says("one-dose")) return false;
  if (layout.sectionAt(span.start).kind === "medication") return true;
  if (clock !== undefined) return says("habit") && verb.tense !== "past";
  const isCounted = /\d \S+ $/.test(layout.before(span).slice(-8)) || cues.has("amount", before.at(-2) ?? "");
  if (isCounted && verb.tense === "none") return true;
  if (says("dose") || says("habit")) return true;
  const isOnce = verb.tense === "past" || verb.tense === "future";
  if (part === "NI" || part === "DT")
    return (
      !(isOnce && verb.near) ||
      (says("complaint") && verb.tense === "past" && !before.some((word) => isPastVerb(word, cues)))
    );
  return !isOnce && (says("complaint") || says("subject"));
}

/** Whether its sentence is an account of the past, as "was" makes it and "has been" does not. Undefined with no such word. */
export function isAccount(layout: Layout, span: Extent, cues: Cues): boolean | undefined {
  const isAuxiliary = (word: string): boolean =>
    cues.has("past-auxiliary", word) || cues.has("present-auxiliary", word);
  const nearest = wordsIn(layout.before(span)).findLast(isAuxiliary) ?? wordsIn(layout.after(span)).find(isAuxiliary);
  return nearest === undefined ? undefined : cues.has("past-auxiliary", nearest);
}
