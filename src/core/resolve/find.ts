// Completes a date that is stated only in part.
import { type Fields, isFiner, type Operation, type TimeTree } from "../tree.js";
import { civilOf, weekdayOf } from "./calendar.js";
import { directed, nearest } from "./choose.js";
import type { Context, Cycle } from "./context.js";
import { cycleOf, placeDay, placeTime } from "./place.js";
import { blurred, DAY, endOf, MONTH, moved, type Point, WEEK, YEAR } from "./point.js";

export type Resolve = (tree: TimeTree, context: Context) => Point | undefined;

const UNKNOWN_CYCLE: Readonly<Record<Cycle, number>> = { year: YEAR, month: MONTH, week: WEEK, day: DAY };

/** Settles the fields whose meaning depends on the document. */
function settled(fields: Fields, context: Context): Fields {
  if (fields.quarter === "reported") {
    return { ...fields, quarter: Math.ceil(civilOf(context.reportedQuarter().days).month / 3) };
  }
  const swapped = fields.order !== undefined && (context.dayFirst() ?? fields.order === "day-first");
  return swapped ? { ...fields, month: fields.day, day: fields.month } : fields;
}

/** A holiday's own definition sees only the year that it is wanted in. */
function inYear(year: Point, context: Context): Context {
  return {
    dayFirst: () => undefined,
    holds: () => false,
    tense: () => "none",
    anchor: () => year,
    search: () => ({ from: year, weights: [1, 1] }),
    reportedQuarter: () => context.reportedQuarter(),
    epoch: () => context.epoch(),
  };
}

function dayIn(fields: Fields, base: Point, context: Context, resolve: Resolve): Point | undefined {
  if (fields.holiday === undefined) return placeDay(fields, base);
  const moment = blurred(base);
  const year = placeDay({ month: 1 }, moment) as Point;
  const day = resolve(fields.holiday.date, inYear({ ...year, grain: "year" }, context));
  return day && placeDay({ holiday: fields.holiday, weekend: fields.weekend }, day);
}

function search(tree: Operation<"find">, fields: Fields, context: Context, resolve: Resolve): Point | undefined {
  const cycle = cycleOf(fields);
  const { direction } = tree;
  const found = direction === undefined ? context.search(cycle, fields) : undefined;
  const origin = tree.from ?? { op: "anchor", to: "now" };
  const from = found?.from ?? (origin.op === "anchor" ? context.anchor(origin.to, "day") : resolve(origin, context));
  if (from === undefined) return undefined;
  const moment = blurred(from);
  const at = (count: number): Point | undefined =>
    dayIn(fields, count === 0 ? moment : moved(moment, { count, unit: cycle }, 1), context, resolve);
  if (cycle === "day")
    return direction === undefined || direction === "this" ? from : at(direction === "last" ? -1 : 1);
  const current = at(0);
  // An anchor that is no finer than the cycle says only which cycle it is.
  if (moment.unknown & UNKNOWN_CYCLE[cycle] || (!isFiner(from.grain, cycle) && (direction ?? "this") === "this"))
    return current;

  let candidates = [at(-1), current, at(1)].filter((point) => point !== undefined);
  // February 29 may be years away, and in December next winter is two years on.
  if (candidates.length < 3 || fields.season === "WI") {
    candidates = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map(at).filter((point) => point !== undefined);
  }
  if (fields.weekday !== undefined && fields.day !== undefined) {
    const agreeing = candidates.filter(({ days }) => weekdayOf(days) === fields.weekday);
    if (agreeing.length > 0 && direction === undefined) candidates = agreeing;
  }
  if (direction === undefined) return nearest(candidates, moment.days, found?.weights ?? [1, 1]);
  return directed(direction, candidates, moment.days, { cycle, current, tense: () => context.tense() });
}

export function resolveFind(tree: Operation<"find">, context: Context, resolve: Resolve): Point | undefined {
  if (tree.fields.quarter === "reported" && tree.within === undefined) return context.reportedQuarter();
  const fields = settled(tree.fields, context);
  if (tree.within === undefined) {
    const day = search(tree, fields, context, resolve);
    return day && placeTime(fields, day);
  }
  const base = resolve(tree.within, context);
  const day = base && dayIn(fields, base, context, resolve);
  if (base === undefined || day === undefined) return undefined;
  // "March next week" names nothing, unless next week is in March.
  const apart = day.days >= endOf(base) || endOf(day) <= base.days;
  return apart && isFiner(base.grain, cycleOf(fields)) && !(base.unknown & (YEAR | MONTH))
    ? undefined
    : placeTime(fields, day);
}
