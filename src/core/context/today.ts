// A time that falls on the day of writing may be past already, and so mean the evening or the next day.
import { DAY_SECONDS, moved, type Point } from "../resolve/point.js";
import { isFiner } from "../tree.js";

const HOUR = 3600;

export interface Leeway {
  /** Whether it has no "am" or "pm", and so may move to the other half of its day. */
  readonly half: boolean;
  /** Whether nothing names its day. */
  readonly day: boolean;
}

/** `side` is 1 if the time should lie ahead of now, and -1 if behind. */
export function onSideOfNow(time: Point, now: Point, side: 1 | -1, leeway: Leeway): Point {
  if (time.days !== now.days || !isFiner(now.grain, "part") || time.zone !== undefined) return time;
  if (side * (time.seconds - now.seconds + (now.seconds % 60)) >= 0) return time;
  const other = time.seconds + (side * DAY_SECONDS) / 2;
  // Said in the afternoon, "at 8" is this evening, but "at 11" is more likely a morning.
  const likely = other >= 7 * HOUR && other < (now.seconds < 17 * HOUR ? 22 : 24) * HOUR;
  if (leeway.half && likely && side * (other - now.seconds) >= 0) return moved(time, { count: 12, unit: "hour" }, side);
  return leeway.day ? moved(time, { count: 1, unit: "day" }, side) : time;
}

/** A plan for "the morning" is for tomorrow's, unless it is made early in the day. */
export function comingMorning(morning: Point, { dct }: { readonly dct?: Point }): Point {
  const early = dct !== undefined && isFiner(dct.grain, "part") && dct.seconds < 9 * HOUR;
  return early ? morning : { ...morning, days: morning.days + 1 };
}
