// Parts that are named by their place: the third quarter, the 19th century, the last Friday of the month.
import { find, year } from "../../tree.js";
import { rule } from "../grammar.js";
import { date, type Item, periodOf } from "../item.js";

const quarter = (n: number): Item | undefined => date(n >= 1 && n <= 4 && find({ quarter: n }));
const half = (n: number): Item | undefined => date(n >= 1 && n <= 2 && find({ half: n }));

export const POSITIONS = [
  rule("<ordinal> fiscal? quarter|quarters|qtr|q", quarter),
  rule("<year> quarter|period", (within) => date(find({ quarter: "reported" }, within))),
  rule("final fiscal? quarter", () => quarter(4)),
  // "Q" is read as "every", for the sake of q6h. With no unit after it, it names a quarter.
  rule("every <digits> <year>", (n, within) => date(/^[1-4]$/.test(n) && find({ quarter: Number(n) }, within))),
  rule("<ordinal> fiscal? half", half),
  rule("last|latter|final half", () => half(2)),
  rule("first six months of", () => half(1)),
  rule("first two quarters of", () => half(1)),
  rule("h <digits>", (n) => half(Number(n))),
  rule("^ <digits> h <year>", (n, within) => date(/^[12]$/.test(n) && find({ half: Number(n) }, within))),
  rule("^ week|wk|w|cw <number>", (week) => date(find({ week }))),

  rule("<ordinal> century|centuries|c <era>?", (n, era) => {
    return n >= 1 && n < 100 && { year: year(era === -1 ? 100 - 100 * n : 100 * n - 99, "century") };
  }),
  rule("<ordinal> millennium <era>?", (n, era) => {
    return n >= 1 && n < 10 && { year: year(era === -1 ? 1000 - 1000 * n : 1000 * n - 999, "millennium") };
  }),

  rule("<ordinal> <weekday> of|in", (n, weekday) => ({ nthOf: { n, unit: "day", weekday } })),
  rule("last|final <weekday> of|in", (weekday) => ({ nthOf: { n: -1, unit: "day", weekday } })),
  rule("last|final <unit> of|in", (unit) => unit !== "fortnight" && { nthOf: { n: -1, unit } }),
  rule("<month> <day> weekend", (month, day) => date(find({ month, day, weekend: true }))),
  rule("penultimate <unit> of|in", (unit) => unit !== "fortnight" && { nthOf: { n: -2, unit } }),
  rule("first plural:<unit>", (unit) => ({ period: periodOf(undefined, unit) })),
  rule("the week of", () => ({ unitOf: "week" })),
  rule("the weekend of", () => ({ unitOf: "weekend" })),
  rule("<ordinal> <working> day", (n) => ({ nth: { n, unit: "day", working: true } })),
  rule("last <working> day of|in", () => ({ nthOf: { n: -1, unit: "day", working: true } })),
  rule("<ordinal> <unit>", (n, unit) => unit !== "fortnight" && { nth: { n, unit } }),
  rule("^ on? the? day|d <number>", (n) => ({ nth: { n, unit: "day" } })),
  rule("<nth> of|in", (nthOf) => ({ nthOf })),
];
