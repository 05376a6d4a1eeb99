// What a document has said so far, and how each domain uses it to anchor the next expression.
import type { Document, Domain, Extent, Span } from "../../text/document.js";
import type { Settings } from "../pack/pack.js";
import { addMonths } from "../resolve/calendar.js";
import type { Context, Cycle, Search, Tense } from "../resolve/context.js";
import {
  blurred,
  distance,
  enclosingPoint,
  moved,
  NOWHERE,
  type Point,
  pointOfIso,
  truncated,
  YEAR,
} from "../resolve/point.js";
import type { Meaning } from "../resolve/resolve.js";
import type { NormalizeSettings } from "../settings.js";
import {
  type AnchorKind,
  type ClinicalEvent,
  type Condition,
  type Fields,
  type Grain,
  isFiner,
  type TimeTree,
} from "../tree.js";
import { followsAhead, measuresWith } from "./ahead.js";
import { datesBirth, hasShortYear } from "./births.js";
import { creationOf } from "./creation.js";
import type { CueKind, Cues } from "./cues.js";
import { evidentOrder } from "./order.js";
import { planWeights } from "./plans.js";
import { followsPresent, followsWish, type Verb, verbAt } from "./tense.js";
import { followsAmount, inOneSentence, isJotting, isPersonal, opensSentence, wordAfter, wordBefore } from "./words.js";

export interface Anchor {
  readonly source: "dct" | "text" | "unknown" | ClinicalEvent;
  readonly point: Point;
}

export interface Mention extends Extent {
  readonly point: Point;
  /** The offset from which it anchors nothing more. */
  readonly until: number;
}

/** How many dates back to look for one that is fine enough. */
const MEMORY = 6;

type Weights = Search["weights"];

/** How far the past and the future seem, by tense. News tells of the last few days unless it says otherwise. */
const FOR_WEEKDAYS: Readonly<Record<Tense, Weights>> = {
  past: [1, 99],
  future: [99, 1],
  present: [1, 1],
  none: [1, 3],
};
const BY_NEAR_VERB: Readonly<Record<Tense, Weights>> = {
  past: [1, 400],
  future: [400, 1],
  present: [1.5, 1],
  none: [1, 1],
};
const BY_FAR_VERB: Readonly<Record<Tense, Weights>> = { past: [1, 4], future: [4, 1], present: [1, 1], none: [1, 1] };
const PREFERRED = { past: [1, 1e6], future: [1e6, 1] } as const;
/** A story moves forward more often than back. */
export const STORY: Weights = [1.2, 1];

export class Discourse implements Context {
  /** What the current expression was anchored to, and the verb if that was asked for. */
  used: Anchor | undefined;
  usedVerb: Verb | undefined;

  readonly cues: Cues;
  readonly zone: string | undefined;
  readonly settings: Settings;
  private readonly domain: Domain;
  readonly dct: Point | undefined;
  protected mentions: Mention[] = [];
  private quarter: Point | undefined;
  private order: { readonly dayFirst: boolean | undefined } | undefined;
  protected span: Span = { start: 0, end: 0 };

  constructor(
    readonly document: Document,
    { cues, settings }: { readonly cues: Cues; readonly settings: Settings },
    protected readonly given: NormalizeSettings,
  ) {
    this.cues = cues;
    this.settings = settings;
    this.domain = document.domain ?? "news";
    const creation = creationOf(document.dct, given.timeZone);
    this.dct = creation.point;
    this.zone = creation.zone;
  }

  /** `_between` is the text between the expressions on either side. */
  moveTo(span: Span, _between: Extent): void {
    this.span = span;
    this.used = undefined;
    this.usedVerb = undefined;
  }

  /** Reads something at another span, and comes back. */
  lookingAt<Result>(other: Span, read: () => Result): Result {
    const { span, used, usedVerb } = this;
    [this.span, this.usedVerb] = [other, undefined];
    const result = read();
    [this.span, this.used, this.usedVerb] = [span, used, usedVerb];
    return result;
  }

