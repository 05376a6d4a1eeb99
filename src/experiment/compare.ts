import { holm, pairedPermutationTest } from "../score/statistics.js";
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

/** Each fold's strict F1. A fold with nothing to count has none. */
function foldScores(rows: readonly Row[]): number[][] {
  const counted = (fold: number): boolean => rows.every((row) => row.folds?.[fold].scores.strict.f1 != null);
  return rows.map(({ folds = [] }) =>
    folds.filter((_, fold) => counted(fold)).map(({ scores }) => scores.strict.f1 ?? 0),
  );
}

/** Adds the significance tests to the rows. */
export async function compareRows(
  all: readonly Scored[],
  { baseline, home }: { baseline(system: string): string; readonly home: HomeOf },
  { resamples, seed }: Scoring,
): Promise<{ rows: Row[]; anova: Anova[] }> {
  const pairs = all.flatMap((own) => {
    const other = baselineFor(own, all, baseline(own.row.system), home);
    return other === undefined ? [] : [{ own, other }];
  });
  if (resamples === 0 || pairs.length === 0) return { rows: all.map(({ row }) => row), anova: [] };
  const foldTests = all[0].row.folds === undefined ? undefined : await import("../score/fold-tests.js");

  const ps = pairs.map(({ own, other }) =>
    pairedPermutationTest(own.perDocument, other.perDocument, { resamples, seed }),
  );
  const tTests = pairs.map(({ own, other }) => {
    const [ours, theirs] = foldScores([own.row, other.row]);
    return ours.length < 2 ? undefined : foldTests?.pairedTTest(ours, theirs);
  });
  const [adjusted, adjustedT] = [holm(ps), holm(tTests.map((test) => test?.p ?? 1))];
  const comparisons = new Map(
    pairs.map(({ own, other }, index): [Row, Comparison] => {
      const { system, variant, train } = other.row;
      const [ours, theirs] = [own.row.scores.strict.f1, other.row.scores.strict.f1];
      const tTest = tTests[index];
      return [
        own.row,
        {
          baseline: { system, variant, train },
          difference: ours === null || theirs === null ? null : ours - theirs,
          p: ps[index],
          adjustedP: adjusted[index],
          tTest: tTest && { ...tTest, adjustedP: adjustedT[index] },
        },
      ];
    }),
  );

  const anova = [...new Set(all.map(({ test }) => test))].flatMap((test) => {
    const groups = foldScores(all.filter((scored) => scored.test === test).map(({ row }) => row));
    if (foldTests === undefined || groups.length < 2 || groups[0].length < 2) return [];
    return [{ test: test.name, ...foldTests.anova(groups) }];
  });
  return { rows: all.map(({ row }) => ({ ...row, comparison: comparisons.get(row) })), anova };
}
