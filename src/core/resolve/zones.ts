// Between a zone's clocks and UTC, both in seconds since 1970. A rule is an offset such as `+05:30` or an IANA name.
// Only a name needs `Intl`, whose first use is slow.
import { getOrAdd } from "../../base/memo.js";
import type { Zone } from "../tree.js";
import { DAY_SECONDS } from "./point.js";

interface Region {
  readonly format: Intl.DateTimeFormat;
  /** The offset at the start of each UTC day that was asked for. */
  readonly byDay: Map<number, number>;
}

const MOST_DAYS_KEPT = 50_000;
const regions = new Map<string, Region>();

/** Throws a RangeError for a name that `Intl` does not know. */
export function regionOf(timeZone: string): Region {
  return getOrAdd(regions, timeZone, () => ({
    format: new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }),
    byDay: new Map(),
  }));
}

export const isFixed = (rule: string): boolean => rule[0] === "+" || rule[0] === "-";

/** The offset in a text, to the minute: ISO 8601 cannot write the seconds that local mean times had. */
function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+−-])(\d\d):(\d\d)/.exec(text) ?? [];
  return (sign === "+" || sign === undefined ? 60 : -60) * (60 * Number(hours) + Number(minutes));
}

/** How many seconds a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(rule: string, utc: number): number {
  if (isFixed(rule)) return offsetIn(rule);
  const { format, byDay } = regionOf(rule);
  const exactly = (at: number): number => offsetIn(format.format(1000 * at));
  if (byDay.size > MOST_DAYS_KEPT) byDay.clear();
  const onDay = (day: number): number => getOrAdd(byDay, day, () => exactly(day * DAY_SECONDS));
  const day = Math.floor(utc / DAY_SECONDS);
  return onDay(day) === onDay(day + 1) ? onDay(day) : exactly(utc);
}

/**
 * When a zone's clocks show a time. As in RFC 5545, one that they show twice is the first, unless it is `repeated`,
 * and one that they skip has the offset from before the change: a skipped 02:30 is 03:30.
 */
export function utcOf(rule: string, local: number, repeated?: boolean): number {
  const [before, after] = [offsetAt(rule, local - DAY_SECONDS), offsetAt(rule, local + DAY_SECONDS)];
  if (before === after) return local - before;
  const fits = (offset: number): boolean => offsetAt(rule, local - offset) === offset;
  return local - (fits(after) && (repeated || !fits(before)) ? after : before);
}

/** What a zone's clocks show at an instant, with the zone marked if they have shown it once already. */
export function localOf(rule: string, utc: number, name?: string): { readonly local: number; readonly zone: Zone } {
  const local = utc + offsetAt(rule, utc);
  return { local, zone: { name, rule, repeated: utcOf(rule, local) !== utc } };
}