  /** The side of now that the user prefers, unless a verb close by points to the other. */
  preferred(): "past" | "future" | undefined {
    const { prefer } = this.given;
    if (prefer === undefined) return undefined;
    const { tense, near } = this.verb();
    const wishes = (): boolean => followsWish(this.document.text, this.span, this.cues);
    const contrary = prefer === "past" ? tense === "future" : tense === "past" && !this.follows("open") && !wishes();
    return near && contrary ? undefined : prefer;
  }

  /** Takes note of the date that the current expression names. */
  mention(point: Point): void {
    // The quarter under report is one that has just ended, if any is named. Later ones are forecasts.
    const gap = point.grain === "quarter" && this.dct ? distance(point, this.dct.days) : 999;
    if (Math.abs(gap) < 200 && (this.quarter === undefined || gap < 0)) this.quarter = point;
    if (this.domain === "narrative" && this.isAside(point)) return;
    this.remember(point, this.document.text.length);
  }

  protected remember(point: Point, until: number): void {
    this.mentions.push({ point, start: this.span.start, end: this.span.end, until });
    if (this.mentions.length > MEMORY) this.mentions.shift();
  }

  /** In narrative text, a season or a bare year does not become the anchor, unless a sentence opens with the year. */
  private isAside(point: Point): boolean {
    if (this.mentions.length === 0) return false;
    if (point.grain === "year") return !opensSentence(this.document.text, this.span);
    return isFiner("year", point.grain) || (point.grain === "season" && this.used !== undefined);
  }

  protected use(source: Anchor["source"], point: Point | undefined): Point {
    this.used = point === undefined ? { source: "unknown", point: NOWHERE } : { source, point };
    return this.used.point;
  }

  /** The last date mentioned. An earlier one stands in if it is finer, as is needed, and lies inside the last. */
  private lastDate(grain: Grain): Point | undefined {
    const last = this.mentions.at(-1)?.point;
    if (last === undefined || !isFiner(grain, last.grain)) return last;
    const inside = ({ point }: Mention): boolean =>
      isFiner(point.grain, last.grain) && distance(last, point.days) === 0;
    return this.mentions.findLast(inside)?.point ?? last;
  }

  private fromText(grain: Grain): Point {
    const last = this.lastDate(grain);
    return last === undefined ? this.use("dct", this.dct) : this.use("text", last);
  }

  anchor(kind: AnchorKind, grain: Grain, _way?: 1 | -1): Point {
    if (kind === "text" || (kind === "now" && this.domain === "narrative")) return this.fromText(grain);
    if (kind === "now") return this.use("dct", this.dct);
    if (kind === "unknown") return this.use(kind, undefined);
    return this.use(kind, this.dateOf(kind));
  }

  protected dateOf(event: ClinicalEvent): Point | undefined {
    const given = this.document.eventDates?.[event] ?? this.given[event];
    return given === undefined ? undefined : pointOfIso(given);
  }

  /** The tree as its context has it. `hasDay` says whether the expression after it names its day. */
  inContext(tree: TimeTree, _hasDay: boolean): TimeTree {
    return tree;
  }

  /** The meaning a century earlier, if a year of two digits has put it too far ahead. */
  inRightCentury(tree: TimeTree, meaning: Meaning | undefined): Meaning | undefined {
    if (meaning?.kind !== "point" || this.used === undefined || !hasShortYear(tree)) return meaning;
    const lead = this.used.source === "unknown" ? 0 : -distance(this.used.point, meaning.point.days);
    const isLate = lead > 0 && (this.isBirth() || (this.used.source === "dct" && lead > 366 * this.yearsAhead()));
    return isLate ? { ...meaning, point: { ...meaning.point, days: addMonths(meaning.point.days, -1200) } } : meaning;
  }

  protected yearsAhead(): number {
    return Number.POSITIVE_INFINITY;
  }

  protected isBirth(date: Extent = this.span): boolean {
    return datesBirth(this.document.text, date, this.cues);
  }

