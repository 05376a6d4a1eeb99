// From a tree and its context to a point, a period or a set.
import { type Amount, type Grain, isFiner, type Operation, type TimeTree, type Unit } from "../tree.js";
import { civilOf, daysOf, modulo } from "./calendar.js";
import type { Context, Search } from "./context.js";
import { feastDay } from "./feasts.js";
import { resolveFind } from "./find.js";
import { nthIn } from "./place.js";
import {
  blurred,
  CENTURY,
  DAY,
  DAY_SECONDS,
  enclosingPoint,
  endOf,
  MONTH,
  moved,
  movedTo,
  NOWHERE,
  type Point,
  pointAt,
  SECONDS,
  truncated,
  WEEK,
  WEEKDAY,
  withUnknown,
  YEAR,
} from "./point.js";
import { isFixed, localOf, utcOf } from "./zones.js";

export type Meaning = { readonly mod?: string } & (
  | { readonly kind: "point"; readonly point: Point; readonly fiscal?: boolean; readonly exact?: Point }
  | {
      readonly kind: "ref";
      readonly value: string;
      readonly amounts?: readonly Amount[];
      readonly ends?: readonly [Point, Point];
    }
  | { readonly kind: "period"; readonly amounts: readonly Amount[]; readonly ends?: readonly [Point, Point] }
  | { readonly kind: "set"; readonly of?: Meaning; readonly quant?: string; readonly freq?: string }
);

/** A two-digit year is at most this far ahead of its anchor. */
const YEARS_AHEAD = 20;
/** TIMEX3 has four digits for a year. */
const [FIRST_DAY, LAST_DAY] = [daysOf(-9998, 1, 1), daysOf(9999, 12, 31)];
const isReal = ({ days }: Point): boolean => days >= FIRST_DAY && days <= LAST_DAY;

function resolveYear({ year, grain, digits }: Operation<"year">, context: Context): Point {
  let full = year;
  let unknown = 0;
  if (digits !== undefined) {
    const epoch = context.epoch();
    const now = civilOf(epoch.days).year;
    if (digits === 3) full = now < 1 ? 1 - year : year;
    else if (epoch.unknown & (CENTURY | YEAR)) [full, unknown] = [2000 + year, CENTURY];
    else if (now < 1) full = 1 - year;
    else {
      const latest = now + (grain === "year" ? YEARS_AHEAD : 0);
      full = latest - modulo(latest - year, 100);
    }
  }
  return truncated(pointAt(daysOf(full, 1, 1), grain, unknown), grain as Unit);
}

/** Hours give a time, and weeks from a day in the text give a day. Otherwise a result is as fine as its unit. */
function grainOfShift({ by, exact, from }: Operation<"shift">, start: Point): Grain {
  const { unit, count = 0 } = by[by.length - 1];
  if (isFiner(unit, "day")) return unit === "second" ? "second" : "minute";
  if (exact && isFiner(start.grain, unit)) return start.grain;
  const fromText = from.op === "anchor" && from.to !== "now";
  if (unit === "week" && fromText && !isFiner("day", start.grain)) return "day";
  if (!Number.isInteger(count) && unit !== "year") return isFiner("year", unit) ? "year" : "day";
  return unit;
}

/** Hours, minutes and seconds are time that passes, though the clocks may change. Days keep the time on the clock. */
function movedInZone(moment: Point, amount: Amount, sign: number, { zone }: Pick<Context, "zone">): Point {
  const rule = moment.zone === undefined ? zone : moment.zone.rule;
  const onClock = moved(moment, amount, sign);
  const size = SECONDS[amount.unit];
  if (rule === undefined || isFixed(rule) || size === undefined || moment.unknown !== 0 || !isReal(onClock))
    return onClock;
  const from = utcOf(rule, moment.days * DAY_SECONDS + moment.seconds, moment.zone?.repeated);
  const to = localOf(rule, from + Math.round(sign * (amount.count ?? 0) * size), moment.zone?.name);
  return movedTo(moment, to.local, to.zone);
}

