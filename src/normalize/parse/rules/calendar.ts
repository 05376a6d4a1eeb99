// Dates that are written out.
import { either, enclosing, type Fields, find, type Tree, year } from "../../tree.js";
import { rule } from "../grammar.js";
import { date, type Item, type Kinds } from "../item.js";
import { dayAndMonth, yearOf } from "../numerals.js";
import { military } from "./clock.js";

function inEra(tree: Tree, era: number): Item | false {
  if (tree.op !== "year" || tree.year < 1 || tree.year > 9999) return false;
  return { year: year(era === 1 ? tree.year : 1 - tree.year, tree.grain) };
}

function pairDate([first, separator, second]: Kinds["pair"]): Tree | undefined {
  const [a, b] = [Number(first), Number(second)];
  if (second.length === 4) return a >= 1 && a <= 12 ? find({ month: a }, year(b)) : undefined;
  if (first.length === 4 && b > 12)
    return b === (a + 1) % 100 ? { op: "between", from: year(a), to: year(a + 1) } : undefined;
  if (first.length === 4) return find({ month: b }, year(a));
  if (separator === ".") return undefined;
  const fields = dayAndMonth(a, b, "month-first");
  if (fields !== undefined) return find(fields);
  // In 2/32 the second number is as likely a slip for a day as a year, but not in 2/98.
  return a >= 1 && a <= 12 && b >= 40 && second.length === 2 ? find({ month: a }, yearOf(second)) : undefined;
}

function compactDate(digits: string): Tree | false {
  const fields = { month: Number(digits.slice(4, 6)), day: Number(digits.slice(6)) };
  return digits.length === 8 && /^(1[89]|2[01])/.test(digits) && find(fields, yearOf(digits.slice(0, 4)));
}

function wholeYear(tree: Tree | undefined): Item | undefined {
  return tree && { year: tree };
}

/** Four digits alone are a year, or a time of day as soldiers and nurses write it. */
function yearOrTime(digits: string): Item | undefined {
  const clock = military(digits);
  if (clock === undefined) return undefined;
  const time = find({ clock });
  if (digits[0] === "0") return { date: time };
  const asYear = either("hour", time, year(Number(digits)));
  return { date: /^(?:1[89]|20)/.test(digits) ? asYear : either("clinical", time, asYear) };
}

export const CALENDAR = [
  rule("^ <digits> $", yearOrTime),
  // "The new year" is a year, where New Year is a day.
  rule("the <holiday> $", (holiday) => date(holiday.name === "New Year's Day" && enclosing("year", find({ holiday })))),
  rule("<holiday> week", (holiday) => date(enclosing("week", find({ holiday })))),
  rule("<number> <era>", (number, era) => inEra(year(number), era)),
  rule("<year> <era>", inEra),
  rule("ad <number>", (number) => inEra(year(number), 1)),
  rule("fiscal year? <year>", wholeYear),
  rule("fiscal year? <digits>", (digits) => wholeYear(yearOf(digits))),
  rule("<year> fiscal year", wholeYear),
  rule("year|years of? <year>", wholeYear),
  rule("the year <digits>", (digits) => digits.length === 3 && { year: year(Number(digits), "year", 3) }),
  rule("<month> <month> quarter", (first, last) =>
    date(last % 3 === 0 && last === first + 2 && find({ quarter: last / 3 })),
  ),
  rule("month of <month>", (month) => ({ month })),
  rule("<day> of? <month>", (day, month) => date(find({ month, day }))),
  rule("<month> the? <day>", (month, day) => date(find({ month, day }))),
  rule("<weekday> the? <day> $", (weekday, day) => date(find({ weekday, day }))),
  rule("<digits>", (digits) => date(compactDate(digits))),
];

const named = (fields: Fields): Item => ({ date: find(fields) });

/** Names that no longer phrase has taken. */
export const LONE_NAMES = [
  // The hyphen of "Monday-Friday" is gone by now.
  rule("^ the? <month> <month> period? $", (a, b) => ({
    whole: { op: "between", from: find({ month: a }), to: find({ month: b }) },
  })),
  rule("^ <weekday> <weekday> $", (a, b) => ({
    whole: { op: "between", from: find({ weekday: a }), to: find({ weekday: b }) },
  })),
  rule("<holiday> holiday|holidays?", (holiday) => named({ holiday })),
  rule("<month>", (month) => named({ month })),
  rule("<weekday>", (weekday) => named({ weekday })),
  rule("<season> season|months?", (season) => named({ season })),
  rule("<part>", (part) => named({ part })),
  rule("<clock>", (clock) => named({ clock })),
  rule("<year>", date),
  rule("<decade>", (decade) => date(year(decade, "decade", 2))),
  rule("<pair>", (pair) => date(pairDate(pair))),
];
