// A schedule as an RFC 5545 rule. Where the rule would have to guess a day or a time, there is none.
import { hourOf } from "../resolve/place.js";
import { DAY_SECONDS } from "../resolve/point.js";
import { intervalOf, type Schedule, type Size, sizeOf, WORKING_DAYS } from "../resolve/schedule.js";
import type { Amount } from "../tree.js";
import { type Bounds, instantText } from "./instants.js";

const DAY_NAMES = ["", "MO", "TU", "WE", "TH", "FR", "SA", "SU"];

type List = readonly (number | string)[];

interface Days {
  /** In place of the interval's own, where the days are counted in a shorter unit. */
  readonly frequency?: Frequency;
  readonly by: Readonly<Partial<Record<"BYMONTH" | "BYMONTHDAY" | "BYDAY" | "BYSETPOS", List>>>;
  /** How many days it picks in each interval. */
  readonly count: number;
}

type Frequency = readonly [name: string, interval: number];

const distinct = (numbers: Iterable<number>): number[] => [...new Set(numbers)].sort((a, b) => a - b);
const named = (weekdays: Iterable<number>): string[] => distinct(weekdays).map((day) => DAY_NAMES[day]);

function frequencyOf({ scale, count }: Size): Frequency {
  if (scale === "month") return count % 12 === 0 ? ["YEARLY", count / 12] : ["MONTHLY", count];
  if (scale === "day") return count % 7 === 0 ? ["WEEKLY", count / 7] : ["DAILY", count];
  if (count % 3600 === 0) return ["HOURLY", count / 3600];
  return count % 60 === 0 ? ["MINUTELY", count / 60] : ["SECONDLY", count];
}

/** A rule pairs each value of one list with each of another, so 8:00 and 20:30 would bring in 8:30 and 20:00. */
function crossed(pairs: readonly (readonly [number, number])[]): readonly [number[], number[]] | undefined {
  const [firsts, seconds] = [0, 1].map((at) => distinct(pairs.map((pair) => pair[at])));
  return firsts.length * seconds.length === new Set(pairs.map(String)).size ? [firsts, seconds] : undefined;
}

/** "The first Monday", "the last working day", "the last day". */
function byPlace({ places, dates, weekdays }: Schedule, interval: Size): Days | undefined {
  const [{ of, weekday, working, n }] = places;
  const alike = places.every(
    (one) => one.working === working && !one.weekday === !weekday && Math.abs(one.n) <= (weekday ? 5 : 31),
  );
  const isNumbered = !weekday && !working && dates.every(({ month }) => month === undefined);
  if (!alike || weekdays.size > 0 || (!isNumbered && dates.some(({ day }) => day !== undefined))) return undefined;
  const numbers = [...(isNumbered ? dates.map(({ day }) => day as number) : []), ...places.map((place) => place.n)];
  const by: Days["by"] = working
    ? { BYDAY: named(WORKING_DAYS), BYSETPOS: numbers }
    : weekday
      ? { BYDAY: places.map((place) => `${place.n}${DAY_NAMES[place.weekday as number]}`) }
      : { BYMONTHDAY: numbers };
  const count = numbers.length;
  const months = distinct(dates.flatMap(({ month }) => month ?? []));
  if (months.length > 0) return months.length === 1 ? { by: { BYMONTH: months, ...by }, count } : undefined;
  const whole = of.op === "enclosing" ? of.unit : undefined;
  if (whole === "month") return interval.count % 12 === 0 ? undefined : { by, count };
  // The first few of a quarter or a year lie in its first month, and the last few in its last.
  if (count > 1 || Math.abs(n) > 4) return undefined;
  if (whole === "year") return { by: { BYMONTH: [n > 0 ? 1 : 12], ...by }, count };
  if (whole !== "quarter") return undefined;
  return { frequency: ["MONTHLY", 1], by: { BYMONTH: n > 0 ? [1, 4, 7, 10] : [3, 6, 9, 12], ...by }, count };
}

function byDate({ dates, weekdays }: Schedule, interval: Size, dayFirst: boolean | undefined): Days | undefined {
  const lists = crossed(
    dates.map(({ month = 0, day = 0, order }) =>
      order && (dayFirst ?? order === "day-first") ? [day, month] : [month, day],
    ),
  );
  if (lists === undefined || lists.some((list) => list.length > 1 && list[0] === 0)) return undefined;
  const [months, days] = lists.map((list) => (list[0] === 0 ? undefined : list));
  if ((months !== undefined) !== (interval.count % 12 === 0)) return undefined;
  const count = (months?.length ?? 1) * (days?.length ?? 1);
  return { by: { BYMONTH: months, BYMONTHDAY: days, BYDAY: named(weekdays) }, count };
}

