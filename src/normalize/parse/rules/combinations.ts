// Phrases that are built of whole dates.
import {
  either,
  enclosing,
  find,
  intersect,
  NOW,
  type Operation,
  period,
  ref,
  step,
  TEXT,
  type Tree,
  year,
} from "../../tree.js";
import { rule } from "../grammar.js";
import { date, type Item, type Kinds } from "../item.js";
import { clockOf, dayAndMonth, yearOf } from "../numerals.js";
import { nthSince } from "./clinical.js";
import { bareHour, military } from "./clock.js";
import { earlier, shifted } from "./offsets.js";
import { directed } from "./relative.js";

const modified = (mod: string, tree: Tree): Item => ({ date: { ...tree, mod } });
const same = (length: Operation<"period">): Item => ({ period: length });

/** Whether it is a day that "a week ago" can be counted from, as in "a week ago yesterday". */
function isDay(tree: Tree): boolean {
  return tree.op === "find" ? Object.keys(tree.fields).join() === "weekday" : tree.op !== "year";
}

function half(tree: Tree, of: Tree): Item | undefined {
  const isHalf = tree.op === "find" && tree.fields.half !== undefined;
  const isYear = of.op === "year" ? of.grain === "year" : of.op !== "find" && !("unit" in of && of.unit !== "year");
  return isHalf && !isYear ? modified(tree.fields.half === 1 ? "START" : "END", of) : undefined;
}

export const COMBINATIONS = [
  rule("<period> ago <date> $", (length, day) => date(isDay(day) && shifted(length, -1, day, true))),
  rule("<period> ago|back", (length) => earlier(length, NOW)),
  rule("this past <date>", (tree) => directed("last", tree)),
  rule("this? coming <date>", (tree) => directed("next", tree)),
  rule("the next <date>", (tree) => directed("next", tree, TEXT)),
  rule("the following <date>", (tree) => directed("next", tree, TEXT)),
  rule("previous|preceding|prior <date>", (tree) => directed("last", tree, TEXT)),
  rule("that|same same? <date>", (tree) => directed("this", tree, TEXT)),
  rule("last|past <date>", (tree) => directed("last", tree)),
  rule("next <date>", (tree) => directed("next", tree)),
  rule("this|current <date>", (tree) => directed("this", tree)),
  rule("fiscal <date>", (tree) => date(tree)),
  rule("the <date>", date),
  rule("the <period>", same),
  rule("<date> <zone>", (tree, zone) => date(intersect(find({ zone }), tree))),
  rule("<date> of <date>", half),
  rule("<date> of|in|on|at|t? <date>", (a, b) => date(intersect(a, b))),
  rule("<edge> to|or|and <edge> <date>", (_first, _second, tree) => modified("APPROX", tree)),
  rule("<edge> of|in|on? <date>", (mod, tree) => modified(mod, tree)),
  rule("<unitOf> <date>", (unit, of) => date(enclosing(unit, of))),
  rule("<nthOf> <date>", (nth, of) => date({ op: "nth", ...nth, of })),
  rule("<period> of|in <date>", same),
  rule("<period> or|and|to|- <period>", ({ amounts: [first] }) => first && same(period(undefined, first.unit))),
];

/** A number beside a date is its year or its time of day. */
function withNumber(tree: Tree, digits: string, follows: boolean): Item | undefined {
  const fields = tree.op === "find" ? tree.fields : {};
  const yearless = tree.op === "find" && tree.within === undefined;
  if (follows && yearless && (fields.month ?? fields.quarter ?? fields.half ?? fields.season) !== undefined) {
    // "March 32" is a slip for a day, and not the year 32.
    const slip = fields.month !== undefined && fields.day === undefined && Number(digits) < 40;
    const within = digits.length === 3 ? year(Number(digits), "year", 3) : yearOf(digits);
    return date(!slip && within && intersect(tree, within));
  }
  const clock = military(digits) ?? (fields.part && Number(digits) <= 12 && clockOf(Number(digits), 0, false));
  return date(clock && intersect(find({ clock }), tree));
}

function atHour(tree: Tree, hour: number): Item | undefined {
  const clock = bareHour(hour);
  return date(clock && intersect(find({ clock }), tree));
}

function loneNth({ n, unit }: Kinds["nth"]): Tree {
  if (unit !== "day") return either("dated admission", nthSince("admission", n, unit), period(1, unit));
  return either(
    "clinical",
    nthSince("admission", n),
    either("narrative", step(TEXT, n - 1, unit), enclosing(unit, NOW)),
  );
}

function between(from: Tree, to: Tree | undefined): Item | undefined {
  return to && { whole: { op: "between", from, to } };
}

/** The second end of "Oct 24-26" or "1990-95". */
function endLike(from: Tree, digits: string): Tree | undefined {
  if (from.op === "year" && digits.length === 2) return year(from.year - (from.year % 100) + Number(digits));
  return from.op === "find" && from.fields.day
    ? { ...from, fields: { ...from.fields, day: Number(digits) } }
    : undefined;
}

