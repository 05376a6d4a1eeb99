import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { f1, sumCounts } from "../../src/score/counts.js";
import { anova, pairedTTest } from "../../src/score/fold-tests.js";
import { pairedPermutationTest } from "../../src/score/resampling.js";
import { bootstrapIntervals, holm } from "../../src/score/statistics.js";

// The worked values are SciPy 1.17's: ttest_rel, f_oneway, permutation_test, bootstrap and binomtest.
const counts = (gold, system, strict) => ({ gold, system, strict, relaxed: Math.min(gold, system), type: 0, value: 0 });
const GOLD = [5, 3, 8, 2, 6, 4, 7, 1, 5, 9];
const documents = (system, strict) => GOLD.map((gold, i) => counts(gold, system[i], strict[i]));
const A = documents([5, 4, 7, 2, 6, 5, 7, 1, 4, 9], [5, 3, 6, 2, 4, 4, 7, 1, 3, 8]);
const B = documents([4, 3, 9, 1, 6, 4, 5, 2, 5, 8], [3, 3, 5, 1, 5, 2, 4, 1, 3, 6]);
const SETTINGS = { resamples: 2000, seed: 1 };

/** A system that finds each gold span with the given chance, and now and then invents one. */
function simulate(sizes, recall, random) {
  const hits = (trials, chance) => Array.from({ length: trials }).filter(() => random() < chance).length;
  return sizes.map((gold) => {
    const strict = hits(gold, recall);
    return counts(gold, strict + hits(gold, 0.1), strict);
  });
}

function shareOfTrials(trials, happens) {
  const random = seededRandom(7);
  const sizes = () => Array.from({ length: 40 }, () => 1 + Math.floor(random() * 12));
  return Array.from({ length: trials }).filter((_, seed) => happens(sizes(), random, seed)).length / trials;
}

describe("the bootstrap", () => {
  test("agrees with SciPy's percentile interval", () => {
    const [low, high] = bootstrapIntervals(A, { resamples: 50_000, seed: 1 }).strict;
    expect(low).toBeCloseTo(0.78, 2);
    expect(high).toBeCloseTo(0.9375, 2);
  });

  test("covers the true F1 about 95% of the time", () => {
    const truth = (2 * 0.8) / (1 + 0.8 + 0.1);
    const covered = shareOfTrials(1000, (sizes, random, seed) => {
      const [low, high] = bootstrapIntervals(simulate(sizes, 0.8, random), { resamples: 500, seed }).strict;
      return low <= truth && truth <= high;
    });
    expect(covered).toBeGreaterThan(0.91);
    expect(covered).toBeLessThan(0.97);
  });

  test("depends on the seed alone", () => {
    expect(bootstrapIntervals(A, SETTINGS)).toEqual(bootstrapIntervals(A, SETTINGS));
    expect(bootstrapIntervals(A, SETTINGS)).not.toEqual(bootstrapIntervals(A, { ...SETTINGS, seed: 2 }));
  });

  test("gives no interval where there is nothing to resample", () => {
    for (const few of [[], [A[0]], [counts(0, 0, 0), counts(0, 0, 0)]]) {
      expect(bootstrapIntervals(few, SETTINGS).strict).toBeNull();
    }
    expect(bootstrapIntervals(A, { resamples: 0, seed: 1 }).strict).toBeNull();
    expect(bootstrapIntervals([counts(0, 0, 0), counts(2, 2, 1)], SETTINGS).strict).toEqual([0.5, 0.5]);
  });
});

describe("the paired permutation test", () => {
  test("equals SciPy's exact test, whichever system comes first", () => {
    expect(pairedPermutationTest(A, B, SETTINGS)).toBe(0.037109375);
    expect(pairedPermutationTest(B, A, SETTINGS)).toBe(0.037109375);
  });

  test("by sampling, agrees with the sign test that it reduces to", () => {
    const wins = (first) => Array.from({ length: 100 }, (_, i) => counts(1, 1, Number(i < 60 === first)));
    expect(pairedPermutationTest(wins(true), wins(false), { resamples: 200_000, seed: 1 })).toBeCloseTo(0.056888, 2);
  });

  test("gives identical systems exactly 1, and no pair 0", () => {
    expect(pairedPermutationTest(A, A, SETTINGS)).toBe(1);
    expect(pairedPermutationTest([], [], SETTINGS)).toBe(1);
    const always = (strict) => Array(80).fill(counts(1, 1, strict));
    expect(pairedPermutationTest(always(1), always(0), SETTINGS)).toBe(1 / 2001);
  });

  test("rejects equal systems about 5% of the time, and unequal ones mostly", () => {
    const rejections = (trials, recall) =>
      shareOfTrials(trials, (sizes, random, seed) => {
        const [a, b] = [simulate(sizes, 0.8, random), simulate(sizes, recall, random)];
        return pairedPermutationTest(a, b, { resamples: 999, seed }) <= 0.05;
      });
    const equal = rejections(3000, 0.8);
    expect(equal).toBeGreaterThan(0.038);
    expect(equal).toBeLessThan(0.062);
    expect(rejections(200, 0.65)).toBeGreaterThan(0.85);
  });
});

test("Holm's correction steps down, keeps the order and stops at 1", () => {
  const expected = [0.03, 0.06, 0.06, 0.02];
  for (const [i, p] of holm([0.01, 0.04, 0.03, 0.005]).entries()) expect(p).toBeCloseTo(expected[i], 12);
  expect(holm([0.6, 1])).toEqual([1, 1]);
  expect(holm([])).toEqual([]);
});

describe("tests over folds", () => {
  const a = [0.812, 0.845, 0.79, 0.868, 0.823];
  const b = [0.801, 0.822, 0.795, 0.84, 0.806];
  const c = [0.75, 0.78, 0.74, 0.8, 0.77];

  test("agree with SciPy", () => {
    expect(pairedTTest(a, b)).toEqual({ t: expect.closeTo(2.590518155, 8), df: 4, p: expect.closeTo(0.06065078, 6) });
    expect(anova([a, b, c])).toEqual({
      f: expect.closeTo(8.003102493, 8),
      df: [2, 12],
      p: expect.closeTo(0.00618817, 6),
    });
  });

  test("give identical systems p = 1, and never NaN", () => {
    expect(pairedTTest(a, a)).toEqual({ t: 0, df: 4, p: 1 });
    expect(anova([a, a])).toEqual({ f: 0, df: [1, 8], p: 1 });
    expect(pairedTTest([0.3, 0.8], [0.2, 0.7])).toEqual({ t: null, df: 1, p: 0 });
    expect(anova([Array(3).fill(0.1), Array(3).fill(0.7)])).toEqual({ f: null, df: [1, 4], p: 0 });
    for (const { p } of [pairedTTest([], []), pairedTTest([1], [0]), anova([]), anova([a]), anova([[1], [0]])]) {
      expect(p).toBe(1);
    }
  });

  test("the t-test rejects equal systems about 5% of the time", () => {
    const rejected = shareOfTrials(3000, (sizes, random) => {
      const folds = () =>
        [0, 8, 16, 24, 32].map((from) => f1(sumCounts(simulate(sizes.slice(from, from + 8), 0.8, random)), "strict"));
      return pairedTTest(folds(), folds()).p <= 0.05;
    });
    expect(rejected).toBeGreaterThan(0.038);
    expect(rejected).toBeLessThan(0.062);
  });
});
