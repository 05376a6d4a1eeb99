import { getOrAdd } from "../../../base/memo.js";

/** How often each outcome followed each context. */
export type PairCounts = readonly (readonly [context: string, outcome: string, count: number])[];

export function countPairs(pairs: Iterable<readonly [context: string, outcome: string]>): PairCounts {
  const counts = new Map<string, Map<string, number>>();
  for (const [context, outcome] of pairs) {
    const outcomes = getOrAdd(counts, context, () => new Map<string, number>());
    outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
  }
  return [...counts].flatMap(([context, outcomes]) => [...outcomes].map((entry) => [context, ...entry] as const));
}

const DISCOUNT = 0.75;

/**
 * p(outcome | context) with interpolated Kneser–Ney smoothing. What is discounted goes to outcomes by the number of
 * contexts that they were seen in. All unseen outcomes count as one more outcome, with which each context sums to one.
 */
export function kneserNey(counts: PairCounts): (outcome: string, context: string) => number {
  const contexts = new Map<string, { total: number; readonly seen: Map<string, number> }>();
  const continuations = new Map<string, number>();
  for (const [context, outcome, count] of counts) {
    const entry = getOrAdd(contexts, context, () => ({ total: 0, seen: new Map() }));
    entry.total += count;
    entry.seen.set(outcome, count);
    continuations.set(outcome, (continuations.get(outcome) ?? 0) + 1);
  }
  const discounted = (count = 0): number => Math.max(0, count - DISCOUNT);
  const floor = (DISCOUNT * continuations.size) / (continuations.size + 1);
  return (outcome, context) => {
    const lower = counts.length === 0 ? 1 : (discounted(continuations.get(outcome)) + floor) / counts.length;
    const entry = contexts.get(context);
    if (entry === undefined) return lower;
    return (discounted(entry.seen.get(outcome)) + DISCOUNT * entry.seen.size * lower) / entry.total;
  };
}
