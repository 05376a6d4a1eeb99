// Times of day.
import { clockOf, zoneOf } from "../scan/digits.js";
import { type Clock, either, find, type TimeTree, year } from "../tree.js";
import { fieldsOf } from "./calendar.js";
import { operation } from "./operation.js";

const timeOf = (clock: Clock | undefined): TimeTree | undefined => clock && find({ clock });

function changed(time: TimeTree, change: (clock: Clock) => Clock | false): TimeTree | false {
  const clock = time.op === "find" && time.fields.clock !== undefined && change(time.fields.clock);
  return time.op === "find" && clock && { ...time, fields: { ...time.fields, clock } };
}

/** 9 is 9:00, and both 9.15 and 915 are 9:15. */
function shownBy(number: number, settled: boolean): Clock | undefined {
  if (number >= 100) return clockOf(Math.floor(number / 100), number % 100, settled);
  return clockOf(Math.floor(number), Math.round(100 * (number % 1)), settled);
}

const military = (number: number): Clock | undefined => clockOf(Math.floor(number / 100), number % 100, true);

function isZoneRule(rule: string): boolean {
  if (!rule.includes("/")) return /^[+-]\d\d:\d\d$/.test(rule) && zoneOf(rule) !== undefined;
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: rule }));
  } catch {
    return false;
  }
}

export const CLOCK = {
  /** On a 12-hour or a 24-hour clock: which half of the day is left open. */
  clock: operation(["number", "number?"], "time", (hour, minute) => {
    return timeOf(minute === undefined ? shownBy(hour, false) : clockOf(hour, minute, false));
  }),
  /** Four digits on the 24-hour clock, as soldiers and nurses write it. */
  military: operation(["number"], "time", (number) => timeOf(military(number))),
  fullClock: operation(["time"], "time", (time) => changed(time, (clock) => ({ ...clock, settled: true }))),
  /** Opens the half of the day that the digits seemed to settle: "8h30" may be in the evening, unlike "08h30". */
  eitherHalf: operation(["time"], "time", (time, { words }) =>
    changed(time, (clock) => ({ ...clock, settled: clock.hour > 12 || words().startsWith("0") })),
  ),
  /** "At 3" is in the afternoon, unless a part of the day says otherwise. */
  bareHour: operation(["number"], "time", (number) => {
    const clock = shownBy(number, number >= 100);
    const afternoon = Number.isInteger(number) && number >= 1 && number <= 6;
    return timeOf(afternoon ? { hour: number + 12, minute: 0, settled: false } : clock);
  }),
  /** `half` is 0 before noon and 12 after it. 13:00 pm repeats itself, but 13:00 am is no time. */
  inHalf: operation(["time", "number?"], "time", (time, half) => {
    if (half === undefined) return time;
    return changed(time, (clock) => {
      if (clock.hour > 12) return half === 12 && clock.hour < 24 && clock;
      return { ...clock, hour: (clock.hour % 12) + (half === 0 ? 0 : 12), settled: true };
    });
  }),
  /** So many minutes past a full hour, or before it if negative. */
  minutesPast: operation(["number", "time"], "time", (minutes, time) =>
    changed(time, ({ hour, minute, settled }) => {
      const total = (60 * hour + minutes + 1440) % 1440;
      const shown = { hour: Math.floor(total / 60) || (settled ? 0 : 12), minute: total % 60, settled };
      return minute === 0 && Number.isInteger(minutes) && Math.abs(minutes) <= 30 && shown;
    }),
  ),
  /** Up to an hour's minutes from an hour of the 12-hour clock, as "fünf vor halb vier" is -35 from 4. */
  clockFrom: operation(["number", "number"], "time", (minutes, hour) => {
    const total = 60 * hour + minutes;
    return Math.abs(minutes) < 60 && timeOf(clockOf(Math.floor(total / 60) || 12, total % 60, false));
  }),
  /** Four digits alone are a year, unless the words before them or a clinical note make them a time of day. */
  yearOrTime: operation(["number"], "time", (number) => {
    const time = timeOf(military(number));
    if (time === undefined) return year(number);
    const asYear = either("timed", time, year(number));
    return number >= 1800 && number < 2100 ? asYear : either("clinical", time, asYear);
  }),
  /** By its offset or region; "?" is a name with several meanings. Without a name, it has the words in capitals. */
  zone: operation(["text", "text?"], "time", (rule, name, { words }) => {
    const zone = { name: name ?? words().replaceAll(".", "").toUpperCase(), rule: rule === "?" ? undefined : rule };
    return (rule === "?" || isZoneRule(rule)) && find({ zone });
  }),
  /** The zone that the matched words state as an offset, such as "GMT+1". */
  offsetZone: operation([], "time", ({ words }) => {
    const zone = zoneOf(words());
    return zone && find({ zone });
  }),
  /** What looks like a time, as "1h30" does, as so many hours and minutes. One with a colon is not. */
  asLength: operation(["time"], "time", (time, { words }) => {
    const clock = words().includes(":") ? undefined : fieldsOf(time).clock;
    const amounts = clock && [
      { count: clock.hour, unit: "hour" } as const,
      { count: clock.minute, unit: "minute" } as const,
    ];
    return amounts && { op: "period", amounts };
  }),
  /** The time itself, if it holds a part of the day. */
  withPart: operation(["time"], "time", (time) => fieldsOf(time).part !== undefined && time),
};
