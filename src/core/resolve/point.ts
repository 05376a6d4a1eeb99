import { type Amount, GRAINS, type Grain, isFiner, type Part, type Unit, type Zone } from "../tree.js";
import { addMonths, addWorkingDays, civilOf, daysOf, modulo, mondayOf } from "./calendar.js";

export const DAY_SECONDS = 86_400;

/** The fields of a point that can be unknown, and are then written as X. */
export const CENTURY = 1;
export const YEAR = 2;
export const MONTH = 4;
export const WEEK = 8;
export const DAY = 16;
export const WEEKDAY = 32;
export const CLOCK = 64;

/** A stretch of the calendar as long as its grain. Unknown fields hold stand-ins, so that arithmetic needs no cases. */
export interface Point {
  /** Its first day. */
  readonly days: number;
  readonly seconds: number;
  readonly grain: Grain;
  readonly unknown: number;
  readonly part?: Part;
  readonly fraction?: string;
  readonly zone?: Zone;
}

export function pointAt(days: number, grain: Grain, unknown = 0, seconds = 0, zone?: Zone): Point {
  return { days, seconds, grain, unknown, part: undefined, fraction: undefined, zone };
}

export function withUnknown({ days, seconds, grain, part, fraction, zone }: Point, unknown: number): Point {
  return { days, seconds, grain, unknown, part, fraction, zone };
}

/** Stands in for a missing anchor. It lies in a long month of a leap year, so that any real date fits. */
export const NOWHERE = pointAt(daysOf(2000, 7, 15), "second", 127, DAY_SECONDS / 2);

const MONTHS: Partial<Record<Grain, number>> = {
  millennium: 12_000,
  century: 1200,
  decade: 120,
  year: 12,
  half: 6,
  quarter: 3,
  season: 3,
  month: 1,
};
export const SECONDS: Partial<Record<Grain, number>> = { hour: 3600, minute: 60, second: 1 };

/** The day after its last. */
export function endOf({ days, grain }: Point): number {
  if (grain === "day") return days + 1;
  const months = MONTHS[grain];
  if (months !== undefined) return addMonths(days, months);
  return days + (grain === "week" ? 7 : grain === "weekend" ? 2 : 1);
}

/** By grain, down to the parts of a day: the fields that are finer than it. */
const FINER_FIELDS = new Map(
  GRAINS.filter((grain) => !isFiner(grain, "part")).map((grain) => {
    const below = (unit: Grain, fields: number): number => (isFiner(unit, grain) ? fields : 0);
    return [
      grain,
      CLOCK | below("day", DAY | WEEKDAY) | below("week", WEEK) | below("month", MONTH) | below("year", YEAR),
    ];
  }),
);

/** Its middle, with what is finer than its grain marked unknown: the day after "May 1998" is 1998-05-XX. */
export function blurred(point: Point): Point {
  const finer = FINER_FIELDS.get(point.grain);
  return finer === undefined
    ? point
    : pointAt((point.days + endOf(point) - 1) >> 1, "second", point.unknown | finer, DAY_SECONDS / 2);
}

/** The first year of a decade, century or millennium, which is named by its leading digits in either era. */
function firstYear(year: number, years: number): number {
  return year > 0 ? year - (year % years) : 2 - years * (Math.floor((1 - year) / years) + 1);
}

/** The unit that holds a moment. The moment has been blurred already. */
export function truncated({ days, seconds, unknown, zone }: Point, grain: Unit): Point {
  const months = MONTHS[grain];
  if (months !== undefined) {
    const { year, month } = civilOf(days);
    const first =
      months > 12 ? daysOf(firstYear(year, months / 12), 1, 1) : daysOf(year, month - ((month - 1) % months), 1);
    return pointAt(first, grain, unknown);
  }
  if (grain === "week" || grain === "weekend")
    return pointAt(mondayOf(days) + (grain === "week" ? 0 : 5), grain, unknown);
  const size = SECONDS[grain];
  return size === undefined
    ? pointAt(days, grain, unknown)
    : pointAt(days, grain, unknown, seconds - (seconds % size), zone);
}

export function enclosingPoint(point: Point, unit: Unit): Point {
  const moment = blurred(point);
  // What holds it is as well known as it is, though its middle is not.
  const named = isFiner("week", unit) && !isFiner(unit, point.grain) && point.grain !== "season";
  return truncated(named ? withUnknown(moment, point.unknown) : moment, unit);
}

/** What a move by days makes unknown, where it depends on the length of a month that is not known. */
function lostByDays({ days, unknown }: Point, to: number): number {
  if (unknown & MONTH) return DAY;
  if (!(unknown & YEAR)) return 0;
  const leapDay = daysOf(civilOf(days).year, 2, 29);
  return Math.abs(to - days) > 300 || (days - leapDay) * (to - leapDay) <= 0 ? MONTH | DAY : 0;
}

/** Moves a blurred point. A fraction of a long unit is counted in months, or else in days. */
export function moved(point: Point, { count = 0, unit, working }: Amount, sign: number): Point {
  const { days, seconds, grain, unknown, zone } = point;
  const months = MONTHS[unit];
  if (months !== undefined) {
    const total = sign * count * months;
    const to = addMonths(days, Math.trunc(total)) + Math.round(30 * (total % 1));
    return pointAt(to, grain, unknown & (DAY | YEAR) ? unknown | WEEKDAY : unknown, seconds, zone);
  }
  const total = seconds + Math.round(sign * count * (SECONDS[unit] ?? (unit === "day" ? 1 : 7) * DAY_SECONDS));
  const to = working ? addWorkingDays(days, sign * Math.round(count)) : days + Math.floor(total / DAY_SECONDS);
  const lost = to === days ? 0 : lostByDays(point, to);
  return pointAt(to, grain, unknown | lost, modulo(total, DAY_SECONDS), zone);
}

/** The point at another reading of the clock, in seconds since 1970. */
export function movedTo({ grain, unknown }: Point, local: number, zone: Zone): Point {
  return pointAt(Math.floor(local / DAY_SECONDS), grain, unknown, modulo(local, DAY_SECONDS), zone);
}

/** Days from a point to a moment's day: negative if the point is past, and 0 if it holds that day. */
export function distance(point: Point, days: number): number {
  return point.days > days ? point.days - days : Math.min(0, endOf(point) - 1 - days);
}

/** Reads an ISO 8601 date, with or without a time. */
export function pointOfIso(iso: string): Point | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d)(?::(\d\d)(?::(\d\d))?)?)?/.exec(iso);
  if (match === null) return undefined;
  const [, year, month, day, hour, minute = 0, second = 0] = match;
  const days = daysOf(Number(year), Number(month), Number(day));
  if (hour === undefined) return pointAt(days, "day");
  return pointAt(days, second ? "second" : "minute", 0, 3600 * Number(hour) + 60 * Number(minute) + Number(second));
}
