// Picks one of the dates that a partial date could be.
import type { Direction } from "../tree.js";
import { civilOf } from "./calendar.js";
import type { Cycle, Search, Tense } from "./context.js";
import { distance, type Point } from "./point.js";

/** The nearest, once each side has been weighted. */
export function nearest(candidates: readonly Point[], days: number, weights: Search["weights"]): Point | undefined {
  let best: Point | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const gap = distance(candidate, days);
    const cost = gap < 0 ? -gap * weights[0] : gap * weights[1];
    if (cost >= least) continue;
    best = candidate;
    least = cost;
  }
  return best;
}

/** The last or next one, never that which holds the anchor. `current` is the one in the anchor's own cycle. */
export function directed(
  direction: Direction,
  candidates: readonly Point[],
  days: number,
  { cycle, current, tense }: { readonly cycle: Cycle; readonly current?: Point; readonly tense: () => Tense },
): Point | undefined {
  if (direction === "last") return candidates.findLast((candidate) => distance(candidate, days) < 0);
  if (direction === "next") return candidates.find((candidate) => distance(candidate, days) > 0);
  const holding = candidates.find((candidate) => distance(candidate, days) === 0);
  if (holding !== undefined) return holding;
  if (cycle === "week") return nearest(candidates, days, tense() === "past" ? [1, 7] : [7, 1]);
  // A winter lies in two years.
  if (current?.grain === "season" && civilOf(current.days).month === 12) return nearest(candidates, days, [1.3, 1]);
  // "This January", said in December of something to come, is not the one that is nearly a year gone.
  const gap = current === undefined ? 0 : distance(current, days);
  if (gap < 0 && tense() === "future") return candidates.find((candidate) => distance(candidate, days) > 0);
  const contrary = gap < -180 ? tense() !== "past" : gap > 180 && tense() === "past";
  return contrary || current === undefined ? nearest(candidates, days, [1, 1]) : current;
}
