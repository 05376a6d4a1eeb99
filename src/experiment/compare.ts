import { headlineOf } from "../score/metrics.js";
import { bootstrapInterval, pairedPermutationTest } from "../score/resampling.js";
import { holm } from "../score/statistics.js";
import type { Anova, Comparison, Row } from "./results.js";
import type { Scored } from "./rows.js";
import type { Scoring } from "./tally.js";

/**
 * An ablation is tested against its own system, and a system against the baseline system. In a cross-domain run the
 * baseline system's other rows are tested against its row that was trained on the test corpus.
 */
function baselineFor(
  { row, test }: Scored,
  all: readonly Scored[],
  baseline: string,
  home: HomeOf,
): Scored | undefined {
  const whole = all.filter((other) => other.test === test && other.row.variant === null && other.row !== row);
  if (row.variant !== null)
    return whole.find((other) => other.row.system === row.system && other.row.train === row.train);
  const train = row.system === baseline || row.train === null ? home(row.test) : row.train;
  return whole.find((other) => other.row.system === baseline && [train, null].includes(other.row.train));
}

/** The name of the training set that belongs with a test set. */
export type HomeOf = (test: string) => string | null;

/** Each fold's F1. A fold with nothing to count has none. */
function foldScores(rows: readonly Row[]): number[][] {
  const { read } = headlineOf(rows);
  const counted = (fold: number): boolean => rows.every(({ folds }) => folds && read(folds[fold].scores) !== null);
  return rows.map(({ folds = [] }) => folds.filter((_, fold) => counted(fold)).map(({ scores }) => read(scores) ?? 0));
}

/** Adds the significance tests to the rows. */
export async function compareRows(
  all: readonly Scored[],
  { baseline, home }: { baseline(system: string): string; readonly home: HomeOf },
  { resamples, seed, measure = "strict" }: Scoring,
): Promise<{ rows: Row[]; anova: Anova[] }> {
  const { read } = headlineOf(all.map(({ row }) => row));
  // A system that gives no values, for example, cannot be compared by them.
  const measured = ({ row }: Scored): boolean => measure === "strict" || read(row.scores) !== null;
  const pairs = all.filter(measured).flatMap((own) => {
    const other = baselineFor(own, all, baseline(own.row.system), home);
    return other === undefined || !measured(other) ? [] : [{ own, other }];
  });
  if (resamples === 0 || pairs.length === 0) return { rows: all.map(({ row }) => row), anova: [] };
  const foldTests = all[0].row.folds === undefined ? undefined : await import("../score/fold-tests.js");

  const ps = pairs.map(({ own, other }) =>
    pairedPermutationTest(own.perUnit, other.perUnit, { resamples, seed }, measure),
  );
  const tTests = pairs.map(({ own, other }) => {
    const [ours, theirs] = foldScores([own.row, other.row]);
    return ours.length < 2 ? undefined : foldTests?.pairedTTest(ours, theirs);
  });
  const [adjusted, adjustedT] = [holm(ps), holm(tTests.map((test) => test?.p ?? 1))];
  const comparisons = new Map(
    pairs.map(({ own, other }, index): [Row, Comparison] => {
      const { system, variant, train } = other.row;
      const [ours, theirs] = [read(own.row.scores), read(other.row.scores)];
      const tTest = tTests[index];
      return [
        own.row,
        {
          baseline: { system, variant, train },
          difference: ours === null || theirs === null ? null : ours - theirs,
          interval: bootstrapInterval([own.perUnit, other.perUnit], { resamples, seed }, measure),
          p: ps[index],
          adjustedP: adjusted[index],
          tTest: tTest && { ...tTest, adjustedP: adjustedT[index] },
        },
      ];
    }),
  );

  const anova = [...new Set(all.map(({ test }) => test))].flatMap((test) => {
    const groups = foldScores(all.filter((scored) => scored.test === test && measured(scored)).map(({ row }) => row));
    if (foldTests === undefined || groups.length < 2 || groups[0].length < 2) return [];
    return [{ test: test.name, ...foldTests.anova(groups) }];
  });
  return { rows: all.map(({ row }) => ({ ...row, comparison: comparisons.get(row) })), anova };
}