const sameTime = (tree: Tree): Item | undefined => date(tree.op === "shift" && { ...tree, exact: true });

const THEN = either("narrative", TEXT, ref("PAST_REF"));

/** The loosest readings, for what nothing else has taken. */
export const LEFTOVERS = [
  rule("every <digits>", (n) => date(/^[1-4]$/.test(n) && find({ quarter: Number(n) }))),
  rule("<digits> every <digits>?", (n, of) =>
    date(/^[1-4]$/.test(n) && find({ quarter: Number(n) }, of ? yearOf(of) : undefined)),
  ),
  rule("^ from|between? <date> to|until|and|- <digits> <date>? $", (from, digits, within) => {
    const start = within === undefined ? from : intersect(from, within);
    return start && between(start, endLike(start, digits));
  }),
  rule("^ from|between? <digits> to|until|and|- <date> $", (digits, to) => {
    const from = to.op === "find" ? endLike(to, digits) : undefined;
    return from && between(from, to);
  }),
  rule("^ from|between? <date> to|until|and|- <date> $", between),
  rule("<date> of? <digits>", (tree, digits) => withNumber(tree, digits, true)),
  rule("<digits> <date>", (digits, tree) => withNumber(tree, digits, false)),
  rule("<spelled> <date>", (hour, tree) => hour > 1 && tree.op === "find" && tree.fields.part && atHour(tree, hour)),
  rule("<date> at <number>", atHour),
  rule("<date> <meridiem>", (tree, half) => date(intersect(find({ part: half === "am" ? "MO" : "AF" }), tree))),
  rule("<date> last $", (tree) => directed("last", tree)),
  rule("<date> next $", (tree) => directed("next", tree)),
  rule("<date> or|and later|after|beyond", (tree) => modified("ON_OR_AFTER", tree)),
  rule("<date> onward|onwards|on $", (tree) => modified("ON_OR_AFTER", tree)),
  rule("<date> or earlier|before|sooner", (tree) => modified("ON_OR_BEFORE", tree)),
  rule("<date> or so", (tree) => modified("APPROX", tree)),
  rule("shortly|soon? <limit> <date>", modified),
  rule("<bound> <date>", (mod, tree) =>
    mod === "MORE_THAN" || mod === "EQUAL_OR_LESS" ? date(tree) : modified("APPROX", tree),
  ),
  rule("<period> to|ending|ended <date> $", same),
  rule("<date> holiday|holidays|season|time|date $", date),
  rule("<period> <topic>", same),
  rule("<unitOf> <topic>", (unit) => same(period(1, unit))),
  rule("a|the <unknown> <date> $", (_word, tree) =>
    date(tree.op === "find" && tree.fields.quarter !== undefined && tree),
  ),
  rule("<date> <topic>", (tree, { timeless }) => timeless && date(tree)),
  rule("<set> <topic>", (set, { timeless }) => timeless && { set }),
  rule("the|a? <nth> <topic>? $", (nth) => ({ whole: loneNth(nth) })),
  rule("the? <ordinal>", (day) => date(day <= 31 && find({ day }))),
  rule("^ <digits> - <digits> $", (a, b) => {
    const fields = dayAndMonth(Number(a), Number(b), "month-first");
    return date((a[0] === "0" || b[0] === "0" || Number(a) >= Number(b) || Number(b) > 12) && fields && find(fields));
  }),
  rule("^ <digits> $", (digits) => date(digits.length === 3 && year(Number(digits), "year", 3))),
  rule("^ at? that|same time|point|moment|date $", () => ({ whole: TEXT })),
  rule("^ at? the same time <topic>? $", () => ({ whole: TEXT })),
  rule("^ at? this time|date|period $", () => ({ whole: either("narrative", TEXT, ref("PRESENT_REF")) })),
  rule("^ soon|shortly|moments|moment <after> $", () => ({ whole: ref("FUTURE_REF") })),
  rule("^ at? the time <topic>? $", () => ({ whole: THEN })),
  rule("^ a? moment|moments ago|earlier $", () => ({ whole: ref("PAST_REF") })),
  rule("^ at? this time <date> $", sameTime),
  rule("^ at? the same time <date> $", sameTime),
  rule("^ then $", () => ({ whole: THEN })),
  rule("^ once $", () => ({ whole: either("clinical", { op: "every", freq: "1X" }, ref("PAST_REF")) })),
  rule("^ at|in|for|a|most the? <ref> $", (value) => ({ whole: ref(value) })),
  rule("^ the? <ref> <topic>", (value) => ({ whole: ref(value) })),
  rule("^ on|at|in|during|by|since|from|until|for|throughout|a|all|the|t <date>", date),
  rule("^ the|a? rest|remainder|most|part|all of <date>", date),
  rule("<period> <date> $", ({ amounts: [one] }, day) =>
    date(one?.unit === "day" && one.count === 1 && isDay(day) && day),
  ),
  rule("^ for|during|x|lasting|throughout|all|these|those|this|that <period>", same),
];
