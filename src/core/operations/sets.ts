// What recurs.
import { intersect, type TimeTree } from "../tree.js";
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
  return set && set.op === "every" && { ...set, freq };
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
  /** "Every Monday" and "at 9 am" make one set, and so do "daily" and "at 9 am". */
  narrowed: operation(["time", "time"], "time", (set, when) => {
    if (set.op !== "every" || set.of === undefined || when.op !== "find" || when.within !== undefined) return false;
    const of = onlyAmount(set.of)?.count === 1 ? when : intersect(set.of, when);
    return of && { ...set, of };
  }),
};
