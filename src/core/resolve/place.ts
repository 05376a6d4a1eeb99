// Puts stated fields into one year, month, week or day.
import type { Clock, Fields, Operation, Part, Season } from "../tree.js";
import { isFiner } from "../tree.js";
import { addWorkingDays, civilOf, daysOf, isoWeekOf, modulo, mondayOf, monthLength, weekdayOf } from "./calendar.js";
import type { Cycle } from "./context.js";
import {
  blurred,
  CENTURY,
  CLOCK,
  DAY,
  DAY_SECONDS,
  endOf,
  MONTH,
  moved,
  type Point,
  pointAt,
  truncated,
  WEEK,
  WEEKDAY,
  YEAR,
} from "./point.js";

/** Meteorological seasons of the northern hemisphere. A winter is named by the year in which it ends. */
const SEASON_STARTS: Readonly<Record<Season, number>> = { SP: 3, SU: 6, FA: 9, WI: 0 };

export function cycleOf({ holiday, half, quarter, season, month, week, day, weekday, weekend }: Fields): Cycle {
  if ((holiday ?? half ?? quarter ?? season ?? month ?? week) !== undefined) return "year";
  return day !== undefined ? "month" : (weekday ?? weekend) !== undefined ? "week" : "day";
}

function dayIn(moment: Point, day: number): Point | undefined {
  const { year, month } = civilOf(moment.days);
  if (day < 1 || day > monthLength(year, month)) return undefined;
  const unknown = moment.unknown & (CENTURY | YEAR | MONTH);
  return pointAt(daysOf(year, month, day), "day", unknown && unknown | WEEK | WEEKDAY);
}

function partOfYear({ half, quarter, season, month, week }: Fields, moment: Point): Point | undefined {
  const { year } = civilOf(moment.days);
  const unknown = moment.unknown & (CENTURY | YEAR);
  if (month !== undefined)
    return month >= 1 && month <= 12 ? pointAt(daysOf(year, month, 1), "month", unknown) : undefined;
  if (season !== undefined) return pointAt(daysOf(year, SEASON_STARTS[season], 1), "season", unknown);
  if (typeof quarter === "number") return pointAt(daysOf(year, 3 * quarter - 2, 1), "quarter", unknown);
  if (half !== undefined) return pointAt(daysOf(year, 6 * half - 5, 1), "half", unknown);
  const monday = mondayOf(daysOf(year, 1, 4)) + 7 * ((week as number) - 1);
  return isoWeekOf(monday).year === year ? pointAt(monday, "week", unknown) : undefined;
}

function inWeek({ weekday }: Fields, moment: Point): Point {
  const { days, unknown } = moment;
  if (weekday === undefined) return truncated(moment, "weekend");
  const hidden = unknown & (WEEK | YEAR) ? (unknown | DAY) & ~WEEKDAY : unknown & CENTURY;
  return pointAt(mondayOf(days) + weekday - 1, "day", hidden);
}

/** The fields down to the day. `base` holds the cycle, or is the day of a holiday. */
export function placeDay(fields: Fields, base: Point): Point | undefined {
  let point: Point | undefined = base;
  if (fields.holiday === undefined && cycleOf(fields) === "year") point = partOfYear(fields, blurred(base));
  if (point === undefined) return undefined;
  if (fields.day !== undefined) point = dayIn(blurred(point), fields.day);
  else if (fields.weekday !== undefined && fields.holiday === undefined) return inWeek(fields, blurred(point));
  if (point === undefined || fields.weekend === undefined) return point;
  // A holiday's weekend is the nearer one.
  return inWeek(
    {},
    blurred(point.grain === "day" && weekdayOf(point.days) <= 2 ? { ...point, days: point.days - 2 } : point),
  );
}

/** The hour on a 24-hour clock. Past 24, it is in the small hours of the next day. */
export function hourOf({ hour, settled }: Clock, part: Part | undefined): number {
  if (part === "NI" && (settled ? hour < 6 : hour % 12 < 6)) return 24 + (hour % 12);
  if (settled || part === undefined || part === "DT") return hour;
  return (hour % 12) + (part === "MO" || (part === "MI" && hour === 11) ? 0 : 12);
}

/** The fields below the day. */
export function placeTime({ part, clock, zone }: Fields, day: Point): Point {
  if (clock === undefined && part === undefined) return zone === undefined ? day : { ...day, zone };
  const { days, unknown } = blurred(day);
  if (clock === undefined) return { days, seconds: 0, grain: "part", unknown, part, fraction: undefined, zone };
  const seconds = 3600 * hourOf(clock, part ?? day.part) + 60 * clock.minute + (clock.second ?? 0);
  const grain = clock.second === undefined ? "minute" : "second";
  const point: Point = {
    days,
    seconds,
    grain,
    unknown: unknown & ~CLOCK,
    part: undefined,
    fraction: clock.fraction,
    zone,
  };
  return seconds > DAY_SECONDS ? moved(point, { count: 0, unit: "second" }, 1) : point;
}

/** The nth unit or weekday of something longer, if it has so many. */
export function nthIn({ n, unit, weekday, working }: Operation<"nth">, whole: Point): Point | undefined {
  if (!isFiner(unit, whole.grain) || isFiner(unit, "day") || n === 0) return undefined;
  const [first, end] = [whole.days, endOf(whole)];
  // A week is in the month of its Thursday, and a weekend in that of its Saturday.
  const marker = weekday ?? (unit === "week" ? 4 : unit === "weekend" ? 6 : undefined);
  let days: number;
  if (working) {
    days = addWorkingDays(n > 0 ? first - 1 : end, n);
  } else if (marker === undefined) {
    days = moved(pointAt(n > 0 ? first : end, unit), { count: n > 0 ? n - 1 : n, unit }, 1).days;
  } else {
    const from = n > 0 ? first + 7 * (n - 1) : end + 7 * n;
    days = from + modulo(marker - weekdayOf(from), 7);
  }
  if (days < first || days >= end) return undefined;
  const unsure = whole.unknown & (CENTURY | YEAR | MONTH) && (marker !== undefined || working || n < 0);
  return truncated(pointAt(days, unit, unsure ? whole.unknown | WEEK | DAY | WEEKDAY : whole.unknown & ~DAY), unit);
}
