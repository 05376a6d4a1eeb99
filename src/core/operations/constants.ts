// The names that a meaning can use as values.
import { find, GRAINS, NOW, ref, TEXT } from "../tree.js";
import type { Kind, Value } from "./operation.js";

export const EDGES = ["START", "MID", "END"];
export const BOUNDS = ["APPROX", "LESS_THAN", "MORE_THAN", "EQUAL_OR_LESS", "EQUAL_OR_MORE"];
const LIMITS = ["BEFORE", "AFTER", "ON_OR_BEFORE", "ON_OR_AFTER"];
/** Marks a company's own year. It is no TIMEX3 `mod`, but is written and applied as one. */
export const FISCAL = "FISCAL";
export const MODIFIERS: ReadonlySet<unknown> = new Set([...EDGES, ...BOUNDS, ...LIMITS, FISCAL]);

type Entry = readonly [name: string, constant: { readonly kind: Kind; readonly value: Value }];

const named = (kind: Kind, names: Iterable<unknown>): Entry[] =>
  [...names].map((name) => [name as string, { kind, value: name as string }]);
const valued = (kind: Kind, values: Readonly<Record<string, Value>>): Entry[] =>
  Object.entries(values).map(([name, value]) => [name, { kind, value }]);

export const CONSTANTS = new Map([
  ...named("unit", [...GRAINS.filter((grain) => grain !== "season" && grain !== "part"), "fortnight"]),
  ...named("relation", ["last", "this", "next", "previous", "same", "following"]),
  ...named("modifier", MODIFIERS),
  ...named("season", ["SP", "SU", "FA", "WI"]),
  ...named("part", ["MO", "MI", "AF", "EV", "NI", "DT"]),
  ...named("event", ["admission", "discharge", "surgery", "birth"]),
  ...named("condition", [
    "clinical",
    "narrative",
    "spanning",
    "reporting",
    "ending",
    "rate",
    "timed",
    "ahead",
    "future",
    "recounted",
    "continuing",
  ]),
  ...valued("number", { some: Number.NaN }),
  ...valued("time", {
    now: NOW,
    // biome-ignore lint/suspicious/noThenProperty: the object is only listed, never awaited
    then: TEXT,
    undated: { op: "anchor", to: "unknown" },
    PAST_REF: ref("PAST_REF"),
    PRESENT_REF: ref("PRESENT_REF"),
    FUTURE_REF: ref("FUTURE_REF"),
    theWeekend: find({ weekend: true }),
    reportedQuarter: find({ quarter: "reported" }),
    someTime: { op: "period", amounts: [] },
  }),
]);