function daysOf(schedule: Schedule, interval: Size, dayFirst: boolean | undefined): Days | undefined {
  const { places, dates, weekdays } = schedule;
  if (places.length + dates.length > 0) {
    if (interval.scale !== "month") return undefined;
    return places.length > 0 ? byPlace(schedule, interval) : byDate(schedule, interval, dayFirst);
  }
  if (weekdays.size === 0) return { by: {}, count: 1 };
  // "Monthly on Friday" does not say which Friday.
  return frequencyOf(interval)[0] === "WEEKLY" ? { by: { BYDAY: named(weekdays) }, count: weekdays.size } : undefined;
}

/** In minutes. Past 24 hours, a time is in the night after the day that is named. */
function timesOf({ clocks, parts }: Schedule): number[] {
  const [shared] = parts.size === 1 ? parts : [];
  return distinct(clocks.map(({ clock, part }) => 60 * hourOf(clock, part ?? shared) + clock.minute));
}

function byClock(times: readonly number[], { scale, count }: Size): Readonly<Record<string, List>> | undefined {
  const pairs = distinct(times.map((time) => time % 1440)).map((time) => [Math.floor(time / 60), time % 60] as const);
  const [BYHOUR, BYMINUTE] = [0, 1].map((at) => distinct(pairs.map((pair) => pair[at])));
  if (crossed(pairs) !== undefined) return { BYHOUR, BYMINUTE };
  // A daily rule can pick the wanted ones from all the pairs.
  const BYSETPOS = pairs.map(([hour, minute]) => BYHOUR.indexOf(hour) * BYMINUTE.length + BYMINUTE.indexOf(minute) + 1);
  return scale === "day" && count % 7 !== 0 ? { BYHOUR, BYMINUTE, BYSETPOS } : undefined;
}

/** Whether each count, as in "twice a day", is met by the days and times that are named. */
function meetsFrequencies({ frequencies, parts }: Schedule, days: number, times: number): boolean {
  const met = frequencies.every(({ freq, per }) => {
    // Each of "the first Monday and the last Friday of every month" comes once.
    if (freq === "1X") return true;
    const size = per?.op === "period" ? sizeOf(per.amounts) : undefined;
    const isDaily = size === undefined || (size.scale === "day" && size.count === 1);
    return isDaily ? freq === `${times}X` : freq === `${days * times}X` || freq === `${days}D` || freq === `${days}X`;
  });
  return met && parts.size <= times;
}

/** How many intervals fill a length, if a whole number do. */
function repeatsIn(length: readonly Amount[], interval: Size): number | undefined {
  const size = length.some(({ working }) => working) ? undefined : sizeOf(length);
  const seconds = size?.scale === "day" && interval.scale === "second" ? DAY_SECONDS : 1;
  const repeats = size && (seconds > 1 || size.scale === interval.scale) ? (size.count * seconds) / interval.count : 0;
  return Number.isSafeInteger(repeats) && repeats > 0 ? repeats : undefined;
}

export interface Ending {
  /** How long it goes on. */
  readonly length?: readonly Amount[];
  /** Its last day, or the month or week that it keeps to. */
  readonly last?: Bounds;
  readonly month?: number;
}

function untilText({ end, rule }: Bounds): string {
  return `${instantText(end - 1, undefined).replace(/[-:]/g, "")}${rule === undefined ? "" : "Z"}`;
}

export function rruleOf(stated: Schedule, { length, last, month }: Ending, dayFirst?: boolean): string | undefined {
  let [schedule, interval] = [stated, intervalOf(stated)];
  if (schedule.vague || interval === undefined) return undefined;
  const minutes = timesOf(schedule);
  if (interval.scale === "second" && minutes.length > 0) {
    // "Every 8 hours at 6:00, 14:00 and 22:00" names all of a day's times.
    if (minutes.length * interval.count !== DAY_SECONDS) return undefined;
    interval = { scale: "day", count: 1 };
  }
  if (minutes.some((minute) => minute >= 1440) && (interval.scale !== "day" || interval.count > 1)) {
    if (minutes[0] < 1440 || interval.scale !== "day" || interval.count !== 7) return undefined;
    schedule = { ...schedule, weekdays: new Set([...schedule.weekdays].map((day) => (day % 7) + 1)) };
  }
  const days = daysOf(schedule, interval, dayFirst);
  const clock = byClock(minutes, interval);
  const times = Math.max(1, minutes.length);
  if (days === undefined || clock === undefined || !meetsFrequencies(schedule, days.count, times)) return undefined;
  if (days.by.BYSETPOS !== undefined && times > 1) return undefined;
  const [name, every] = days.frequency ?? frequencyOf(interval);
  const repeats = length && repeatsIn(length, interval);
  const fields: Record<string, List | undefined> = {
    FREQ: [name],
    INTERVAL: every === 1 ? [] : [every],
    ...days.by,
    BYMONTH: days.by.BYMONTH ?? (month === undefined ? [] : [month]),
    ...clock,
    COUNT: repeats ? [repeats * days.count * times] : [],
    UNTIL: last && [untilText(last)],
  };
  return Object.entries(fields)
    .flatMap(([key, list]) => (list?.length ? `${key}=${list.join()}` : []))
    .join(";");
}
