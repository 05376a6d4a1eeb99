// Dates that are written out, and parts that are named by their place.
import { OPPOSITE } from "../format/seasons.js";
import { dayAndMonth, timeOfDigits } from "../scan/digits.js";
import { either, enclosing, type Fields, find, intersect, type TimeTree, year } from "../tree.js";
import { type Definition, operation } from "./operation.js";

const inRange = (number: number, least: number, most: number): boolean =>
  Number.isInteger(number) && number >= least && number <= most;

const field = (name: "month" | "day" | "weekday" | "week" | "quarter" | "half", most: number): Definition =>
  operation(["number"], "time", (number) => inRange(number, 1, most) && find({ [name]: number }));

export const fieldsOf = (time: TimeTree): Fields => (time.op === "find" ? time.fields : {});

function yearOf(number: number): TimeTree | false {
  return inRange(number, 0, 9999) && year(number, "year", number < 100 ? 2 : number < 1000 ? 3 : undefined);
}

/** `era` is -1 before Christ. */
function nthOfEra(grain: "century" | "millennium", years: number): Definition {
  return operation(["number", "number?"], "time", (n, era) => {
    return inRange(n, 1, 9999 / years) && year(era === -1 ? years - years * n : years * n - years + 1, grain);
  });
}

function isYear(time: TimeTree): boolean {
  if (time.op === "either") return isYear(time.otherwise);
  if (time.op === "shift") return time.by.at(-1)?.unit === "year";
  return time.op === "year" ? time.grain === "year" : time.op === "enclosing" && time.unit === "year";
}

/** The second end of "Oct 24-26" or "1990-95". */
function endLike(other: TimeTree, number: number): TimeTree | false {
  if (other.op === "year") return number < 100 && year(other.year - (other.year % 100) + number);
  return (
    other.op === "find" && other.fields.day !== undefined && { ...other, fields: { ...other.fields, day: number } }
  );
}

const isDate = (time: TimeTree): boolean => !["period", "every", "ref", "between"].includes(time.op);

export const CALENDAR = {
  month: field("month", 12),
  day: field("day", 31),
  weekday: field("weekday", 7),
  week: field("week", 53),
  quarter: field("quarter", 4),
  half: field("half", 2),
  season: operation(["season"], "time", (season, { settings }) =>
    find({ season: settings.southernSeasons ? OPPOSITE[season] : season }),
  ),
  part: operation(["part"], "time", (part) => find({ part })),
  /** Below 100 it lacks its century, and below 1000 its era. */
  year: operation(["number"], "time", yearOf),
  decade: operation(
    ["number"],
    "time",
    (n) => inRange(n, 0, 9999) && year(n, "decade", n < 100 ? 2 : n < 1000 ? 3 : undefined),
  ),
  century: nthOfEra("century", 100),
  millennium: nthOfEra("millennium", 1000),
  inEra: operation(["time", "number?"], "time", (time, era) => {
    if (era === undefined) return time;
    return time.op === "year" && time.year >= 1 && year(era === 1 ? time.year : 1 - time.year, time.grain);
  }),
  /** Digits such as "3/14" or "2/98" as a date. */
  written: operation(["text"], "time", (text, { settings }) => timeOfDigits(text, settings)),
  /** A day and a month, in the order that the document or the language uses. */
  dayAndMonth: operation(["number", "number"], "time", (first, second, { settings }) => {
    const fields = dayAndMonth(first, second, settings.dayFirst);
    return fields && find(fields);
  }),
  /** The quarter that runs from one month to another. */
  quarterFrom: operation(["time", "time"], "time", (from, to) => {
    const [first = 0, last = 0] = [fieldsOf(from).month, fieldsOf(to).month];
    return last % 3 === 0 && last === first + 2 && find({ quarter: last / 3 });
  }),
  /** Half of a year has a value of its own. Half of anything else is its start or end. */
  halfOf: operation(["number", "time"], "time", (half, of) => {
    if (!inRange(half, 1, 2)) return false;
    return isYear(of) ? intersect(find({ half }), of) : { ...of, mod: half === 1 ? "START" : "END" };
  }),
  /** The year that a holiday opens, if it falls on 1 January: "the new year" is a year, where New Year is a day. */
  yearStarting: operation(["time"], "time", (time) => {
    const { month, day } = fieldsOf(fieldsOf(time).holiday?.date ?? time);
    return month === 1 && day === 1 && enclosing("year", time);
  }),
  both: operation(["time", "time?"], "time", (a, b) => (b === undefined ? a : intersect(a, b))),
  enclosing: operation(["unit", "time"], "time", (unit, of) => unit !== "fortnight" && enclosing(unit, of)),
  /** A negative number counts from the end. */
  nth: operation(
    ["number", "unit", "time"],
    "time",
    (n, unit, of) => Number.isInteger(n) && unit !== "fortnight" && { op: "nth", n, unit, of },
  ),
  nthWeekday: operation(["number", "time", "time"], "time", (n, day, of) => {
    const { weekday } = fieldsOf(day);
    return Number.isInteger(n) && weekday !== undefined && { op: "nth", n, unit: "day", weekday, of };
  }),
  nthWorkingDay: operation(
    ["number", "time"],
    "time",
    (n, of) => Number.isInteger(n) && { op: "nth", n, unit: "day", working: true, of },
  ),
  /** A day that the moon or another calendar sets: `easter`, `orthodox-easter`, or a calendar that Intl knows. */
  feast: operation(["text", "text?", "number?"], "time", (calendar, month, day) => {
    const known = ["easter", "orthodox-easter", ...Intl.supportedValuesOf("calendar")];
    return known.includes(calendar) && { op: "feast", calendar, month, day };
  }),
  between: operation(["time", "time"], "time", (from, to) => isDate(from) && isDate(to) && { op: "between", from, to }),
  /** The second end of a range: the winter of "1941/42" is that of 1942. */
  lastOf: operation(["time"], "time", (range) => range.op === "between" && range.to),
  /** A range whose second end is only a number. */
  upTo: operation(["time", "number"], "time", (from, number) => {
    const to = endLike(from, number);
    return to && { op: "between", from, to };
  }),
  /** A range whose first end is only a number. */
  downFrom: operation(["number", "time"], "time", (number, to) => {
    const from = to.op === "find" && endLike(to, number);
    return from && { op: "between", from, to };
  }),
  /** The first time where the condition holds in the text, and otherwise the second. */
  if: operation(["condition", "time", "time"], "time", either),
  /** A time expression that TIMEX3 has no value for, with the reason. */
  unvalued: operation(["text"], "time", (reason) => ({ op: "unvalued", reason })),
};
