// Choosing among overlapping stretches: a semi-Markov model in which the text between stretches scores 0.

/** Tokens `from` to `to`, exclusive. A list of stretches is in order of `from`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

type Combine = (a: number, b: number) => number;

function logSum(a: number, b: number): number {
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** For each position from the first stretch's start on, the combined score of all choices to its right. */
function backward(stretches: readonly Stretch[], scores: readonly number[], combine: Combine): number[] {
  const first = stretches[0].from;
  const size = stretches.reduce((last, { to }) => Math.max(last, to), 0) - first;
  const totals = new Array<number>(size + 1).fill(0);
  for (let at = size - 1, next = stretches.length - 1; at >= 0; at--) {
    totals[at] = totals[at + 1];
    for (; next >= 0 && stretches[next].from - first === at; next--) {
      totals[at] = combine(totals[at], scores[next] + totals[stretches[next].to - first]);
    }
  }
  return totals;
}

/** The indices of the stretches that do not overlap and have the highest sum of scores. Ties go to the left. */
export function bestChoice(stretches: readonly Stretch[], scores: readonly number[]): number[] {
  if (stretches.length === 1) return scores[0] >= 0 ? [0] : [];
  const first = stretches[0].from;
  const best = backward(stretches, scores, Math.max);
  const chosen: number[] = [];
  let free = first;
  for (let index = 0; index < stretches.length; index++) {
    const { from, to } = stretches[index];
    if (from < free || scores[index] + best[to - first] < best[from - first]) continue;
    chosen.push(index);
    free = to;
  }
  return chosen;
}

/** The probability that each stretch is chosen. */
export function marginals(stretches: readonly Stretch[], scores: readonly number[]): number[] {
  if (stretches.length === 1) return [1 / (1 + Math.exp(-scores[0]))];
  const first = stretches[0].from;
  const right = backward(stretches, scores, logSum);
  const left = new Array<number>(right.length).fill(-Infinity);
  left[0] = 0;
  let reached = 0;
  return stretches.map(({ from, to }, index) => {
    for (; reached < from - first; reached++) left[reached + 1] = logSum(left[reached + 1], left[reached]);
    const through = left[from - first] + scores[index];
    left[to - first] = logSum(left[to - first], through);
    return Math.exp(through + right[to - first] - right[0]);
  });
}
