// TIMEX3 values.
import { civilOf, daysOf, isoWeekOf, weekdayOf } from "../resolve/calendar.js";
import { CENTURY, CLOCK, DAY, MONTH, type Point, WEEK, WEEKDAY, YEAR } from "../resolve/point.js";
import type { Meaning } from "../resolve/resolve.js";
import { type Amount, isFiner, type Unit } from "../tree.js";
import { writtenDay } from "./days.js";

/** From here on, TIMEX3 and ISO 8601 write a day alike. */
const FIRST_DAY_AD = daysOf(1, 1, 1);
const TWO_DIGITS = Array.from({ length: 61 }, (_, number) => String(number).padStart(2, "0"));

/** For numbers up to 60. */
export const two = (number: number): string => TWO_DIGITS[number];

function yearText(year: number, unknown: number): string {
  if (unknown & YEAR) return "XXXX";
  if (year >= 1000 && !(unknown & CENTURY)) return `${year}`;
  const digits = String(year > 0 ? year : 1 - year).padStart(4, "0");
  return unknown & CENTURY ? `XX${digits.slice(2)}` : year > 0 ? digits : `BC${digits}`;
}

function weekText({ days, unknown }: Point): string {
  const { year, week } = isoWeekOf(days);
  return `${yearText(year, unknown)}-W${unknown & WEEK ? "XX" : two(week)}`;
}

export function clockText(seconds: number, withSeconds: boolean): string {
  const minutes = `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}`;
  return withSeconds ? `${minutes}:${two(seconds % 60)}` : minutes;
}

function timeText({ grain, part, seconds, fraction, unknown }: Point): string {
  if (grain === "day") return "";
  if (grain === "part") return `T${part}`;
  if (grain === "hour") return unknown & CLOCK ? "TXX" : `T${two(seconds / 3600)}`;
  if (unknown & CLOCK) return "TXX:XX";
  return `T${clockText(seconds, grain === "second")}${fraction === undefined ? "" : `.${fraction}`}`;
}

export function pointValue(point: Point): string {
  const { grain, unknown } = point;
  if (grain === "day" && unknown === 0 && point.days >= FIRST_DAY_AD) return writtenDay(point.days).date;
  const { year, month, day } = civilOf(point.days);
  const years = yearText(year, unknown);
  const ofYear = (text: string | number): string | number => (unknown & MONTH ? "X" : text);
  switch (grain) {
    case "millennium":
    case "century":
    case "decade":
      // The first century and decade AD start at year 0 here, which alone would read as 1 BC.
      return yearText(year === 0 ? 1 : year, unknown).slice(0, grain === "decade" ? -1 : grain === "century" ? -2 : -3);
    case "year":
      return years;
    case "half":
      return `${years}-H${ofYear(Math.ceil(month / 6))}`;
    case "quarter":
      return `${years}-Q${ofYear(Math.ceil(month / 3))}`;
    case "season":
      return month === 12 ? `${yearText(year + 1, unknown)}-WI` : `${years}-${["SP", "SU", "FA"][month / 3 - 1]}`;
    case "week":
      return weekText(point);
    case "weekend":
      return `${weekText(point)}-WE`;
  }
  const months = `${years}-${unknown & MONTH ? "XX" : two(month)}`;
  if (grain === "month") return months;
  if (unknown & DAY && !(unknown & WEEKDAY)) return `${weekText(point)}-${weekdayOf(point.days)}${timeText(point)}`;
  return `${months}-${unknown & DAY ? "XX" : two(day)}${timeText(point)}`;
}

/** Each unit's letter, and how many of that letter it is. TimeML corpora count decades and centuries in years. */
const CODES: Readonly<Record<Unit, readonly [string, number]>> = {
  millennium: ["Y", 1000],
  century: ["Y", 100],
  decade: ["Y", 10],
  year: ["Y", 1],
  half: ["M", 6],
  quarter: ["Q", 1],
  month: ["M", 1],
  week: ["W", 1],
  weekend: ["WE", 1],
  day: ["D", 1],
  hour: ["H", 1],
  minute: ["M", 1],
  second: ["S", 1],
};

export function periodValue(amounts: readonly Amount[]): string {
  if (amounts.length === 0) return "PXX";
  const { count: only = Number.NaN, unit: own } = amounts[0];
  if (amounts.length === 1 && Number.isInteger(only)) {
    return `${isFiner(own, "day") ? "PT" : "P"}${only * CODES[own][1]}${CODES[own][0]}`;
  }
  const totals = new Map<string, number>();
  for (const { count = Number.NaN, unit } of amounts) {
    const code = `${isFiner(unit, "day") ? "T" : ""}${CODES[unit][0]}`;
    totals.set(code, (totals.get(code) ?? 0) + count * CODES[unit][1]);
  }
  let value = "P";
  for (const [code, total] of totals) {
    if (code[0] === "T" && !value.includes("T")) value += "T";
    value += `${Number.isNaN(total) ? "X" : Number.isInteger(total) ? total : Number(total.toFixed(6))}${code.replace("T", "")}`;
  }
  return value;
}

export function timexValue(meaning: Meaning): string {
  if (meaning.kind === "point") return pointValue(meaning.point);
  if (meaning.kind === "period") return periodValue(meaning.amounts);
  if (meaning.kind === "ref") return meaning.value;
  return meaning.of === undefined ? (meaning.freq as string) : timexValue(meaning.of);
}

export function timexType(meaning: Meaning): string {
  if (meaning.kind === "point") return isFiner(meaning.point.grain, "day") ? "TIME" : "DATE";
  return meaning.kind === "period" ? "DURATION" : meaning.kind === "set" ? "SET" : "DATE";
}
