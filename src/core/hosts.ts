// An expression may leave its day, week, month or year to another that stands apart from it, its host: "next week"
// is the host of "Thursday" in "next week, maybe on Thursday".
import type { Document } from "../text/document.js";
import type { CueKind, Cues } from "./context/cues.js";
import type { Discourse } from "./context/discourse.js";
import { isOpen } from "./context/halves.js";
import { comingMorning, onSideOfNow } from "./context/today.js";
import { inOneSentence, isPersonal, wordAfter, wordBefore } from "./context/words.js";
import type { Expression } from "./expressions.js";
import type { Cycle, Search } from "./resolve/context.js";
import { cycleOf } from "./resolve/place.js";
import { distance, type Point } from "./resolve/point.js";
import { beside, type Meaning, resolve } from "./resolve/resolve.js";
import { isFiner, type Operation, type TimeTree } from "./tree.js";

/** In characters. */
const WIDEST_GAP = 70;
/** How many expressions of its own kind may stand between, as in "at 2, 3 or 4 on Friday". */
const MOST_PASSED = 4;
/** "The 10th" after a date is more often later than it. */
const ONWARD = [4, 1] as const;
const EITHER_WAY = [1, 1] as const;

type PointMeaning = Extract<Meaning, { kind: "point" }>;

/** What lies between two expressions: only words such as "on", other words of one clause, a comma, a full stop, or a new matter. */
type Gap = "tight" | "clause" | "comma" | "sentence" | "apart";

function gapBetween(text: string, from: number, to: number, cues: Cues): Gap {
  if (to < from || to - from > WIDEST_GAP) return "apart";
  const between = text.slice(from, to);
  const words = between.match(/\p{L}+/gu) ?? [];
  if (words.some((word) => cues.has("clause", word) || cues.has("aside", word))) return "apart";
  if (!inOneSentence(text, from, to) || /[\n!?]/.test(between)) return "sentence";
  const narrows = (word: string): boolean => cues.has("joint", word) || cues.has("narrowing", word);
  if (!/[\d;]/.test(between) && words.every(narrows)) return "tight";
  return /[,;]/.test(between) ? "comma" : "clause";
}

function holds({ grain }: Point, cycle: Cycle): boolean {
  if (cycle === "day") return grain === "day" || grain === "part";
  return cycle === "week" ? grain === "week" || grain === "weekend" : grain === cycle;
}

function partialCycle(tree: TimeTree | undefined): Cycle | undefined {
  return tree?.op === "find" && !tree.within && !tree.direction ? cycleOf(tree.fields) : undefined;
}

export class Hosts {
  constructor(
    private readonly document: Document,
    private readonly expressions: readonly Expression[],
    private readonly discourse: Discourse,
  ) {}

  /** What a partial date means, in its host if it has one. `previous` is the value of the expression before it. */
  meaningAt(at: number, tree: Operation<"find">, previous: Point | undefined): Meaning | undefined {
    const meaning = this.inHost(at, tree, previous) ?? resolve(tree, this.discourse);
    if (meaning?.kind !== "point" || cycleOf(tree.fields) !== "day") return meaning;
    const { clock, part } = tree.fields;
    if (clock !== undefined) return { ...meaning, point: this.nearNow(at, tree, meaning.point) };
    return part === "MO" && this.plansFromNow(at)
      ? { ...meaning, point: comingMorning(meaning.point, this.discourse) }
      : meaning;
  }

  private plansFromNow(at: number): boolean {
    const { discourse, document } = this;
    if (discourse.used?.source !== "dct" || document.domain === "clinical") return false;
    const { span } = this.expressions[at];
    // "Morning tea" names no morning.
    if (!discourse.cues.has("joint", wordBefore(document.text, span)) && discourse.preferred() === undefined)
      return false;
    const speaks = document.domain === "social" && isPersonal(document.text, span, discourse.cues);
    return discourse.tense() === "future" || (speaks && discourse.tense() !== "past");
  }

  private nearNow(at: number, tree: TimeTree, time: Point): Point {
    const { discourse, document } = this;
    if (discourse.dct === undefined || document.domain === "narrative") return time;
    const preferred = discourse.preferred();
    const guesses = document.domain !== "clinical" && this.expressions[at + 1]?.link !== "range";
    const half = guesses && isOpen(tree) && discourse.used?.point.part === undefined;
    if (preferred === undefined && (!half || discourse.tense() === "past")) return time;
    const day = preferred !== undefined && discourse.used?.source === "dct";
    return onSideOfNow(time, discourse.dct, preferred === "past" ? -1 : 1, { half, day });
  }

  private inHost(at: number, tree: Operation<"find">, previous: Point | undefined): Meaning | undefined {
    const cycle = cycleOf(tree.fields);
    const named = cycle === "week" ? this.bracketed(at, previous) : undefined;
    if (named !== undefined) return this.meaningIn(tree, named, EITHER_WAY);
    const mayHost = previous !== undefined && (cycle === "day" || cycle === "month" || holds(previous, cycle));
    const behind = mayHost ? this.gapBefore(at) : "apart";
    const earlier = previous !== undefined && this.reachesBack(cycle, previous, behind, at);
    const isClose = behind === "tight" || behind === "clause";
    const onItsDay = cycle === "day" && previous !== undefined && !isFiner("day", previous.grain);
    // The discourse itself gives a time the day that its clause has named.
    if (onItsDay && (behind === "tight" || (isClose && this.gapBefore(at + 1) !== "tight"))) return undefined;
    const later = earlier && isClose ? undefined : this.laterHost(at, cycle);
    const host = later ?? (earlier ? previous : undefined);
    const { dct } = this.discourse;
    if (host === undefined && onItsDay && dct && distance(previous, dct.days) < 0 && this.turnsToPlan(at)) {
      return this.meaningIn(tree, dct, ONWARD);
    }
    const meaning = host && this.meaningIn(tree, host, ONWARD);
    // "I am busy this week. How about Monday?"
    return meaning && later === undefined && behind !== "tight" && this.isStale(meaning.point) ? undefined : meaning;
  }

