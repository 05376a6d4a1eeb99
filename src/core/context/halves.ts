// Which half of the day is meant by a time with no "am" or "pm".
import type { Document, Extent } from "../../text/document.js";
import type { Clock, TimeTree } from "../tree.js";
import { uniform } from "../uniform.js";
import type { Cues } from "./cues.js";
import { verbAt } from "./tense.js";
import { firstInSentence, inOneSentence } from "./words.js";

/** People make plans for the afternoon up to this hour, and an outing is in the evening up to that one. */
const [LAST_AFTERNOON_HOUR, LAST_OUTING_HOUR] = [6, 9];
/** In characters. */
const REACH = 60;

export function clockIn(tree: TimeTree | undefined): Clock | undefined {
  if (tree?.op === "every") return clockIn(tree.of);
  return tree?.op === "find" ? tree.fields.clock : undefined;
}

/** Whether it has a time that could be in either half. One with seconds comes from a machine's 24-hour clock. */
export function isOpen(tree: TimeTree | undefined): boolean {
  if (tree?.op === "every") return isOpen(tree.of);
  if (tree?.op !== "find") return false;
  const { clock, part, zone } = tree.fields;
  return clock?.settled === false && clock.second === undefined && part === undefined && zone?.rule !== "+00:00";
}

function withClock(tree: TimeTree, clock: Clock): TimeTree {
  if (tree.op === "every" && tree.of !== undefined) return { ...tree, of: withClock(tree.of, clock) };
  return tree.op === "find" ? { ...tree, fields: { ...tree.fields, clock } } : tree;
}

/** The hour that the nearest word such as "dinner" or "alarm" points to. A word past a comma or a conjunction is another time's. */
function cuedHour(text: string, span: Extent, hour: number, cues: Cues): number | undefined {
  const nearest = (from: number, way: 1 | -1) =>
    firstInSentence(text, from, way, (word, gap) => {
      const kinds = cues.kindsOf(word);
      const between = way > 0 ? text.slice(from, from + gap) : text.slice(from - gap, from);
      const parted = way > 0 ? /[,;\n]/.test(between) : /\d.*[,;]|\n/.test(between);
      if (gap > REACH || kinds.has("clause") || parted) return null;
      if (kinds.has("morning")) return { gap, hour };
      const late = kinds.has("evening") || (kinds.has("outing") && hour <= LAST_OUTING_HOUR);
      return late ? { gap, hour: hour + 12 } : undefined;
    });
  const [before, after] = [nearest(span.start, -1), nearest(span.end, 1)];
  return (before && after && after.gap < before.gap ? after : (before ?? after))?.hour;
}

export interface Neighbour {
  readonly span: Extent;
  readonly clock: Clock | undefined;
  /** Whether the two are the ends of a range. */
  readonly ranged: boolean;
}

const minutesOf = ({ hour, minute }: Clock): number => 60 * hour + minute;

/** The tree with its open time in the likelier half of the day. Only a word that says so settles it. */
export function inLikelyHalf(
  tree: TimeTree,
  span: Extent,
  [last, next]: readonly (Neighbour | undefined)[],
  { text, domain }: Document,
  cues: Cues,
): TimeTree {
  const clock = clockIn(tree) as Clock;
  const hour = clock.hour % 12;
  const at = (hour: number, settled: boolean): TimeTree => uniform(withClock(tree, { ...clock, hour, settled }));
  if (hour === 0) return tree;
  if (last?.ranged && last.clock !== undefined) {
    const [morning, start] = [60 * hour + clock.minute, minutesOf(last.clock)];
    if (morning <= start && start < morning + 720) return at(hour + 12, false);
    if (morning > start && start >= 60) return at(hour, false);
  }
  const cued = cuedHour(text, span, hour, cues);
  if (cued !== undefined && domain !== "clinical") {
    // "Until 2 that night" is in the small hours, which a part of the day works out.
    return at(cued, cued < 12 || hour > LAST_AFTERNOON_HOUR);
  }
  if (hour > LAST_AFTERNOON_HOUR || clock.hour > 12 || domain === "narrative") return tree;
  if (cues.settings.writesFullClock && domain !== "social" && /\d/.test(text.slice(span.start, span.end))) return tree;
  const onFullClock = (other: Neighbour | undefined): boolean =>
    other !== undefined &&
    /(?:1[3-9]|2\d):/.test(text.slice(other.span.start, other.span.end)) &&
    inOneSentence(text, Math.min(other.span.end, span.end), Math.max(other.span.start, span.start));
  // A ward is awake all night, so only its appointments keep office hours.
  const atAnyHour = domain === "clinical" && verbAt(text, span, cues).tense !== "future";
  return atAnyHour || onFullClock(last) || onFullClock(next) ? tree : at(hour + 12, false);
}
