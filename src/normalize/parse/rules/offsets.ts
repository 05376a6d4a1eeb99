// So long before or after something.
import { type Amount, either, find, NOW, type Operation, ref, TEXT, type Tree } from "../../tree.js";
import { rule } from "../grammar.js";
import { date, type Item, type Topic } from "../item.js";
import { directed } from "./relative.js";

type Period = Operation<"period">;

/** A decade ago is a year, where the last decade is a decade. */
function inYears({ count = 0, ...amount }: Amount): Amount {
  const years = { decade: 10, century: 100, millennium: 1000 }[amount.unit as string];
  return years === undefined ? { ...amount, count } : { count: count * years, unit: "year" };
}

export function shifted({ amounts, mod }: Period, sign: 1 | -1, from: Tree, exact = false): Tree {
  if (amounts.length === 0 || amounts.some(({ count }) => count === undefined)) {
    return ref(sign < 0 ? "PAST_REF" : "FUTURE_REF");
  }
  // More than a year ago is in last year or before it, and less than a year ago in last year or after it.
  const beyond = mod === "MORE_THAN" ? sign : mod === "LESS_THAN" ? -sign : 0;
  return {
    op: "shift",
    from,
    by: amounts.map(inYears),
    sign,
    exact,
    mod: beyond === 0 ? mod && "APPROX" : beyond < 0 ? "ON_OR_BEFORE" : "ON_OR_AFTER",
  };
}

/** In a financial report, a year earlier is the same quarter of the year before. */
export function earlier(length: Period, from: Tree): Item {
  const tree = shifted(length, -1, from);
  const [{ count, unit } = { count: 0, unit: "" }] = length.amounts;
  if (length.amounts.length !== 1 || count !== 1 || unit !== "year") return { date: tree };
  const lastYear = shifted(length, -1, from === TEXT ? either("reporting", NOW, TEXT) : from);
  return { date: either("reporting", shifted(length, -1, find({ quarter: "reported" }), true), lastYear) };
}

/** Where the text does not date the occasion, a narrative has just told of it. Elsewhere only the length is known. */
function around(length: Period, sign: 1 | -1, { event }: Topic): Item {
  const undated = either("narrative", shifted(length, sign, TEXT), length);
  if (event === undefined) return { whole: undated };
  return { whole: either(`dated ${event}`, shifted(length, sign, { op: "anchor", to: event }), undated) };
}

export const OFFSETS = [
  rule("<period> <before> <date>", (length, _before, from) => date(shifted(length, -1, from, true))),
  rule("<period> <after> <date>", (length, _after, from) => date(shifted(length, 1, from, true))),
  rule("<period> from <date>", (length, from) => date(shifted(length, 1, from, true))),
  rule("<period> <before> the? <event> $", (length, _before, event) => around(length, -1, { event, timeless: true })),
  rule("<period> <after> the? <event> $", (length, _after, event) => around(length, 1, { event, timeless: true })),
  rule("<period> postoperative $", (length) => around(length, 1, { event: "surgery", timeless: true })),
  rule("<period> <before> <occasion>", (length, _before, occasion) => around(length, -1, occasion)),
  rule("<period> <after> <occasion>", (length, _after, occasion) => around(length, 1, occasion)),
  rule("<period> <before> that|this|then?", (length) => earlier(length, TEXT)),
  rule("<period> <after> that|this|then?", (length) => date(shifted(length, 1, TEXT))),
  rule("<period> on $", (length) => date(shifted(length, 1, TEXT))),
  rule("<period> from now", (length) => date(shifted(length, 1, NOW))),
  rule("<period> hence|away|ahead|out", (length) => date(shifted(length, 1, NOW))),
  rule("^ in <period> $", (length) => date(shifted(length, 1, NOW))),
  rule("^ after <period> $", (length) => ({ period: length })),
  rule("<date> <before> <date>", (tree, _before, from) => directed("last", tree, from)),
  rule("<date> <after> <date>", (tree, _after, from) => directed("next", tree, from)),
  rule("<date> <before> $", (tree) => directed("last", tree, TEXT)),
  rule("<date> <after> $", (tree) => directed("next", tree, TEXT)),
];
