// This, last and next.
import { type Direction, either, enclosing, find, NOW, ref, step, TEXT, type Tree } from "../../tree.js";
import { rule } from "../grammar.js";
import { date, type Item, type Kinds, periodOf } from "../item.js";

const TODAY = enclosing("day", NOW);

function beside(from: Tree, count: number, unit: Kinds["unit"]): Tree {
  if (unit === "fortnight") return periodOf(1, unit);
  if (unit === "week" && from === TEXT) return enclosing(unit, step(from, count, unit));
  if (unit !== "weekend") return count === 0 ? enclosing(unit, from) : step(from, count, unit);
  if (count > 0) return find({ weekend: true }, step(from, count, "week"));
  return { ...find({ weekend: true }), direction: count < 0 ? "last" : "this", from };
}

/** "Over the next year" is a length of time, and "the next year" alone is a date. */
function besideOrLength(from: Tree, count: number, unit: Kinds["unit"]): Item {
  if (unit === "decade") return { date: beside(from, count, unit), whole: periodOf(1, unit) };
  const tree = beside(from, count, unit);
  return { date: unit === "weekend" || unit === "quarter" ? tree : either("spanning", periodOf(1, unit), tree) };
}

export function directed(direction: Direction, tree: Tree, from?: Tree): Item | undefined {
  if (tree.op !== "find" || tree.direction !== undefined) return undefined;
  return date(tree.within === undefined ? { ...tree, direction, from } : direction === "this" && tree);
}

const vague = (unit: Kinds["unit"]): Item => ({ period: periodOf(undefined, unit) });

export const RELATIVE = [
  rule("^ today $", () => ({ whole: either("narrative", ref("PRESENT_REF"), TODAY) })),
  rule("the? same? year ago|earlier quarter|period", () => date(find({ quarter: "reported" }, step(NOW, -1, "year")))),
  rule("^ the|this? year <ref> $", (value) => date(value === "PRESENT_REF" && enclosing("year", NOW))),
  rule("today", () => date(TODAY)),
  rule("yesterday", () => date(step(NOW, -1, "day"))),
  rule("tomorrow", () => date(step(NOW, 1, "day"))),
  rule("this <part>", (part) => date(find({ part }, TODAY))),
  rule("last <part>", (part) => date(find({ part }, step(NOW, -1, "day")))),
  rule("that|same same? <part>", (part) => date(find({ part }, enclosing("day", TEXT)))),
  rule("next|following <part>", (part) => date(find({ part }, step(TEXT, 1, "day")))),
  rule("previous|preceding|prior <part>", (part) => date(find({ part }, step(TEXT, -1, "day")))),
  rule("the? <part> before $", (part) => date(find({ part }, step(TEXT, -1, "day")))),
  rule("the? <part> after $", (part) => date(find({ part }, step(TEXT, 1, "day")))),
  rule("the? <unit> before last $", (unit) => date(beside(NOW, -2, unit))),
  rule("the? <unit> after next $", (unit) => date(beside(NOW, 2, unit))),
  rule("the? <part> before last $", (part) => date(find({ part }, step(NOW, -2, "day")))),

  rule(
    "the? past|last|next|coming|previous|preceding|prior|following|first|final|latest|recent|same|initial <period>",
    (length) => ({
      period: length,
    }),
  ),
  rule("past|last|next|previous|preceding|prior|following|first|final|intervening|early|later plural:<unit>", vague),
  rule("the? recent plural:<unit>", vague),
  rule("the? coming plural:<unit>", vague),
  rule("future plural:<unit>", () => ({ whole: ref("FUTURE_REF") })),
  rule("plural:<unit> ahead", vague),
  rule("plural:<unit> to come", vague),

  rule("that|same period", () => date(either("narrative", TEXT, find({ quarter: "reported" })))),
  rule("the? most? latest|recent|same fiscal? quarter|period", () => date(find({ quarter: "reported" }))),
  rule("this past fiscal? <unit>", (unit) => date(beside(NOW, -1, unit))),
  rule("this? coming fiscal? <unit>", (unit) => date(unit === "weekend" ? beside(NOW, 0, unit) : beside(NOW, 1, unit))),
  rule("this|current|present fiscal? <unit>", (unit) => date(beside(NOW, 0, unit))),
  rule("that|same same|fiscal? <unit>", (unit) => date(beside(TEXT, 0, unit))),
  rule("the? past weekend", () => date(beside(NOW, -1, "weekend"))),
  rule("the? past <unit>", (unit) => ({ period: periodOf(1, unit) })),
  rule("the last <unit>", (unit) => besideOrLength(NOW, -1, unit)),
  rule("last|latest fiscal? <unit>", (unit) => date(beside(NOW, -1, unit))),
  rule("the next <unit>", (unit) => besideOrLength(TEXT, 1, unit)),
  rule("next day", () => date(step(TEXT, 1, "day"))),
  rule("next fiscal? <unit>", (unit) => date(beside(NOW, 1, unit))),
  rule("^ <edge>? in|on? the? following fiscal? <unit>", (mod, unit) => date({ ...beside(TEXT, 1, unit), mod })),
  rule("the following fiscal? <unit>", (unit) => date(beside(TEXT, 1, unit))),
  rule("previous|preceding|prior fiscal? <unit>", (unit) => date(beside(TEXT, -1, unit))),
  rule("<edge> of? the? <unit> $", (mod, unit) => date({ ...beside(NOW, 0, unit), mod })),
  rule("the? fiscal? <unit> end", (unit) => date({ ...beside(NOW, 0, unit), mod: "END" })),
];