function resolveShift(tree: Operation<"shift">, context: Context): Point | undefined {
  const { from, by, sign } = tree;
  const unit = by[by.length - 1].unit;
  const start = from.op === "anchor" ? context.anchor(from.to, unit, sign) : resolvePoint(from, context);
  if (start === undefined || by.some(({ count = 0 }) => count > 1e9)) return undefined;
  let moment = blurred(start);
  for (const amount of by) moment = movedInZone(moment, amount, sign, context);
  if (!isReal(moment)) return undefined;
  const grain = grainOfShift(tree, start);
  if (grain === "part" || grain === "season")
    return { ...start, days: moment.days - (blurred(start).days - start.days) };
  if (isFiner("week", grain) && !isFiner(grain, start.grain)) moment = withUnknown(moment, start.unknown);
  return truncated(moment, grain);
}

/** The day or time that lies a length from another, if both are known that finely. */
export function exactlyFrom(
  start: Point,
  by: readonly Amount[],
  sign: number,
  context: Pick<Context, "zone">,
): Point | undefined {
  const isShort = by.some(({ unit }) => isFiner(unit, "day"));
  const onClock = SECONDS[start.grain] !== undefined;
  const whole = by.every(
    ({ count = Number.NaN, unit }) => count < 1e9 && (Number.isInteger(count) || isFiner(unit, "day")),
  );
  if (by.length === 0 || !whole || start.unknown !== 0 || isFiner("day", start.grain)) return undefined;
  // "48 hours before Friday" is a day, where "two hours before Friday" is none.
  if (isShort && !onClock && by.some(({ count = 0, unit }) => (count * (SECONDS[unit] ?? 0)) % DAY_SECONDS !== 0))
    return undefined;
  let moment = onClock ? start : pointAt(start.days, "day", 0, DAY_SECONDS / 2);
  for (const amount of by) moment = movedInZone(moment, amount, sign, context);
  if (!isReal(moment)) return undefined;
  return onClock ? truncated(moment, moment.seconds % 60 === 0 ? "minute" : "second") : pointAt(moment.days, "day");
}

/** The day of "in two weeks", whose value is a week. */
function exactDay(tree: TimeTree, { grain }: Point, context: Context): Point | undefined {
  if (tree.op !== "shift" || tree.exact !== false || tree.from.op !== "anchor" || !isFiner("day", grain))
    return undefined;
  if (tree.mod !== undefined || tree.fiscal || tree.by.some(({ unit }) => unit === "weekend" || unit === "quarter"))
    return undefined;
  const exact = exactlyFrom(
    context.anchor(tree.from.to, tree.by[tree.by.length - 1].unit),
    tree.by,
    tree.sign,
    context,
  );
  return exact && pointAt(exact.days, "day");
}

function resolveRef({ value, amounts, from, to }: Operation<"ref">, context: Context): Meaning {
  const [first, last] = [from && resolvePoint(from, context), to && resolvePoint(to, context)];
  return { kind: "ref", value, amounts, ends: first && last && [first, last] };
}

function resolvePoint(tree: TimeTree, context: Context): Point | undefined {
  switch (tree.op) {
    case "anchor": {
      const point = context.anchor(tree.to, "year");
      return point === NOWHERE ? enclosingPoint(point, "day") : point;
    }
    case "year":
      return resolveYear(tree, context);
    case "find":
      return resolveFind(tree, context, resolvePoint);
    case "shift":
      return resolveShift(tree, context);
    case "either":
      return resolvePoint(tree.when !== "spanning" && context.holds(tree.when) ? tree.use : tree.otherwise, context);
    case "between":
      return tree.fiscal ? resolvePoint(tree.to, context) : undefined;
    case "enclosing": {
      const of = tree.of.op === "anchor" ? context.anchor(tree.of.to, tree.unit) : resolvePoint(tree.of, context);
      return of && enclosingPoint(of, tree.unit);
    }
    case "nth": {
      const whole = resolvePoint(tree.of, context);
      return whole && nthIn(tree, whole);
    }
    case "feast": {
      const year = context.anchor("now", "year");
      if (year.unknown !== 0) return pointAt(year.days, "day", year.unknown | MONTH | WEEK | DAY | WEEKDAY);
      const days = feastDay(tree, civilOf(year.days).year);
      return days === undefined ? undefined : pointAt(days, "day");
    }
    default:
      return undefined;
  }
}

