// What an expression means, as calendar operations. No anchor has a date here: `resolve` supplies those.
import type { ClinicalEvent } from "../text/document.js";

/** From coarse to fine. */
export const GRAINS = [
  "millennium",
  "century",
  "decade",
  "year",
  "half",
  "quarter",
  "season",
  "month",
  "week",
  "weekend",
  "day",
  "part",
  "hour",
  "minute",
  "second",
] as const;
export type Grain = (typeof GRAINS)[number];
export type Unit = Exclude<Grain, "season" | "part">;

const RANKS = new Map(GRAINS.map((grain, rank) => [grain, rank]));
export function isFiner(a: Grain, b: Grain): boolean {
  return (RANKS.get(a) as number) > (RANKS.get(b) as number);
}

export type Season = "SP" | "SU" | "FA" | "WI";
export type Part = "MO" | "MI" | "AF" | "EV" | "NI" | "DT";
export type { ClinicalEvent };
/** The time of speaking, the date last mentioned, an event that a note dates, or one that the text does not. */
export type AnchorKind = "now" | "text" | "unknown" | ClinicalEvent;
export type Direction = "last" | "this" | "next";

export interface Amount {
  /** Absent where it is vague, as in "several days". */
  readonly count?: number;
  readonly unit: Unit;
  /** The least and the most of a vague count, as in "7-10 days". */
  readonly limits?: readonly [least: number, most: number];
  /** Counts Monday to Friday only. */
  readonly working?: boolean;
}

export interface Clock {
  readonly hour: number;
  readonly minute: number;
  readonly second?: number;
  /** The digits after the seconds' decimal point. */
  readonly fraction?: string;
  /** Whether it is known which half of the day the hour is in. */
  readonly settled: boolean;
}

export interface Zone {
  /** As the text states it. The document's own zone has none. */
  readonly name?: string;
  /** `+05:30`, or a region such as `America/New_York`. Absent where the name has several meanings. */
  readonly rule?: string;
  /** Set on a time that its clocks show for the second time, having been put back. */
  readonly repeated?: boolean;
}

/** What is stated of a date. The rest comes from an anchor. */
export interface Fields {
  readonly holiday?: { readonly name: string; readonly date: TimeTree };
  readonly half?: number;
  /** "reported" is the quarter that a financial report is about. */
  readonly quarter?: number | "reported";
  readonly season?: Season;
  readonly month?: number;
  readonly week?: number;
  readonly day?: number;
  /** Month and day are numbers that could change places. This is the order to assume. */
  readonly order?: "month-first" | "day-first";
  readonly weekend?: true;
  readonly weekday?: number;
  readonly part?: Part;
  readonly clock?: Clock;
  readonly zone?: Zone;
}

/** What the words around an expression, or its domain, can settle. */
export type Condition =
  | "clinical"
  | "narrative"
  | "spanning"
  | "reporting"
  | "ending"
  | "rate"
  | "timed"
  | "ahead"
  | "future"
  | "recounted"
  | "continuing"
  | `dated ${ClinicalEvent}`;

export type TimeTree = {
  readonly mod?: string;
  /** In a company's own year, whose days are unknown. */
  readonly fiscal?: boolean;
} & (
  | { op: "anchor"; to: AnchorKind }
  // A year, decade, century or millennium. 1 BC is year 0. `digits` is set where the century or era is unstated.
  | { op: "year"; year: number; grain: Grain; digits?: 2 | 3 }
  | { op: "find"; fields: Fields; within?: TimeTree; direction?: Direction; from?: TimeTree }
  | { op: "enclosing"; unit: Unit; of: TimeTree }
  // `exact` keeps the grain of `from`, where the amounts would otherwise set it. A step such as "next week" has no `exact`.
  | { op: "shift"; from: TimeTree; by: readonly Amount[]; sign: 1 | -1; exact?: boolean }
  // A negative `n` counts from the end.
  | { op: "nth"; n: number; unit: Unit; weekday?: number; working?: boolean; of: TimeTree }
  // A day that the moon or another calendar sets, in the anchor's year.
  | { op: "feast"; calendar: string; month?: string; day?: number }
  // "2-3 days ago" has only a reference for its value, but keeps its length and the two days that it lies between.
  | { op: "ref"; value: string; amounts?: readonly Amount[]; from?: TimeTree; to?: TimeTree }
  | { op: "period"; amounts: readonly Amount[] }
  | { op: "between"; from: TimeTree; to: TimeTree }
  // With no `of`, a bare count such as "twice". `on` holds what the value cannot, as the Tuesday of "every other
  // Tuesday". A `rate` measures an amount, as "per day" does, and schedules nothing.
  | { op: "every"; of?: TimeTree; quant?: string; freq?: string; on?: readonly TimeTree[]; rate?: boolean }
  | { op: "either"; when: Condition; use: TimeTree; otherwise: TimeTree }
  // An expression that TIMEX3 has no value for.
  | { op: "unvalued"; reason: string }
);

