// What recurs.
import { intersect, type Operation, type TimeTree } from "../tree.js";
import { onlyAmount } from "./lengths.js";
import { operation } from "./operation.js";

const SHARES: Readonly<Record<string, string>> = { day: "D", hour: "H", week: "W", month: "M" };

const countText = (count: number | undefined): string => (Number.isFinite(count) ? String(count) : "X");

/** A length recurs, and so does a date that leaves its year, month or week open. */
function setOf(time: TimeTree, quant?: string): TimeTree | false {
  if (time.op === "every") return quant === undefined ? time : { ...time, quant };
  return (
    (time.op === "period" || (time.op === "find" && time.within === undefined)) && { op: "every", of: time, quant }
  );
}

function withFrequency(freq: string | undefined, time: TimeTree): TimeTree | false {
  const set = setOf(time);
  return set && set.op === "every" && { ...set, freq, rate: undefined };
}

/** "Every Monday" and "at 9 am" make one set, and so do "daily" and "at 9 am". */
export function narrowed(set: TimeTree, when: TimeTree): Operation<"every"> | undefined {
  if (set.op !== "every" || set.of === undefined || when.op !== "find" || when.within !== undefined) return undefined;
  if (onlyAmount(set.of)?.count === 1) return { ...set, of: when, on: [...(set.on ?? []), set.of] };
  const of = intersect(set.of, when);
  return of && { ...set, of };
}

export const SETS = {
  every: operation(["time"], "time", (time) => setOf(time, "EVERY")),
  each: operation(["time"], "time", (time) => setOf(time, "EACH")),
  /** A set with no quantifier, such as "daily" or "Mondays". */
  recurring: operation(["time"], "time", (time) => setOf(time)),
  /** So many times in each of a length or set. With neither, a bare count such as "twice". */
  times: operation(["number", "time?"], "time", (count, time) => {
    if (count < 0) return false;
    const freq = `${countText(count)}X`;
    return time === undefined ? { op: "every", freq } : withFrequency(freq, time);
  }),
  /** "Three days a week" is 3D in each P1W. */
  share: operation(["time", "time"], "time", (length, time) => {
    if (length.op !== "period" || length.amounts.length === 0) return false;
    const [{ count, unit }] = length.amounts;
    return withFrequency(
      SHARES[unit] && countText(count) + SHARES[unit],
      time.op === "every" ? (time.of ?? time) : time,
    );
  }),
  narrowed: operation(["time", "time"], "time", narrowed),
  /** A set with days that its value cannot hold, as the Tuesday of "every other Tuesday". They go into its rule. */
  on: operation(["time", "time", "time?", "time?"], "time", (set, first, second, third) => {
    const days = [first, second, third].filter((day) => day !== undefined);
    return set.op === "every" && { ...set, on: [...(set.on ?? []), ...days] };
  }),
  /** A rate, such as "per day". It has the value of a set, but no rule. */
  per: operation(["time"], "time", (time) => time.op === "period" && { op: "every", of: time, rate: true }),
};