/** The length of a range, both ends included unless they are times. */
function lengthBetween(first: Point, last: Point): Amount | undefined {
  if (first.grain !== last.grain || last.days < first.days) return undefined;
  if (isFiner(first.grain, "part")) {
    const minutes =
      modulo(last.seconds - first.seconds, DAY_SECONDS) / 60 +
      1440 * Math.max(0, last.days - first.days - Number(last.seconds < first.seconds));
    return minutes % 60 === 0 ? { count: minutes / 60, unit: "hour" } : { count: minutes, unit: "minute" };
  }
  if (first.grain === "part" || first.grain === "season" || first.grain === "weekend") return undefined;
  const days = {
    day: 1,
    week: 7,
    month: 30.44,
    quarter: 91.3,
    half: 182.6,
    year: 365.2425,
    decade: 3652.4,
    century: 36_524,
  }[first.grain as string];
  return days === undefined ? undefined : { count: Math.round((endOf(last) - first.days) / days), unit: first.grain };
}

export const BEFORE = [1, 1e6] as const;
export const AFTER = [1e6, 1] as const;

function searchingFrom(search: Search, context: Context): Context {
  return {
    zone: context.zone,
    dayFirst: () => context.dayFirst(),
    holds: (condition) => context.holds(condition),
    tense: () => context.tense(),
    anchor: (kind, grain, way) => context.anchor(kind, grain, way),
    search: () => search,
    reportedQuarter: () => context.reportedQuarter(),
    epoch: () => context.epoch(),
  };
}

/** An end that leaves out what the other states is looked for beside that one. */
export function beside(tree: TimeTree, other: Point, weights: Search["weights"], context: Context): Point | undefined {
  const point = resolvePoint(tree, searchingFrom({ from: other, weights }, context));
  if (point?.days !== other.days || !isFiner(point.grain, "part") || !isFiner(other.grain, "part") || other === NOWHERE)
    return point;
  // From 10 pm to 2 am crosses midnight, where from 10:00 to 2:00 may only cross noon.
  const settled = tree.op === "find" && tree.fields.clock?.settled;
  const sign = weights === AFTER ? 1 : weights === BEFORE ? -1 : 0;
  const backward = sign * (point.seconds - other.seconds) < 0;
  const far = settled || Math.abs(point.seconds - other.seconds) >= DAY_SECONDS / 2;
  return backward ? moved(point, { count: far ? 24 : 12, unit: "hour" }, sign) : point;
}

function resolveBetween({ from, to }: Operation<"between">, context: Context): Meaning | undefined {
  const leansOnEnd = from.op === "find" && from.within === undefined && !(to.op === "find" && to.within === undefined);
  const known = resolvePoint(leansOnEnd ? to : from, context);
  const other = known && beside(leansOnEnd ? from : to, known, leansOnEnd ? BEFORE : AFTER, context);
  if (known === undefined || other === undefined) return undefined;
  const ends = leansOnEnd ? ([other, known] as const) : ([known, other] as const);
  const length = lengthBetween(...ends);
  return length && { kind: "period", amounts: [length], ends };
}

/** What recurs is a date with its cycle unknown: every Monday is XXXX-WXX-1. */
function resolveRecurring(tree: TimeTree, context: Context): Meaning | undefined {
  if (tree.op !== "find") return resolve(tree, context);
  const point = beside({ ...tree, direction: undefined }, NOWHERE, AFTER, context);
  return point && { kind: "point", point };
}

export function resolve(tree: TimeTree, context: Context): Meaning | undefined {
  const { mod } = tree;
  switch (tree.op) {
    case "ref":
      return resolveRef(tree, context);
    case "period":
      return { kind: "period", amounts: tree.amounts, mod };
    case "between":
      // A fiscal year that lies in two years is named by the second.
      if (tree.fiscal && tree.to.op === "year") return resolve({ ...tree.to, fiscal: true }, context);
      return resolveBetween(tree, context);
    case "either": {
      const chosen = context.holds(tree.when) ? tree.use : tree.otherwise;
      return resolve(mod || tree.fiscal ? { ...chosen, mod: mod ?? chosen.mod, fiscal: tree.fiscal } : chosen, context);
    }
    case "every": {
      const of = tree.of && resolveRecurring(tree.of, context);
      return tree.of && !of ? undefined : { kind: "set", of, quant: tree.quant, freq: tree.freq, mod: mod ?? of?.mod };
    }
    default: {
      const point = resolvePoint(tree, context);
      if (point === undefined || !isReal(point)) return undefined;
      return { kind: "point", point, mod, fiscal: tree.fiscal, exact: exactDay(tree, point, context) };
    }
  }
}
