// Whether a date lies ahead where no future verb says so.
import type { Document, Extent } from "../../text/document.js";
import type { Cycle, Search, Tense } from "../resolve/context.js";
import type { Fields } from "../tree.js";
import type { Cues } from "./cues.js";
import { followsPresent } from "./tense.js";
import { firstInSentence, isJotting, isPersonal, wordAfter, wordBefore } from "./words.js";

type Weights = Search["weights"];

const WEEKDAY: Weights = [99, 1];
const DEADLINE: Weights = [30, 1];
const INVITATION: Weights = [10, 1];
const ADDRESSED: Weights = [4, 1];
const PLAN: Weights = [3, 1];
const NEAREST: Weights = [1, 1];
const RECENT: Weights = [1, 4];
/** How far before its date, in characters, a cue may stand. */
const REACH = 45;

/** "Notes from Monday" looks back, where "away from Monday" and "from Monday to Friday" need not. */
function isSource(text: string, span: Extent, cues: Cues): boolean {
  const before = wordBefore(text, span);
  if (!cues.has("source", before)) return false;
  const start = text.lastIndexOf(before, span.start);
  const lasts =
    cues.has("lasting", wordBefore(text, { start, end: start })) || cues.has("range", wordAfter(text, span));
  return !(lasts && cues.has("starting", before));
}

function followsBooking(text: string, { start }: Extent, cues: Cues): boolean {
  const verb = (word: string, gap: number): boolean | undefined =>
    gap > REACH ? false : cues.has("booking", word) || undefined;
  return firstInSentence(text, start, -1, verb) === true;
}

/** "I thought we could meet on Tuesday" has a word of proposal that is no farther than its past verb. */
function isProposed(text: string, { start }: Extent, cues: Cues): boolean {
  const decides = (word: string, gap: number): boolean | undefined => {
    const kinds = cues.kindsOf(word);
    if (kinds.has("proposal")) return true;
    return gap > REACH || kinds.has("past") || kinds.has("clause") ? false : undefined;
  };
  return firstInSentence(text, start, -1, decides) === true;
}

/** "Thanks for coming on Sunday". */
function followsThanks(text: string, { start }: Extent, cues: Cues): boolean {
  const clause = /[^,.;!?\n]*$/.exec(text.slice(Math.max(0, start - REACH), start))?.[0].toLowerCase() ?? "";
  return cues.all("retrospect").some((words) => clause.includes(words));
}

/** How far the past and the future seem, if the words around a date make it a plan. */
export function planWeights(
  { text, domain = "news", spans }: Document,
  span: Extent,
  { cycle, fields, tense }: { readonly cycle: Cycle; readonly fields: Fields; readonly tense: Tense },
  cues: Cues,
): Weights | undefined {
  if (tense === "future") return undefined;
  const ahead = (weights: Weights): Weights => (cycle === "week" ? WEEKDAY : fields.holiday ? INVITATION : weights);
  const isMessage = (): boolean =>
    domain === "social" || (domain === "news" && (isJotting(text) || isPersonal(text, span, cues)));
  if (tense === "past") {
    if (domain === "clinical") return undefined;
    // In "I booked it for Monday" only the arranging is past, and "booked on June 20" may mean either.
    const open = cues.has("open", wordBefore(text, span));
    if ((open || cycle !== "week") && followsBooking(text, span, cues)) {
      if (open || isMessage()) return open ? ahead(PLAN) : NEAREST;
    }
    return isProposed(text, span, cues) && isMessage() ? ahead(PLAN) : undefined;
  }
  if (tense === "none" && followsThanks(text, span, cues)) return RECENT;
  const possessive = cues.has("possessive", wordAfter(text, span));
  if (tense === "none" && possessive && isMessage()) return NEAREST;
  if (!possessive && cues.has("deadline", wordBefore(text, span))) return DEADLINE;
  if (isSource(text, span, cues)) return undefined;
  // "Are you free on Tuesday?" and "See you at Christmas".
  if (isPersonal(text, span, cues)) return ahead(domain === "social" ? INVITATION : ADDRESSED);
  if (domain === "social") return ahead(PLAN);
  if (domain === "clinical") return undefined;
  // "Dentist March 3" and "The review is Monday". A date alone is no plan, unless it says when on a weekday.
  const alone =
    spans.length === 1 && span.end - span.start === text.length && !(cycle === "week" && text.includes(" "));
  return (!alone && isJotting(text)) || (cycle === "week" && followsPresent(text, span, cues))
    ? ahead(PLAN)
    : undefined;
}
