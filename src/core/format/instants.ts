// The first and last second of a meaning, in ISO 8601.
import { getOrAdd } from "../../base/memo.js";
import { civilOf } from "../resolve/calendar.js";
import { CENTURY, CLOCK, DAY, DAY_SECONDS, endOf, MONTH, type Point, SECONDS, WEEK, YEAR } from "../resolve/point.js";
import type { Meaning } from "../resolve/resolve.js";
import { isFiner, type Part, type Zone } from "../tree.js";
import { clockText, two } from "./value.js";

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

const formats = new Map<string, Intl.DateTimeFormat>();

function regionOffset(timeZone: string, utc: number): string {
  const format = getOrAdd(
    formats,
    timeZone,
    () => new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }),
  );
  return /[+-]\d\d:\d\d/.exec(format.format(1000 * utc).replace("−", "-"))?.[0] ?? "+00:00";
}

function offsetOf(zone: Zone | undefined, local: number): string {
  const rule = zone?.rule ?? "";
  if (!rule.includes("/")) return rule;
  // The offset at the same reading in UTC is near enough to find the true moment.
  const [hours, minutes] = regionOffset(rule, local).split(":").map(Number);
  return regionOffset(rule, local - 3600 * hours - 60 * Math.sign(hours) * minutes);
}

function dayText(days: number): string {
  const { year, month, day } = civilOf(days);
  const years = year < 0 ? `-${String(-year).padStart(6, "0")}` : String(year).padStart(4, "0");
  return `${years}-${two(month)}-${two(day)}`;
}

function instant(total: number, { zone, fraction }: Point): string {
  const days = Math.floor(total / DAY_SECONDS);
  const seconds = total - days * DAY_SECONDS;
  const time = seconds === 0 ? "00:00:00" : seconds === DAY_SECONDS - 1 ? "23:59:59" : clockText(seconds, true);
  return `${dayText(days)}T${time}${fraction ? `.${fraction}` : ""}${offsetOf(zone, total)}`;
}

/** In seconds, end exclusive. Undefined if its value has an X. */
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

function pointInstants(point: Point, mod?: string): Instants {
  if (point.grain === "day" && point.unknown === 0 && point.zone === undefined && mod === undefined) {
    const day = dayText(point.days);
    return { earliest: `${day}T00:00:00`, latest: `${day}T23:59:59` };
  }
  const extent = extentOf(point);
  if (extent === undefined) return {};
  const { 0: start, 1: end } = extent;
  if (mod === "BEFORE") return { latest: instant(start - 1, point) };
  if (mod === "AFTER") return { earliest: instant(end, point) };
  return {
    earliest: mod === "ON_OR_BEFORE" ? undefined : instant(start, point),
    latest: mod === "ON_OR_AFTER" ? undefined : instant(end - 1, point),
  };
}

export function instantsOf(meaning: Meaning): Instants {
  if (meaning.kind === "point") return meaning.fiscal ? {} : pointInstants(meaning.point, meaning.mod);
  if (meaning.kind !== "period" || meaning.ends === undefined) return {};
  return { earliest: pointInstants(meaning.ends[0]).earliest, latest: pointInstants(meaning.ends[1]).latest };
}