  search(cycle: Cycle, fields: Fields): Search {
    if (this.domain === "narrative" && this.mentions.length > 0) {
      return { from: this.fromText(cycle === "year" ? "month" : "day"), weights: STORY };
    }
    const { text } = this.document;
    const last = this.mentions.at(-1);
    if (cycle === "day") {
      const isDay = last !== undefined && !isFiner("day", last.point.grain);
      const sameDay = isDay && inOneSentence(text, last.end, this.span.start);
      return { from: sameDay ? this.use("text", last.point) : this.use("dct", this.dct), weights: STORY };
    }
    const { tense, near } = this.verb();
    const from = this.use("dct", this.dct);
    const preferred = this.preferred();
    if (preferred !== undefined) return { from, weights: PREFERRED[preferred] };
    // What a company "expects to report" is a quarter that is over.
    if (fields.quarter !== undefined) return { from, weights: tense === "future" ? [1.5, 1] : [1, 3] };
    const planned = planWeights(this.document, this.span, { cycle, fields, tense }, this.cues);
    if (planned !== undefined) return { from, weights: planned };
    const open = tense !== "future" && this.follows("open");
    // Notes and messages leave out the verb where they make plans.
    if (tense === "none" && this.domain !== "news") return { from, weights: cycle === "week" ? [2, 1] : [1, 1] };
    const weights = cycle === "week" ? FOR_WEEKDAYS : near ? BY_NEAR_VERB : BY_FAR_VERB;
    return { from, weights: weights[open ? "present" : tense] };
  }

  reportedQuarter(): Point {
    if (this.quarter !== undefined) return this.use("text", this.quarter);
    return truncated(moved(blurred(this.anchor("now", "quarter")), { count: 1, unit: "quarter" }, -1), "quarter");
  }

  epoch(): Point {
    const last = this.mentions.findLast(({ point }) => !(point.unknown & YEAR))?.point;
    const followsText = last !== undefined && (this.domain === "narrative" || this.dct === undefined);
    return followsText ? this.use("text", enclosingPoint(last, "year")) : this.use("dct", this.dct);
  }

  dayFirst(): boolean | undefined {
    this.order ??= { dayFirst: evidentOrder(this.document) ?? this.given.dayFirst ?? this.document.dayFirst };
    return this.order.dayFirst;
  }

  protected verb(): Verb {
    this.usedVerb ??= this.findVerb();
    return this.usedVerb;
  }

  protected findVerb(): Verb {
    return verbAt(this.document.text, this.span, this.cues);
  }

  tense(): Tense {
    return this.preferred() ?? this.statedTense();
  }

  private statedTense(): Tense {
    const { tense, near } = this.verb();
    return near || tense === "future" ? tense : "none";
  }

  protected follows(kind: CueKind): boolean {
    return this.cues.has(kind, wordBefore(this.document.text, this.span));
  }

  private looksAhead(): boolean {
    const { text } = this.document;
    if (measuresWith(text, this.span, this.cues)) return false;
    const { tense, near } = this.verb();
    if (tense === "future" || this.preferred() === "future") return true;
    if (tense === "past" && (near || this.domain !== "social")) return false;
    if (this.given.prefer === "past") return false;
    if (tense === "none" || this.domain === "social" || isJotting(text)) return true;
    return isPersonal(text, this.span, this.cues) || followsPresent(text, this.span, this.cues);
  }

  holds(condition: Condition): boolean {
    const { text } = this.document;
    switch (condition) {
      case "clinical":
      case "narrative":
        return this.domain === condition;
      case "reporting":
        return this.quarter !== undefined && this.domain === "news";
      case "future":
        return this.statedTense() === "future";
      case "recounted":
        return this.verb().tense === "past";
      case "continuing":
        return this.mentions.length > 0;
      case "spanning":
        return this.follows("spanning");
      case "ending":
        return this.cues.has("ending", wordAfter(text, this.span));
      case "rate":
        return this.span.type !== "DURATION" && followsAmount(text, this.span, this.cues, this.settings.pluralEnding);
      case "timed":
        return this.span.type === "TIME" || (this.domain !== "narrative" && this.follows("at"));
      case "ahead":
        if (this.span.type !== undefined) return this.span.type === "DATE" && this.follows("ahead");
        return this.domain !== "narrative" && followsAhead(text, this.span, this.cues) && this.looksAhead();
    }
    return this.dateOf(condition.slice("dated ".length) as ClinicalEvent) !== undefined;
  }
}
