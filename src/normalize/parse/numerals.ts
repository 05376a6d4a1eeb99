// The meanings of tokens that hold digits.
import { type Clock, type Fields, find, type Tree, year, type Zone } from "../tree.js";
import { type Item, numberItem } from "./item.js";

/** More digits than this could not be counted exactly. */
const MOST_DIGITS = 15;

/** Undefined for a time that no clock shows, such as 25:61. */
export function clockOf(hour: number, minute: number, settled: boolean, second?: number): Clock | undefined {
  const real = (hour < 24 && minute < 60 && (second ?? 0) < 60) || (hour === 24 && minute === 0 && !second);
  return real ? { hour, minute, second, settled: settled || hour === 0 || hour > 12 } : undefined;
}

export function yearOf(digits: string): Tree | undefined {
  if (digits.length === 2) return year(Number(digits), "year", 2);
  return digits.length === 4 ? year(Number(digits)) : undefined;
}

/** A day and a month in either order. Where both orders are possible, `order` is the one to assume. */
export function dayAndMonth(first: number, second: number, order: Fields["order"]): Fields | undefined {
  if (Math.min(first, second) < 1 || Math.min(first, second) > 12 || Math.max(first, second) > 31) return undefined;
  if (first > 12) return { month: second, day: first };
  return second > 12 || first === second ? { month: first, day: second } : { month: first, day: second, order };
}

function numericDate(a: string, separator: string, b: string, c: string): Tree | undefined {
  if (a.length === 4) return c.length <= 2 ? find({ month: Number(b), day: Number(c) }, yearOf(a)) : undefined;
  const fields = dayAndMonth(Number(a), Number(b), separator === "." ? "day-first" : "month-first");
  const within = yearOf(c);
  return fields && within && find(fields, within);
}

function zoneOf(offset: string, name?: string): Zone | undefined {
  const [, sign, hours, minutes = "00"] = /([+-])(\d\d?):?(\d\d)?$/.exec(offset) as RegExpExecArray;
  const rule = `${sign}${hours.padStart(2, "0")}:${minutes}`;
  return Number(hours) <= 14 && Number(minutes) < 60 ? { name: name ?? rule, rule } : undefined;
}

function timeItem([token, hour, minute, second, fraction, offset]: RegExpExecArray): Item | undefined {
  const settled = token[0] === "t" || hour[0] === "0" || offset !== undefined;
  const shown = clockOf(Number(hour), Number(minute ?? 0), settled, second === undefined ? undefined : Number(second));
  const clock = shown && fraction ? { ...shown, fraction } : shown;
  if (clock === undefined || offset === undefined) return clock && { clock };
  const zone = zoneOf(offset);
  return zone && { date: find({ clock, zone }) };
}

function decadeItem(digits: string): Item | undefined {
  const number = Number(digits);
  if (digits.length === 2) return { decade: number };
  const grain = number % 100 === 0 && number < 2000 && digits.length === 4 ? "century" : "decade";
  return digits.length > 4 ? undefined : { year: year(number, grain, digits.length === 3 ? 3 : undefined) };
}

function pairItem([token, first, separator, second]: RegExpExecArray): Item {
  const pair = [first, separator, second] as const;
  if (separator === ".") return { pair, count: { value: Number(token) } };
  const proper = Number(first) < Number(second) && Number(second) <= 4;
  return { pair, count: proper ? { value: Number(first) / Number(second), fractional: true } : undefined };
}

const FORMS: readonly (readonly [RegExp, (match: RegExpExecArray) => Item | undefined])[] = [
  [/^(\d+)([-/.])(\d+)\2(\d+)$/, ([, a, separator, b, c]) => ({ date: numericDate(a, separator, b, c) })],
  [/^(?=t|\d+:)t?(\d\d?)(?::?(\d\d))?(?::?(\d\d))?(?:[.,](\d+))? ?([+-].+)?$/, timeItem],
  [/^'?(\d+)'?s$/, ([, digits]) => decadeItem(digits)],
  [/^'(\d\d)$/, ([, digits]) => ({ year: yearOf(digits) })],
  [/^(\d{0,9})([./])(\d{1,6})$/, pairItem],
  [/^(\d{4})-(\d\d)$/, ([, digits, month]) => ({ date: find({ month: Number(month) }, yearOf(digits)) })],
  [
    /^(\d{4})-?w(\d\d)-?([1-7])?$/,
    ([, digits, week, day]) => ({
      date: find({ week: Number(week), ...(day && { weekday: Number(day) }) }, yearOf(digits)),
    }),
  ],
  [/^[\d,]{1,15}$/, ([token]) => ({ count: { value: Number(token.replaceAll(",", "")) } })],
  [/^(?:utc|gmt) ?[+-]/, ({ input }) => ({ zone: zoneOf(input, input.toUpperCase().replace(" ", "")) })],
];

/** A token that is no date, time or number gives an item with no meaning, which no rule will take. */
export function numeralItem(token: string): Item {
  if (/^\d+$/.test(token)) return token.length > MOST_DIGITS ? {} : numberItem(Number(token), token);
  for (const [form, itemOf] of FORMS) {
    const match = form.exec(token);
    if (match !== null) return itemOf(match) ?? {};
  }
  return {};
}
