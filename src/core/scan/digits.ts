// What a token of digits means: a number, or a date or time that needs no words.
import type { Settings } from "../pack/pack.js";
import { type Clock, type Fields, find, intersect, type TimeTree, year, type Zone } from "../tree.js";
import { monthNamed } from "./shapes.js";

/** More digits than this could not be counted exactly. */
const MOST_DIGITS = 15;

/** Undefined for a time that no clock shows, such as 25:61. */
export function clockOf(hour: number, minute: number, settled: boolean, second?: number): Clock | undefined {
  const whole = Number.isInteger(hour) && Number.isInteger(minute) && hour >= 0 && minute >= 0;
  const real = (hour < 24 && minute < 60 && (second ?? 0) < 60) || (hour === 24 && minute === 0 && !second);
  return whole && real ? { hour, minute, second, settled: settled || hour === 0 || hour > 12 } : undefined;
}

function yearOf(digits: string): TimeTree | undefined {
  if (digits.length === 2) return year(Number(digits), "year", 2);
  return digits.length === 4 ? year(Number(digits)) : undefined;
}

/** A day and a month in either order. Where both orders are possible, `order` is the one to assume. */
export function dayAndMonth(first: number, second: number, dayFirst: boolean): Fields | undefined {
  if (Math.min(first, second) < 1 || Math.min(first, second) > 12 || Math.max(first, second) > 31) return undefined;
  if (first > 12) return { month: second, day: first };
  if (second > 12 || first === second) return { month: first, day: second };
  return { month: first, day: second, order: dayFirst ? "day-first" : "month-first" };
}

/** An offset from UTC, as in "+05:30", "-0700" or "GMT+1". */
export function zoneOf(written: string): Zone | undefined {
  const match = /^([a-z]*)([+-])(\d\d?)(?::?(\d\d))?$/i.exec(written.replace(/\s/g, "").replace(/[−–]/, "-"));
  if (match === null) return /^z$/i.test(written) ? { name: "Z", rule: "+00:00" } : undefined;
  const [whole, name, sign, hours, minutes = "00"] = match;
  const rule = `${sign}${hours.padStart(2, "0")}:${minutes}`;
  return Number(hours) <= 14 && Number(minutes) < 60 ? { name: name ? whole.toUpperCase() : rule, rule } : undefined;
}

const TIME = /^(\d\d?)(?:[:h]?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?(z|[+-].+)?$/;

function timeOfDay(written: string, onFullClock: boolean): TimeTree | undefined {
  const [, hour, minute = "0", second, fraction, offset] = TIME.exec(written) ?? [];
  const settled = onFullClock || written[0] === "0" || written.includes("h") || offset !== undefined;
  const shown = clockOf(Number(hour), Number(minute), settled, second === undefined ? undefined : Number(second));
  const clock = shown && fraction ? { ...shown, fraction } : shown;
  if (clock === undefined || offset === undefined) return clock && find({ clock });
  const zone = zoneOf(offset);
  return zone && find({ clock, zone });
}

function dated(fields: Fields | undefined, digits: string): TimeTree | undefined {
  const within = yearOf(digits);
  return fields && within && find(fields, within);
}

function decadeOf(digits: string): TimeTree | undefined {
  const number = Number(digits);
  if (digits.length <= 3) return year(number, "decade", digits.length === 3 ? 3 : 2);
  return digits.length > 4 ? undefined : year(number, number % 100 === 0 && number < 2000 ? "century" : "decade");
}

function twoNumbers(first: string, second: string, { dayFirst }: Settings): TimeTree | undefined {
  const [a, b] = [Number(first), Number(second)];
  if (first.length === 4 && (b === a + 1 || b === (a + 1) % 100)) {
    return { op: "between", from: year(a), to: year(a + 1) };
  }
  if (first.length === 4) return dated({ month: b }, first);
  if (second.length === 4) return dated({ month: a }, second);
  const fields = dayAndMonth(a, b, dayFirst);
  // In 2/32 the second number is as likely a slip for a day as a year, but not in 2/98.
  return fields === undefined ? dated(a <= 12 && b >= 40 ? { month: a } : undefined, second) : find(fields);
}

function stamp([, date, time]: RegExpExecArray, settings: Settings): TimeTree | undefined {
  const [day, clock] = [timeOfDigits(date, settings), timeOfDay(time, true)];
  return day && clock && intersect(day, clock);
}

type Reader = (match: RegExpExecArray, settings: Settings) => TimeTree | undefined;

const FORMS: readonly (readonly [RegExp, Reader])[] = [
  [/^(\d{4}-\d\d-\d\d|\d{8})t(\d.*)$/, stamp],
  [/^(\d\d\/\D+\/\d{4}):(.+)$/, stamp],
  [/^\d\d?[:h]\d\d/, ({ input }) => timeOfDay(input, false)],
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, ([, digits, , month, day]) => dated({ month: +month, day: +day }, digits)],
  [/^((?:1[89]|2[01])\d\d)(\d\d)(\d\d)$/, ([, digits, month, day]) => dated({ month: +month, day: +day }, digits)],
  [
    /^(\d\d?)([-/.])(\d\d?)\2(\d+)$/,
    ([, a, sign, b, digits], { dayFirst }) => dated(dayAndMonth(+a, +b, dayFirst || sign === "."), digits),
  ],
  [
    /^(\d{4})-?w(\d\d)-?([1-7])?$/,
    ([, digits, week, day]) => dated({ week: +week, ...(day && { weekday: +day }) }, digits),
  ],
  [
    /^(\d+)[-/]?([^-/.:\d]{3,})[-/]?(\d+)$/,
    ([, a, name, b], settings) => {
      const [day, digits] = a.length === 4 ? [b, a] : [a, b];
      return dated({ month: monthNamed(name, settings), day: +day }, digits);
    },
  ],
  [/^(\d{4})-(\d\d)$/, ([, digits, month]) => dated({ month: +month }, digits)],
  [
    /^(3[01]|[12]\d|0?[1-9])\.(1[0-2]|0?[1-9])\.?$/,
    ([, day, month], { dottedOrdinals }) => (dottedOrdinals ? find({ month: +month, day: +day }) : undefined),
  ],
  [/^(\d+)\/(\d+)$/, ([, a, b], settings) => twoNumbers(a, b, settings)],
  [
    /^['’‘]?(\d*0)['’]?(\D+)$/,
    ([, digits, ending], settings) => (ending === settings.decadeEnding ? decadeOf(digits) : undefined),
  ],
];

/** The date or time that a token writes, or undefined if it writes none. */
export function timeOfDigits(token: string, settings: Settings): TimeTree | undefined {
  const written = token.toLowerCase();
  for (const [form, read] of FORMS) {
    const match = form.exec(written);
    if (match !== null) return read(match, settings);
  }
  return undefined;
}

/** The number in a token such as "1,500", "2.5", "3rd" or "'98". */
export function numberOfDigits(token: string, { decimalMark }: Settings): number | undefined {
  const isDecimal = decimalMark === "." || /^\d\d?\.\d\d$/.test(token);
  const digits = isDecimal ? token.replace(/[^\d.]|\.$/g, "") : token.replace(/[^\d,]/g, "").replace(",", ".");
  return digits.length > MOST_DIGITS ? undefined : Number(digits);
}