  private meaningIn(tree: TimeTree, host: Point, weights: Search["weights"]): PointMeaning | undefined {
    const point = beside(tree, host, weights, this.discourse);
    this.discourse.used = { source: host === this.discourse.dct ? "dct" : "text", point: host };
    return point && { kind: "point", point, mod: tree.mod, fiscal: tree.fiscal };
  }

  /** The day that a bracket ties a weekday to, as in "3 June (Monday)" and "Monday (3 June)". */
  private bracketed(at: number, previous: Point | undefined): Point | undefined {
    const { expressions, document } = this;
    const opens = (second: number): boolean =>
      second > 0 &&
      second < expressions.length &&
      expressions[second].span.start - expressions[second - 1].span.end <= 2 &&
      document.text[expressions[second].span.start - 1] === "(";
    const isDate = (other: number): boolean => partialCycle(expressions[other].parse?.tree) !== "day";
    const day =
      opens(at) && isDate(at - 1) ? previous : opens(at + 1) && isDate(at + 1) ? this.pointAt(at + 1) : undefined;
    return day && !isFiner("day", day.grain) ? day : undefined;
  }

  private pointAt(at: number): Point | undefined {
    const { span, parse } = this.expressions[at];
    const meaning = parse && this.discourse.lookingAt(span, () => resolve(parse.tree, this.discourse));
    return meaning?.kind === "point" ? meaning.point : undefined;
  }

  private gapBefore(at: number): Gap {
    if (at >= this.expressions.length) return "apart";
    const [last, own] = [this.expressions[at - 1].span, this.expressions[at].span];
    return gapBetween(this.document.text, last.end, own.start, this.discourse.cues);
  }

  /** Whether its own clause speaks to someone, as in "I saw him yesterday, so call me at 5pm". */
  private turnsToPlan(at: number): boolean {
    // A story's future, as in "she would leave that week", is no plan of today's.
    if (this.document.domain === "narrative") return false;
    const { cues } = this.discourse;
    const [from, to] = [this.expressions[at - 1].span.end, this.expressions[at].span.start];
    const words = (to - from <= WIDEST_GAP && this.document.text.slice(from, to).match(/\p{L}+|[,;]/gu)) || [];
    const start = words.findLastIndex((word) => word === "," || word === ";" || cues.has("clause", word));
    const says = (kind: CueKind): boolean => words.slice(start).some((word) => cues.has(kind, word));
    return start >= 0 && (says("personal") || says("future")) && !says("past");
  }

  private isStale(point: Point): boolean {
    const { dct } = this.discourse;
    return dct !== undefined && distance(point, dct.days) < 0 && this.discourse.tense() !== "past";
  }

  private reachesBack(cycle: Cycle, previous: Point, gap: Gap, at: number): boolean {
    const { domain = "news", text } = this.document;
    const { span } = this.expressions[at];
    if (cycle === "month") {
      const behind = partialCycle(this.expressions[at - 1].parse?.tree);
      const named = previous.grain === "month" || behind === "year" || behind === "month";
      const near = gap !== "apart" || inOneSentence(text, this.expressions[at - 1].span.end, span.start);
      return named && near && !isFiner("month", previous.grain);
    }
    if (gap === "apart" || !holds(previous, cycle)) return false;
    if (gap === "tight" || cycle === "year") return gap === "tight";
    if (domain === "narrative" || domain === "clinical" || this.discourse.tense() === "past") return false;
    // A plan goes on in the next sentence: "Are you free on Friday? Say 3pm."
    return cycle === "day" ? gap === "sentence" && !this.isStale(previous) : !previous.unknown;
  }

  private laterHost(at: number, cycle: Cycle): Point | undefined {
    const { expressions, discourse } = this;
    const isAlike = ({ link, parse }: Expression): boolean =>
      (link === "range" || link === "list" || link === "joint") && partialCycle(parse?.tree) === cycle;
    let next = at + 1;
    while (next < expressions.length && next - at <= MOST_PASSED && isAlike(expressions[next])) next++;
    if (next >= expressions.length) return undefined;
    const { span, link } = expressions[next];
    if (link === "range" || link === "list") return undefined;
    // Another partial date can hold this one only if it leaves something longer open, which spares reading the gap.
    const open = partialCycle(expressions[next].parse?.tree);
    if (open !== undefined && !isFiner(cycle, open)) return undefined;
    const gap = this.gapBefore(next);
    const loose = gap === "clause" && (cycle === "day" || (cycle === "week" && this.document.domain === "social"));
    // "Call at 3 about Friday's meeting" is no call on Friday.
    if (!(gap === "tight" || loose) || discourse.cues.has("possessive", wordAfter(this.document.text, span))) {
      return undefined;
    }
    const host = this.pointAt(next);
    return host && holds(host, cycle) ? host : undefined;
  }
}
