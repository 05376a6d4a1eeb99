// What a document has said so far, and how each domain uses it to anchor the next expression.
import type { Document, Domain, Extent } from "../../text/document.js";
import { civilOf, modulo } from "../resolve/calendar.js";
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
import { type AnchorKind, type ClinicalEvent, type Condition, type Fields, type Grain, isFiner } from "../tree.js";
import { evidentOrder } from "./order.js";
import { inOneSentence, isOpenEnd, isSpanning, tenseAt, wordBefore } from "./words.js";

export interface Anchor {
  readonly source: "dct" | "text" | "unknown" | ClinicalEvent;
  readonly point: Point;
}

interface Mention {
  readonly point: Point;
  readonly end: number;
}

/** How many dates back to look for one that is fine enough. */
const MEMORY = 6;

/** How far the past and the future seem, by tense. News tells of the last few days unless it says otherwise. */
const WEIGHTS: Readonly<Record<"week" | "longer", Record<Tense, Search["weights"]>>> = {
  week: { past: [1, 99], future: [99, 1], present: [2, 1], none: [1, 3] },
  longer: { past: [1, 12], future: [12, 1], present: [1.5, 1], none: [1, 1] },
};
/** A story moves forward more often than back. */
const STORY: Search["weights"] = [1.5, 1];

export class Discourse implements Context {
  readonly events: Map<ClinicalEvent, Point>;
  /** Whether some expression needed an event that had no date yet. */
  missedEvent = false;
  /** What the current expression was anchored to, and the tense if that was asked for. */
  used: Anchor | undefined;
  usedTense: Tense | undefined;

  private readonly domain: Domain;
  private readonly dct: Point | undefined;
  private readonly mentions: Mention[] = [];
  private quarter: Point | undefined;
  private order: { readonly dayFirst: boolean | undefined } | undefined;
  private span: Extent = { start: 0, end: 0 };

  constructor(
    private readonly document: Document,
    private readonly givenOrder: boolean | undefined,
    events?: ReadonlyMap<ClinicalEvent, Point>,
  ) {
    this.domain = document.domain ?? "news";
    this.dct = document.dct === undefined ? undefined : pointOfIso(document.dct);
    this.events = new Map(events);
  }

  moveTo(span: Extent): void {
    this.span = span;
    this.used = undefined;
    this.usedTense = undefined;
  }

  /** Takes note of the date that the current expression names. */
  mention(point: Point): void {
    if (point.grain === "quarter" && this.dct && Math.abs(distance(point, this.dct.days)) < 200) this.quarter = point;
    const last = this.mentions.at(-1)?.point;
    if (last !== undefined && this.domain === "narrative") {
      // A story looks aside to other years without leaving its own.
      const aside =
        !isFiner(point.grain, "year") && !/^(?:in|by|during|of|)$/.test(wordBefore(this.document.text, this.span));
      if (aside || isFiner("year", point.grain)) return;
    }
    this.mentions.push({ point, end: this.span.end });
    if (this.mentions.length > MEMORY) this.mentions.shift();
  }

  private use(source: Anchor["source"], point: Point | undefined): Point {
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

  anchor(kind: AnchorKind, grain: Grain): Point {
    if (kind === "text" || (kind === "now" && this.domain === "narrative")) return this.fromText(grain);
    if (kind === "now") return this.use("dct", this.dct);
    this.missedEvent ||= !this.events.has(kind);
    return this.use(kind, this.events.get(kind));
  }

  search(cycle: Cycle, fields: Fields): Search {
    if (this.domain === "narrative" && this.mentions.length > 0) {
      return { from: this.fromText(cycle === "year" ? "month" : "day"), weights: STORY };
    }
    const last = this.mentions.at(-1);
    if (cycle === "day") {
      const sameDay =
        last &&
        !isFiner("day", last.point.grain) &&
        (this.domain === "clinical" || inOneSentence(this.document.text, last.end, this.span.start));
      return { from: sameDay ? this.use("text", last.point) : this.use("dct", this.dct), weights: STORY };
    }
    let tense = this.tense();
    if (this.domain === "clinical" && last && tense !== "future" && isFiner(last.point.grain, "season")) {
      // A case history goes on from its last date, if the month named follows soon upon it.
      const months = fields.month === undefined ? 99 : monthsUntil(last.point, fields.month);
      if (months <= 2 || this.dct === undefined) return { from: this.use("text", last.point), weights: STORY };
    }
    if (tense === "past" && isOpenEnd(this.document.text, this.span)) tense = "present";
    if (tense === "none" && this.domain === "social") tense = "present";
    return { from: this.use("dct", this.dct), weights: WEIGHTS[cycle === "week" ? "week" : "longer"][tense] };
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
    this.order ??= { dayFirst: evidentOrder(this.document) ?? this.givenOrder };
    return this.order.dayFirst;
  }

  tense(): Tense {
    this.usedTense ??= tenseAt(this.document.text, this.span);
    return this.usedTense;
  }

  holds(condition: Condition): boolean {
    if (condition === "clinical" || condition === "narrative") return this.domain === condition;
    if (condition === "spanning") return isSpanning(this.document.text, this.span);
    if (condition === "reporting") return this.quarter !== undefined && this.domain === "news";
    if (condition === "future") return this.tense() === "future";
    const dated = this.events.has(condition.slice("dated ".length) as ClinicalEvent);
    this.missedEvent ||= !dated;
    return dated;
  }
}

function monthsUntil({ days }: Point, month: number): number {
  return modulo(month - civilOf(days).month, 12);
}
