// Choosing among overlapping spans: a semi-Markov model in which the text between spans scores 0.

/** Tokens `from` to `to`, exclusive. A list of spans is in order of `from`. */
export interface TokenSpan {
  readonly from: number;
  readonly to: number;
}

type Combine = (a: number, b: number) => number;

function logSum(a: number, b: number): number {
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** For each position from the first span's start on, the combined score of all choices to its right. */
function backward(spans: readonly TokenSpan[], scores: readonly number[], combine: Combine): number[] {
  const first = spans[0].from;
  const size = spans.reduce((last, { to }) => Math.max(last, to), 0) - first;
  const totals = new Array<number>(size + 1).fill(0);
  for (let at = size - 1, next = spans.length - 1; at >= 0; at--) {
    totals[at] = totals[at + 1];
    for (; next >= 0 && spans[next].from - first === at; next--) {
      totals[at] = combine(totals[at], scores[next] + totals[spans[next].to - first]);
    }
  }
  return totals;
}

/** The indices of the spans that do not overlap and have the highest sum of scores. Ties go to the left. */
export function bestChoice(spans: readonly TokenSpan[], scores: readonly number[]): number[] {
  if (spans.length === 1) return scores[0] >= 0 ? [0] : [];
  const first = spans[0].from;
  const best = backward(spans, scores, Math.max);
  const chosen: number[] = [];
  let free = first;
  for (let index = 0; index < spans.length; index++) {
    const { from, to } = spans[index];
    if (from < free || scores[index] + best[to - first] < best[from - first]) continue;
    chosen.push(index);
    free = to;
  }
  return chosen;
}

/** The probability that each span is chosen. */
export function marginals(spans: readonly TokenSpan[], scores: readonly number[]): number[] {
  if (spans.length === 1) return [1 / (1 + Math.exp(-scores[0]))];
  const first = spans[0].from;
  const right = backward(spans, scores, logSum);
  const left = new Array<number>(right.length).fill(-Infinity);
  left[0] = 0;
  let reached = 0;
  return spans.map(({ from, to }, index) => {
    for (; reached < from - first; reached++) left[reached + 1] = logSum(left[reached + 1], left[reached]);
    const through = left[from - first] + scores[index];
    left[to - first] = logSum(left[to - first], through);
    return Math.exp(through + right[to - first] - right[0]);
  });
}
