// Days of a stay, and gestational age. Dosing shorthand needs no rules: phrases.txt spells it out.
import { type ClinicalEvent, either, period, step, type Tree } from "../../tree.js";
import { rule } from "../grammar.js";
import type { Item, Kinds } from "../item.js";

/** The day of an operation is day 0, but the first day in hospital or of life is day 1. */
export function nthSince(event: ClinicalEvent, n: number, unit: Kinds["unit"] = "day"): Tree {
  const from: Tree = { op: "anchor", to: event };
  if (unit === "fortnight") return step(from, 2 * n, "week");
  return step(from, event === "surgery" || event === "discharge" ? n : Math.max(0, n - 1), unit);
}

function weeksAndDays(weeks: number, days: number): Item | false {
  const amounts = [...period(weeks, "week").amounts, ...(days > 0 ? period(days, "day").amounts : [])];
  return days < 7 && { period: { op: "period", amounts } };
}

export const CLINICAL = [
  rule("postoperative <unit> number|no? <number>", (unit, n) => ({ date: nthSince("surgery", n, unit) })),
  rule("<ordinal> postoperative <unit>", (n, unit) => ({ date: nthSince("surgery", n, unit) })),
  rule("day <number> postoperative", (n) => ({ date: nthSince("surgery", n) })),
  rule("hospital <unit> number|no? <number>", (unit, n) => ({ date: nthSince("admission", n, unit) })),
  rule("<ordinal> hospital|inpatient <unit>", (n, unit) => ({ date: nthSince("admission", n, unit) })),
  rule("day of life <number>", (n) => ({ date: nthSince("birth", n) })),
  rule("day <number> <after> the? <event>", (n, _after, to) => ({ date: step({ op: "anchor", to }, n, "day") })),
  rule("<ordinal> <unit> <after> the? <event>", (n, unit, _after, to) => {
    return unit !== "fortnight" && { date: step({ op: "anchor", to }, n, unit) };
  }),
  rule("day <number> of the? <event>", (n, event) => ({ date: nthSince(event, n) })),
  rule("<ordinal> <unit> of the? <event>", (n, unit, event) => ({ date: nthSince(event, n, unit) })),
  rule("^ on|at? the? day|date|time of the? <event>", (event) => ({ date: nthSince(event, 0) })),
  rule("the? <part> of the? <event>", (part, event) => ({
    date: { op: "find", fields: { part }, within: nthSince(event, 0) },
  })),
  rule("^ on|at? the? <event> day|date? $", (event) => ({ date: nthSince(event, 0) })),

  rule("<number> + <number> gestation? weeks|week|wks|wk|w", weeksAndDays),
  rule("<number> weeks|week|wks|wk|w + <number> days|day|d?", weeksAndDays),
  rule("^ <number> + <number> $", (weeks, days) => weeks <= 45 && weeksAndDays(weeks, days)),
  rule(
    "<number> and? <pair> weeks|week|wks|wk|w",
    (weeks, [days, , of]) => of === "7" && weeksAndDays(weeks, Number(days)),
  ),
  rule("<ordinal> gestation week|weeks", (n) => ({ period: period(n, "week") })),
  rule("<ordinal> week of gestation", (n) => ({ period: period(n, "week") })),
  rule("gestation week <number>", (n) => ({ period: period(n, "week") })),

  // In a note, q6 is every six hours, and Q2 is seldom a quarter.
  rule("^ every <digits> $", (digits) => {
    const hours: Tree = { op: "every", of: period(Number(digits), "hour"), quant: "EVERY" };
    const quarter: Tree = { op: "find", fields: { quarter: Number(digits) } };
    return (
      Number(digits) >= 1 &&
      Number(digits) <= 72 && { whole: Number(digits) > 4 ? hours : either("clinical", hours, quarter) }
    );
  }),
  rule("<period> follow up", (length) => ({ period: length })),

  // British notes write three weeks as 3/52, and after "for", three days as 3/7 and three months as 3/12.
  rule("<pair>", ([count, slash, of]) => slash === "/" && of === "52" && { period: period(Number(count), "week") }),
  rule("^ <pair> $", ([count, slash, of]) => {
    if (slash !== "/" || (of !== "7" && of !== "12") || Number(count) > 12 || Number(count) < 1) return undefined;
    const day: Tree = { op: "find", fields: { month: Number(count), day: Number(of), order: "month-first" } };
    return {
      whole: either("clinical", either("spanning", period(Number(count), of === "7" ? "day" : "month"), day), day),
    };
  }),
];
