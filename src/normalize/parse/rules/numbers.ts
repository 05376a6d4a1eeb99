import { year } from "../../tree.js";
import { rule } from "../grammar.js";
import { type Item, ordinalItem, spelledItem } from "../item.js";
import { lengthOf } from "./periods.js";

function spelledYear(century: number, rest: number): Item | false {
  return century >= 13 && century <= 20 && rest < 100 && { year: year(100 * century + rest) };
}

export const NUMBERS = [
  rule("<digits> st|nd|rd|th", (digits) => ordinalItem(Number(digits))),
  // Alone, "a thirty-second" is a length of time.
  rule("^ a? <round> second $", ({ value }) => ({
    period: { op: "period", amounts: [{ count: value, unit: "second" }] },
  })),
  rule("<round> <spelled>", ({ value, room }, rest) => room === 10 && rest < 10 && spelledItem(value + rest)),
  rule("<round> and? <ordinal>", ({ value, room }, rest) => rest < room && ordinalItem(value + rest)),
  rule("half a <scale>", (scale) => spelledItem(scale / 2)),
  rule("<count> <scale>", ({ value }, scale) => {
    if (value === undefined) return { count: {} };
    return value < 1000 && spelledItem(Math.round(value * scale), scale);
  }),
  rule("<scale>", (scale) => spelledItem(scale, scale)),
  rule("<round> and? <spelled>", ({ value, room }, rest) => {
    return room > 12 && rest < room && spelledItem(value + rest, rest % 100 === 0 ? 100 : 0);
  }),
  rule("<spelled> oh|o <spelled>", (century, rest) => rest < 10 && spelledYear(century, rest)),
  rule("<spelled> <spelled>", (century, rest) => rest >= 10 && spelledYear(century, rest)),
  rule("<spelled> <decade>", (century, decade) => ({ year: year(100 * century + decade, "decade") })),
  rule("<number> and a? half", (whole) => ({ count: { value: whole + 0.5, fractional: true } })),
  rule("<number> and a quarter", (whole) => ({ count: { value: whole + 0.25, fractional: true } })),
  rule("<number> and|-? <count> <unit>", (whole, { value, fractional }, unit) => {
    return fractional && value !== undefined && value < 1 && lengthOf({ value: whole + value, fractional }, unit);
  }),
  rule("a <count>", (count) => count.value === undefined && { count }),
];
