import { at, InputError, type Place } from "../../base/errors.js";
import type { ReadContext } from "./format.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const ISO = /^\d{4}-\d\d-\d\d(T([01]\d|2[0-4])(:[0-5]\d(:([0-5]\d|60)(\.\d+)?)?)?(Z|[+-]\d\d(:?\d\d)?)?)?$/;
const CLOCK =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
/** As in "May 10 09:00:00 +0000 2024", which Twitter and C programs write. */
const YEAR_LAST = /^([a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/i;

const pad = (number: number | string): string => String(number).padStart(2, "0");

function calendarDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = year >= 1000 && year <= 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? `${year}-${pad(month)}-${pad(day)}` : undefined;
}

/** Two-digit years follow POSIX: 69 to 99 are in the 1900s. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length !== 2 ? year : year + (year < 69 ? 2000 : 1900);
}

function readDay(written: string, dayFirst: boolean): string | undefined {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(written);
  const fields = compact?.slice(1) ?? written.replace(/(?<=\d)(st|nd|rd|th)\b| of\b/gi, "").match(/[a-z]+|\d+/gi) ?? [];
  if (fields.length !== 3) return undefined;
  const named = fields.findIndex((field) => /^[a-z]{3}/i.test(field));
  if (named !== -1) {
    const month = MONTHS.findIndex((name) => name.startsWith(fields[named].toLowerCase())) + 1;
    const [first, second] = fields.toSpliced(named, 1);
    const [year, day] = first.length === 4 ? [first, second] : [second, first];
    return calendarDate(fullYear(year), month, Number(day));
  }
  const [a, b, c] = fields;
  if (a.length === 4) return calendarDate(Number(a), Number(b), Number(c));
  return calendarDate(fullYear(c), Number(dayFirst ? b : a), Number(dayFirst ? a : b));
}

/** A date, perhaps with a time, in ISO 8601; or undefined if it is not one when read in this order. */
export function isoDate(written: string, dayFirst: boolean): string | undefined {
  if (written.length > 80) return undefined;
  const text = written.trim().replace(/\s+/g, " ").replace(WEEKDAY, "").replace(YEAR_LAST, "$1 $3 $2");
  if (ISO.test(text))
    return calendarDate(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8, 10))) && text;
  const clock = CLOCK.exec(text);
  const day = readDay(text.slice(0, clock?.index), dayFirst);
  if (clock === null || day === undefined) return day;
  const [, hours, minutes, seconds, half, zone = ""] = clock;
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  if (hour > 24 || Number(minutes) > 59) return undefined;
  return `${day}T${pad(hour)}:${minutes}${seconds === undefined ? "" : `:${seconds}`}${zone.replace(/UTC|GMT|z/i, "Z")}`;
}

/** Reads a date on its own. One that reads two ways is an error, unless `dayFirst` settles it. */
export function readDate(written: string, dayFirst: boolean | undefined, place: () => Place): string | undefined {
  const plain = /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])$/.test(written) && written[0] !== "0";
  // Every month has these days, so the commonest form needs no calendar.
  if (plain) return written;
  if (ISO.test(written)) return isoDate(written, false);
  const [asMonthFirst, asDayFirst] = [isoDate(written, false), isoDate(written, true)];
  if (asMonthFirst === undefined || asDayFirst === undefined) return asMonthFirst ?? asDayFirst;
  if (dayFirst !== undefined || asMonthFirst === asDayFirst) return dayFirst ? asDayFirst : asMonthFirst;
  throw new InputError(
    `the date "${written}" may be ${asMonthFirst} or ${asDayFirst}. Give --day-first or --month-first.`,
    place(),
  );
}

/** A creation time from an annotation file. One that is not a full date is left out, with a warning. */
export function creationTime(
  written: string | undefined,
  context: ReadContext,
  place: () => Place,
): string | undefined {
  if (!written?.trim() || written === "XXXX-XX-XX") return undefined;
  const date = readDate(written, context.dayFirst, place);
  if (date === undefined) context.warn(at(place(), `the creation time "${written}" is not a date, so it is ignored.`));
  return date;
}

export interface DateCell {
  readonly written: string;
  readonly place: Place;
}

export function isBlankDate(written: string): boolean {
  return /^(|null|none|na|n\/a|nan|nat|\\N|-|#N\/A)$/i.test(written.trim());
}

/** Whether a date can only have the day first (true) or the month first (false). */
export function orderOf(written: string): boolean | undefined {
  if (written === "" || /^\d{4}-/.test(written)) return undefined;
  const [dayFirst, monthFirst] = [true, false].map((order) => isoDate(written, order) !== undefined);
  return dayFirst === monthFirst ? undefined : dayFirst;
}

/** Passes the order that a column of dates shows on to a text that may need it, unless the user has chosen one. */
export function withOrder(
  text: string,
  order: () => boolean | undefined,
  context: ReadContext,
): { readonly dayFirst?: boolean } {
  const dayFirst = context.dayFirst === undefined ? order() : undefined;
  return dayFirst !== undefined && /\d[./-]\d/.test(text) ? { dayFirst } : {};
}

/** Whether a column has the day first, if any of its dates shows it. */
export function evidentOrder(cells: readonly DateCell[]): boolean | undefined {
  const only = (dayFirst: boolean) => cells.find(({ written }) => orderOf(written) === dayFirst);
  const [dayFirst, monthFirst] = [only(true), only(false)];
  if (dayFirst === undefined || monthFirst === undefined) return dayFirst ? true : monthFirst ? false : undefined;
  const [earlier, later] = cells.filter((cell) => cell === dayFirst || cell === monthFirst);
  const has = (cell: DateCell): string => `has the ${cell === dayFirst ? "day" : "month"} first`;
  throw new InputError(
    `"${later.written}" ${has(later)}, but "${earlier.written}" on line ${earlier.place.line} ${has(earlier)}. Write the dates one way.`,
    later.place,
  );
}

/** Reads a column of creation times, all in the same order of day and month. */
export function readDateColumn(cells: readonly DateCell[], context: ReadContext): (string | undefined)[] {
  const dayFirst = evidentOrder(cells) ?? context.dayFirst;
  if (context.dayFirst !== undefined && dayFirst !== context.dayFirst) {
    context.warn(
      `${cells[0].place.file}: some dates can only have the ${dayFirst ? "day" : "month"} first, so all were read that way.`,
    );
  }
  let warned = false;
  return cells.map(({ written, place }) => {
    if (isBlankDate(written)) return undefined;
    const date = readDate(written, dayFirst, () => place);
    if (date === undefined) {
      const fix = /^\s*\d{5}([.,]\d+)?\s*$/.test(written)
        ? "It looks like a spreadsheet's day number: format the column as dates and export it again."
        : "Write it as 2024-05-10, leave it empty, or choose another --dct-column.";
      throw new InputError(`the creation time "${written.slice(0, 60)}" is not a date. ${fix}`, place);
    }
    if (!warned && !written.includes(date.slice(0, 4))) {
      context.warn(at(place, `years have two digits, so "${written}" was read as ${date}.`));
      warned = true;
    }
    return date;
  });
}
