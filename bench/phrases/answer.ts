// What a phrase means, in a notation that belongs to no tool. Times are read in the zone of the process: see `inZone`.
//
//   Fri 2024-05-10, 2024-05, 2024            a day, a month, a year
//   Fri 2024-05-10 morning                   a part of a day
//   Sat 2024-05-11..Sun 2024-05-12           somewhere in these days
//   Fri 2024-05-10T15:00, …T15:00-04:00      a clock time, with an offset if the text states a zone
//   P3D, P3D..P5D                            a length, and one with two bounds
//   FREQ=WEEKLY;BYDAY=TU                     a recurrence (RFC 5545)
//   A to B, A and B                          a range, and any other two things that are both needed
//   A or B                                   acceptable readings

/** Milliseconds since 1970, both included. */
export interface Period {
  readonly first: number;
  readonly last: number;
}

/** What an answer asks for, or a tool gives. Equal lengths, and equal recurrences, have equal keys. */
export type Meaning =
  ({ readonly kind: "period" | "clock" } & Period) | { readonly kind: "length" | "recurrence"; readonly key: string };

/** The acceptable readings, each with all that it needs. */
export type Answer = readonly (readonly Meaning[])[];

export const MINUTE = 60_000;

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const HOURS: Record<string, [from: number, to: number]> = {
  morning: [0, 12],
  afternoon: [12, 18],
  night: [17, 30],
};
const AMOUNT = String.raw`(\d+(?:\.\d+)?)`;
const LENGTH = new RegExp(
  `^P(?=.*\\d)(?:${AMOUNT}Y)?(?:${AMOUNT}M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?(?:T(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
);

export function isDated(meaning: Meaning): meaning is Meaning & Period {
  return meaning.kind === "period" || meaning.kind === "clock";
}

export function clockAt(instant: number): Meaning & Period {
  const first = instant - (instant % MINUTE);
  return { kind: "clock", first, last: first + MINUTE - 1 };
}

export function dayAround(date: Date): Meaning & Period {
  const midnight = (days: number): number => new Date(date).setHours(24 * days, 0, 0, 0);
  return { kind: "period", first: midnight(0), last: midnight(1) - 1 };
}

/** `PT90M` is `PT1H30M`. A length with an unknown amount, such as `PXD`, has no meaning. */
export function lengthOf(...bounds: string[]): Meaning | undefined {
  const keys: string[] = [];
  for (const bound of bounds) {
    const amounts = LENGTH.exec(bound)?.slice(1);
    if (!amounts) return undefined;
    const [years, months, weeks, days, hours, minutes, seconds] = amounts.map((amount) => Number(amount ?? 0));
    keys.push(`${12 * years + months} months ${((7 * weeks + days) * 24 + hours) * 3600 + minutes * 60 + seconds} s`);
  }
  return { kind: "length", key: keys.join("..") };
}

/** Only the pattern counts, and not when it starts or stops. Different spellings of one pattern get one key. */
export function recurrenceOf(rrule: string): Meaning {
  const parts = new Map([...rrule.matchAll(/([A-Z]+)=([^;\s]+)/g)].map(([, name, value]) => [name, value]));
  for (const name of ["TZID", "VALUE", "UNTIL", "COUNT", "WKST", "BYSECOND"]) parts.delete(name);
  if (parts.get("INTERVAL") === "1") parts.delete("INTERVAL");
  if (parts.get("BYMINUTE") === "0") parts.delete("BYMINUTE");
  if (parts.get("FREQ") === "DAILY" && parts.has("BYDAY") && !parts.has("INTERVAL")) parts.set("FREQ", "WEEKLY");
  if (parts.has("BYSETPOS") && parts.get("BYDAY")?.length === 2) {
    parts.set("BYDAY", `${parts.get("BYSETPOS")}${parts.get("BYDAY")}`);
    parts.delete("BYSETPOS");
  }
  const sorted = [...parts].map(([name, value]) => `${name}=${value.replaceAll("+", "").split(",").sort()}`).sort();
  return { kind: "recurrence", key: sorted.join(";") };
}

/** A day, a part of one or a clock time. Its weekday is a check on whoever wrote it. */
export function timeOf(text: string): Meaning & Period {
  const match = /^(\w{3}) ((\d{4})-(\d\d)-(\d\d))(?:(T\d\d:\d\d(?:[+-]\d\d:\d\d)?)| (\w+))?$/.exec(text);
  if (!match || (match[7] && !HOURS[match[7]])) throw new Error(`"${text}" is not a day or a time.`);
  const [, weekday, date, year, month, day, clock, part] = match;
  const at = (hour: number): Date => new Date(Number(year), Number(month) - 1, Number(day), hour);
  if (WEEKDAYS[at(12).getDay()] !== weekday) throw new Error(`${date} is not a ${weekday}.`);
  if (clock) return clockAt(Date.parse(date + clock));
  const [from, to] = HOURS[part] ?? [0, 24];
  return { kind: "period", first: at(from).getTime(), last: at(to).getTime() - 1 };
}

function meaningOf(text: string): Meaning {
  if (text.startsWith("FREQ=")) return recurrenceOf(text);
  const bounds = text.split("..");
  const length = lengthOf(...bounds);
  if (length) return length;
  if (bounds.length === 2) return { kind: "period", first: timeOf(bounds[0]).first, last: timeOf(bounds[1]).last };
  if (!/^\d{4}(-\d\d)?$/.test(text)) return timeOf(text);
  const [year, month] = text.split("-").map(Number);
  const [from, to] = month ? [month - 1, month] : [0, 12];
  return { kind: "period", first: new Date(year, from).getTime(), last: new Date(year, to).getTime() - 1 };
}

export function answerOf(text: string): Answer {
  return text.split(" or ").map((reading) => reading.split(/ to | and /).map(meaningOf));
}
