// The first and last second of a meaning, in ISO 8601.
import type { Span } from "../../text/document.js";
import { CENTURY, CLOCK, DAY, DAY_SECONDS, endOf, MONTH, type Point, SECONDS, WEEK, YEAR } from "../resolve/point.js";
import type { Meaning } from "../resolve/resolve.js";
import { isFixed, offsetAt, utcOf } from "../resolve/zones.js";
import { isFiner, type Part } from "../tree.js";
import { writtenDay } from "./days.js";
import { clockText } from "./value.js";

export interface Instants {
  readonly earliest?: string;
  readonly latest?: string;
}

/** The hours of each part of the day, generously. A night runs into the next day. */
const HOURS: Readonly<Record<Part, readonly [number, number]>> = {
  MO: [0, 12],
  MI: [11, 14],
  AF: [12, 18],
  EV: [17, 24],
  NI: [18, 30],
  DT: [6, 18],
};

function localText(total: number): string {
  const days = Math.floor(total / DAY_SECONDS);
  const seconds = total - days * DAY_SECONDS;
  const { date, earliest, latest } = writtenDay(days);
  return seconds === 0 ? earliest : seconds === DAY_SECONDS - 1 ? latest : `${date}T${clockText(seconds, true)}`;
}

const offsetText = (offset: number): string => `${offset < 0 ? "-" : "+"}${clockText(Math.abs(offset), false)}`;

/** Seconds since 1970 in ISO 8601. With a zone's rule they count in UTC, and without one on the clock. */
export function instantText(seconds: number, rule: string | undefined, fraction?: string): string {
  const decimals = fraction ? `.${fraction}` : "";
  if (rule === undefined) return `${localText(seconds)}${decimals}`;
  const offset = offsetAt(rule, seconds);
  return `${localText(seconds + offset)}${decimals}${offsetText(offset)}`;
}

/** In seconds on the clock, end exclusive. Undefined if its value has an X. */
function extentOf(point: Point): readonly [start: number, end: number] | undefined {
  const { grain, days, seconds, unknown, part } = point;
  let needed = CENTURY | YEAR;
  if (grain === "week" || grain === "weekend") needed |= WEEK;
  else if (isFiner(grain, "year")) needed |= MONTH | (isFiner(grain, "month") ? DAY : 0) | (SECONDS[grain] ? CLOCK : 0);
  if (unknown & needed) return undefined;
  const start = days * DAY_SECONDS;
  if (part !== undefined) return [start + 3600 * HOURS[part][0], start + 3600 * HOURS[part][1]];
  const size = SECONDS[grain];
  return size === undefined ? [start, endOf(point) * DAY_SECONDS] : [start + seconds, start + seconds + size];
}

export interface Bounds {
  /** As `instantText` takes them. The end is exclusive. */
  readonly start: number;
  readonly end: number;
  readonly rule: string | undefined;
}

/** `zone` is the document's, which a point's own replaces. */
export function boundsOf(point: Point, zone: string | undefined): Bounds | undefined {
  const extent = extentOf(point);
  if (extent === undefined) return undefined;
  const rule = point.zone === undefined ? zone : point.zone.rule;
  if (rule === undefined) return { start: extent[0], end: extent[1], rule };
  const start = utcOf(rule, extent[0], point.zone?.repeated);
  // A minute is as long as any other, where a day may have 23 or 25 hours.
  const size = SECONDS[point.grain];
  const end = size === undefined ? utcOf(rule, extent[1]) : start + size;
  // Samoa skipped a whole day.
  return start < end ? { start, end, rule } : undefined;
}

function pointInstants(point: Point, zone: string | undefined, mod?: string): Instants {
  if (point.grain === "day" && point.unknown === 0 && (point.zone ?? zone ?? mod) === undefined) {
    return writtenDay(point.days);
  }
  const bounds = boundsOf(point, zone);
  if (bounds === undefined) return {};
  const { start, end, rule } = bounds;
  if (mod === "BEFORE") return { latest: instantText(start - 1, rule, point.fraction) };
  if (mod === "AFTER") return { earliest: instantText(end, rule, point.fraction) };
  return {
    earliest: mod === "ON_OR_BEFORE" ? undefined : instantText(start, rule, point.fraction),
    latest: mod === "ON_OR_AFTER" ? undefined : instantText(end - 1, rule, point.fraction),
  };
}

export function instantsOf(meaning: Meaning, zone: string | undefined): Instants {
  if (meaning.kind === "point") return meaning.fiscal ? {} : pointInstants(meaning.point, zone, meaning.mod);
  if (meaning.kind !== "period" || meaning.ends === undefined) return {};
  const [first, last] = meaning.ends;
  return { earliest: pointInstants(first, zone).earliest, latest: pointInstants(last, zone).latest };
}

/** From the start of one point to the end of another, or to the time on the clock that ends it. */
export function rangeOf(first: Point, last: Point, zone: string | undefined): Span["range"] {
  const [from, to] = [boundsOf(first, zone), boundsOf(last, zone)];
  if (from === undefined || to === undefined) return undefined;
  const end = SECONDS[last.grain] === undefined ? to.end - 1 : to.start;
  // What lies inside the first is no end of it: the dash of "Friday - 3 pm" only parts a day from its time.
  if (end < from.end) return undefined;
  return { start: instantText(from.start, from.rule, first.fraction), end: instantText(end, to.rule, last.fraction) };
}

/** What TimeML writes after a time on the clock for the zone that the text states, if its offset is known. */
export function zoneSuffix(point: Point): string {
  const rule = point.zone?.name === undefined ? undefined : point.zone.rule;
  if (rule === undefined || SECONDS[point.grain] === undefined || point.unknown & CLOCK) return "";
  const start = isFixed(rule) ? 0 : boundsOf(point, undefined)?.start;
  if (start === undefined) return "";
  // The value keeps a time that the clocks skipped, so it needs the offset from before they did.
  const offset = isFixed(rule) ? offsetAt(rule, 0) : point.days * DAY_SECONDS + point.seconds - start;
  return offset === 0 ? "Z" : offsetText(offset);
}
