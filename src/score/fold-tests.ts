import { createRequire } from "node:module";
import { mean, ROUNDING, standardDeviation, sumOfSquares } from "./statistics.js";

/** The chance of at least `f` under the F distribution. jstat's own tests take 1 − cdf, which loses small p-values. */
function upperTail(f: number, between: number, within: number): number {
  // It has no type declarations, and is slow to load for the many runs that compare nothing.
  const { ibeta } = createRequire(import.meta.url)("jstat") as { ibeta(x: number, a: number, b: number): number };
  return ibeta(within / (within + between * f), within / 2, between / 2);
}

/** The two-sided paired t-test of `a` less `b`. `t` is null where the differences are all the same but not zero. */
export function pairedTTest(a: readonly number[], b: readonly number[]): { t: number | null; df: number; p: number } {
  if (a.length !== b.length) throw new RangeError("a paired test needs the same folds for both systems");
  const differences = a.map((value, i) => value - b[i]);
  const df = Math.max(0, a.length - 1);
  if (df === 0 || differences.every((difference) => Math.abs(difference) < ROUNDING)) return { t: 0, df, p: 1 };
  const spread = standardDeviation(differences);
  if (spread < ROUNDING) return { t: null, df, p: 0 };
  const t = mean(differences) / (spread / Math.sqrt(a.length));
  return { t, df, p: upperTail(t * t, 1, df) };
}

/** One-way analysis of variance. `f` is null where the groups differ but nothing varies within them. */
export function anova(groups: readonly (readonly number[])[]): {
  f: number | null;
  df: [between: number, within: number];
  p: number;
} {
  const filled = groups.filter((group) => group.length > 0);
  const all = filled.flat();
  const df: [number, number] = [Math.max(0, filled.length - 1), all.length - filled.length];
  const centre = mean(all);
  const between = filled.reduce((sum, group) => sum + group.length * (mean(group) - centre) ** 2, 0);
  const within = filled.reduce((sum, group) => sum + sumOfSquares(group), 0);
  if (df.includes(0) || Math.sqrt(between) < ROUNDING) return { f: 0, df, p: 1 };
  if (Math.sqrt(within) < ROUNDING) return { f: null, df, p: 0 };
  const f = between / df[0] / (within / df[1]);
  return { f, df, p: upperTail(f, ...df) };
}