export type Operation<Op extends TimeTree["op"]> = Extract<TimeTree, { op: Op }>;

export const NOW: TimeTree = { op: "anchor", to: "now" };
export const TEXT: TimeTree = { op: "anchor", to: "text" };

export function year(number: number, grain: Grain = "year", digits?: 2 | 3): TimeTree {
  return { op: "year", year: number, grain, digits };
}

export function find(fields: Fields, within?: TimeTree): Operation<"find"> {
  return { op: "find", fields, within, direction: undefined, from: undefined, mod: undefined };
}

export function enclosing(unit: Unit, of: TimeTree): TimeTree {
  return { op: "enclosing", unit, of };
}

/** The unit that lies `count` units from the one that holds `from`. */
export function step(from: TimeTree, count: number, unit: Unit): TimeTree {
  return { op: "shift", from, by: [{ count: Math.abs(count), unit }], sign: count < 0 ? -1 : 1 };
}

export function period(count: number | undefined, unit: Unit): Operation<"period"> {
  return { op: "period", amounts: [{ count, unit }] };
}

export function ref(value: string): TimeTree {
  return { op: "ref", value };
}

export function either(when: Condition, use: TimeTree, otherwise: TimeTree): TimeTree {
  return { op: "either", when, use, otherwise };
}

export function statedFields(fields: Fields): (keyof Fields)[] {
  return (Object.keys(fields) as (keyof Fields)[]).filter((field) => fields[field] !== undefined);
}

function canHoldDates({ op }: TimeTree): boolean {
  return op !== "ref" && op !== "period" && op !== "every";
}

/**
 * What is both `a` and `b`, as "Friday" and "next week" are. Undefined if they state the same field twice,
 * unless it is the part of the day, as in "early evening tonight".
 */
export function intersect(a: TimeTree, b: TimeTree): TimeTree | undefined {
  if (a.op === "either") return intersect(a.mod ? { ...a.otherwise, mod: a.mod } : a.otherwise, b);
  if (b.op === "either") return intersect(a, b.mod ? { ...b.otherwise, mod: b.mod } : b.otherwise);
  if (!canHoldDates(a) || !canHoldDates(b)) return undefined;
  if (a.op !== "find") return b.op === "find" ? intersect(b, a) : undefined;
  const mod = a.mod ?? b.mod;
  if (b.op !== "find") {
    const within = a.within === undefined ? b : intersect(a.within, b);
    return within && { op: "find", fields: a.fields, within, direction: a.direction, from: a.from, mod };
  }
  const stated = statedFields(a.fields);
  if (stated.some((field) => field !== "part" && b.fields[field] !== undefined)) return undefined;
  if ((a.within && b.within) || (a.direction && b.direction)) return undefined;
  const fields: { -readonly [Key in keyof Fields]?: unknown } = Object.assign({}, b.fields);
  for (const field of stated) fields[field] = a.fields[field];
  const direction = a.direction ?? b.direction;
  return { op: "find", fields: fields as Fields, within: a.within ?? b.within, direction, from: a.from ?? b.from, mod };
}
