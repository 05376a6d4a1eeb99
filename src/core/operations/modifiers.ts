import type { TimeTree } from "../tree.js";
import { BOUNDS, FISCAL } from "./constants.js";

/** A time with a word such as "early", "about" or "fiscal" applied to it. */
export function modified(modifier: string, time: TimeTree): TimeTree {
  if (modifier === FISCAL) return { ...time, fiscal: true };
  if (time.op === "ref") return time;
  if (time.op === "period") return { ...time, mod: time.mod ?? modifier };
  if (time.op === "every" || !BOUNDS.includes(modifier)) return { ...time, mod: modifier };
  // Before a date, "over" and "up to" are prepositions, and "nearly" is "about".
  return modifier === "MORE_THAN" || modifier === "EQUAL_OR_LESS" ? time : { ...time, mod: "APPROX" };
}
