// Lengths of time.

import type { Tree, Unit } from "../../tree.js";
import { type Amount, either, enclosing, find, isFiner, NOW, type Operation, period, ref } from "../../tree.js";
import { rule } from "../grammar.js";
import { type Count, type Item, type Kinds, periodOf } from "../item.js";
import { shifted } from "./offsets.js";

type Period = Operation<"period">;

/** What a fraction of each unit is counted in. */
const SMALLER: Partial<Record<Unit, readonly [Unit, number]>> = {
  millennium: ["year", 1000],
  century: ["year", 100],
  decade: ["year", 10],
  year: ["month", 12],
  day: ["hour", 24],
  hour: ["minute", 60],
  minute: ["second", 60],
};

export function lengthOf({ value, fractional }: Count, named: Kinds["unit"]): Item {
  const plain = periodOf(value, named);
  const [{ count, unit }] = plain.amounts;
  const smaller = SMALLER[unit];
  if (!fractional || count === undefined || smaller === undefined) return { period: plain };
  const whole: Amount[] = count < 1 ? [] : [{ count: Math.floor(count), unit }];
  return {
    period: { op: "period", amounts: [...whole, { count: Math.round((count % 1) * smaller[1]), unit: smaller[0] }] },
  };
}

function plusHalf({ amounts }: Period): Item | false {
  const [{ count, unit }] = amounts;
  return amounts.length === 1 && count !== undefined && lengthOf({ value: count + 0.5, fractional: true }, unit);
}

function joined(a: Period, b: Period): Item | false {
  const [last, next] = [a.amounts[a.amounts.length - 1], b.amounts[0]];
  if (last.count === undefined || next.count === undefined) return false;
  return isFiner(next.unit, last.unit) && { period: { ...a, amounts: [...a.amounts, ...b.amounts] } };
}

const fraction = (value: number, unit: Kinds["unit"]): Item => lengthOf({ value, fractional: true }, unit);
const same = (length: Period): Item => ({ period: length });
const qualified = (mod: string, length: Period): Item => ({ period: { ...length, mod: length.mod ?? mod } });

/** "A year" alone is a rate after an amount, as in "$3 million a year", and a date in "it will open in a year". */
function alone(count: Count, unit: Kinds["unit"]): Tree {
  const length = lengthOf(count, unit).period as Period;
  return count.value === undefined ? length : either("ahead", shifted(length, 1, NOW), length);
}

export const PERIODS = [
  rule("^ a <unit> $", (unit) => ({
    whole: either("rate", { op: "every", of: periodOf(1, unit) }, alone({ value: 1 }, unit)),
  })),
  rule("^ one day $", () => ({
    whole: either("spanning", alone({ value: 1 }, "day"), either("future", ref("FUTURE_REF"), period(1, "day"))),
  })),
  rule("^ <count> <unit> $", (count, unit) => ({ whole: alone(count, unit) })),
  rule("a? half of? a? <unit>", (unit) => fraction(0.5, unit)),
  rule("three quarters of a <unit>", (unit) => fraction(0.75, unit)),
  rule("a? quarter of? a? hour", () => fraction(0.25, "hour")),
  rule("a? quarter of? a? century", () => fraction(0.25, "century")),
  rule("<pair> a <unit>", ([a, , b], unit) => a === "1" && b === "2" && fraction(0.5, unit)),
  rule("between? <count> to|or|and|- <count> <unit>", (_low, _high, unit) => same(periodOf(undefined, unit))),
  rule("<count> +|plus <unit>", ({ value }, unit) => qualified("EQUAL_OR_MORE", periodOf(value, unit))),
  rule("<count> or so <unit>", ({ value }, unit) => qualified("APPROX", periodOf(value, unit))),
  rule("<count> odd <unit>", ({ value }, unit) => qualified("APPROX", periodOf(value, unit))),
  rule("between? <count> to|or|and|- <count> <working> days", () => same(periodOf(undefined, "day"))),
  rule("<count> <working> day|days", ({ value }) =>
    same({ op: "period", amounts: [{ count: value, unit: "day", working: true }] }),
  ),
  rule("some <number> <unit>", (count, unit) => qualified("APPROX", periodOf(count, unit))),
  rule("<count> <unit>", (count, unit) => lengthOf(count, unit)),
  rule(
    "<count> <unknown>? previous|past|last|following|next|postoperative|gestation|fiscal|short|long? <unit>",
    (count, word, unit) => {
      // After "a" the word may be a number that is not known here, as in "a zillion years".
      return !(word !== undefined && count.value === 1) && lengthOf(count, unit);
    },
  ),
  rule("<number> ms|msec|millisecond|milliseconds", (count) => same(period(count / 1000, "second"))),
  rule("<count> nights", ({ value }) => same(period(value, "day"))),
  rule("<count> summers|winters", ({ value }) => same(period(value, "year"))),
  rule("<period> and a half", plusHalf),
  rule("<unit> and a half", (unit) => fraction(1.5, unit)),
  rule("<period> and? <period>", joined),
  rule("<period> or two|three", ({ amounts }) => same(period(undefined, amounts[0].unit))),
  rule("<period> or so", (length) => qualified("APPROX", length)),
  rule("<period> or less", (length) => qualified("EQUAL_OR_LESS", length)),
  rule("<period> or longer? $", (length) => qualified("EQUAL_OR_MORE", length)),
  rule("<period> long|old|time|period|duration|span|stretch|term|course|history|gestation|interval|window", same),
  rule("<period> of|in age|gestation|duration|length", same),
  rule("a? period|span|course|duration|age|aged|space|gestation of? <period>", same),
  rule("a <period>", same),
  rule("<bound> the? <period>", qualified),
  rule("^ the? age|aged of? <number> $", (age) => same(period(age, "year"))),
];

/** "The year" is the present one, but "the year ended June 30" is a length. */
function theUnit(unit: Kinds["unit"]): Item {
  if (unit === "weekend") return { date: find({ weekend: true }) };
  const length = periodOf(1, unit);
  if (unit === "fortnight" || isFiner(unit, "day")) return same(length);
  if (unit === "quarter") return { date: find({ quarter: "reported" }), period: length };
  return { date: either("ending", length, enclosing(unit, NOW)), period: length };
}

const SOME_TIME: Period = { op: "period", amounts: [] };

/** Units that no number has taken. */
export const LONE_UNITS = [
  rule("<unknown>? plural:<unit>", (_word, unit) => same(periodOf(undefined, unit))),
  rule("the fiscal? <unit>", theUnit),
  rule("the <unknown> <unit> <topic>", (_word, unit, { timeless }) => timeless && theUnit(unit)),
  rule("weekend|wkend|wknd", () => theUnit("weekend")),
  rule("quarter|period", () => theUnit("quarter")),
  rule("fiscal year", () => theUnit("year")),
  rule("<unit>", (unit) => same(periodOf(1, unit))),
  rule("^ a|some long|short|brief|lengthy|extended? while|time|period $", () => same(SOME_TIME)),
  rule("^ a long|short|brief|lengthy|extended? period|amount|length of time $", () => same(SOME_TIME)),
  rule("^ the? <ref> $", (value) => ({ whole: ref(value) })),
];
