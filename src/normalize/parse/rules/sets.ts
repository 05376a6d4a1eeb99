// What recurs.
import { type Fields, find, intersect, type Operation, period, type Tree } from "../../tree.js";
import { rule } from "../grammar.js";
import { type Count, type Item, periodOf } from "../item.js";

function every(of: Tree | undefined, quant?: string, freq?: string): Item {
  return { set: { op: "every", of, quant, freq } };
}

const recurring = (fields: Fields): Item => every(find(fields));
const timesOf = ({ value }: Count): string => `${value ?? "X"}X`;

/** "Every Monday" and "at 9 am" make one set, and so do "daily" and "at 9 am". */
function narrowed(set: Operation<"every">, when: Tree): Item | undefined {
  if (when.op !== "find" || when.within !== undefined || set.of === undefined) return undefined;
  const plain = set.of.op === "period" && set.of.amounts.length === 1 && set.of.amounts[0].count === 1;
  const of = plain ? when : intersect(set.of, when);
  return of && { set: { ...set, of } };
}

export const SETS = [
  rule("<count> to|or|- <count> times|x", () => ({ times: {} })),
  rule("once or <times>", () => ({ times: {} })),
  rule("<count> times|x|occasions|occasion", (times) => ({ times })),
  rule("once <period>", (length) => every(length, undefined, "1X")),
  rule("<times> in|per|every? <period>", (times, length) => every(length, undefined, timesOf(times))),
  rule("<number> - <rate>", (count, unit) => every(periodOf(count, unit))),
  rule("^ <number> <rate>", (count, unit) => every(periodOf(count, unit))),
  rule("<rate>", (unit) => every(periodOf(1, unit))),
  rule("every <period>", (length) => every(length, "EVERY")),
  rule("every <nth>", ({ n, unit }) => every(period(n, unit), "EVERY")),
  rule("every <working> day", () => every(period(1, "day"), "EVERY")),
  rule("every weekend", () => every(find({ weekend: true }), "EVERY")),
  rule("every <unit>", (unit) => every(periodOf(1, unit), "EVERY")),
  rule("every <number> <weekday>", (count) => every(period(count, "week"), "EVERY")),
  rule("every <number> <part>", (count) => every(period(count, "day"), "EVERY")),
  rule("per <unit>", (unit) => every(periodOf(1, unit))),
  rule("per <period>", (length) => every(length)),
  rule("<period> intervals|basis", (length) => every(length)),
  rule("<times> <set>", (times, set) => ({ set: { ...set, freq: timesOf(times) } })),
  rule("once <set>", (set) => ({ set: { ...set, freq: "1X" } })),
  rule("once in <period>", (length) => every(length, undefined, "1X")),
  rule("^ weekends $", () => recurring({ weekend: true })),
  rule("^ on? <weekday> plural:<part>", (weekday, part) => recurring({ weekday, part })),
  rule("^ on? plural:<weekday>", (weekday) => recurring({ weekday })),
  rule("^ in|at? the? plural:<part> $", (part) => recurring({ part })),
  rule("^ in? the? plural:<season> $", (season) => recurring({ season })),
];

/** How often, as in "three days a week": 3D in each P1W. */
function share({ amounts: [{ count, unit }] }: Operation<"period">, of: Tree | undefined): Item | false {
  const code = { day: "D", hour: "H", week: "W", month: "M" }[unit as string];
  return every(of, undefined, code && `${count ?? "X"}${code}`);
}

export const SETS_OF_DATES = [
  rule("every <date>", (when) => when.op === "find" && !when.within && every(when, "EVERY")),
  rule("<set> at|on|in? <date>", narrowed),
  rule("<date> of? <set>", (when, set) => narrowed(set, when)),
  // No value says "the first Monday", so the set keeps only how often it comes.
  rule("the? <nthOf> <set>", (_nth, set) => ({ set: { ...set, freq: "1X" } })),
  rule("<period> <set>", (length, set) => share(length, set.of)),
  rule("<period> <period>", (length, of) => of.amounts.length === 1 && of.amounts[0].count === 1 && share(length, of)),
  rule("^ <count> to|-? <count>? <set>", (low, high, set) => ({ set: { ...set, freq: timesOf(high ? {} : low) } })),
  rule("every of <period>", (length) => every(length, "EACH")),
  rule("^ on? a? <set> basis", (set) => ({ set })),
  rule("<bound> <set>", (mod, set) => ({ set: { ...set, mod } })),
  rule("^ x|times <number> $", (value) => ({ times: { value } })),
  rule("^ <times> $", (times) => every(undefined, undefined, timesOf(times))),
];
