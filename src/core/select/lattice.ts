// Choosing among overlapping spans: a semi-Markov model in which the text between spans scores 0.

/** Tokens `from` to `to`, exclusive. A list of spans is in order of `from`. */
export interface TokenSpan {
  readonly from: number;
  readonly to: number;
}

/** For a few items this is several times as fast as `fill`. */
function filled(length: number, value: number): number[] {
  const items: number[] = [];
  while (items.length < length) items.push(value);
  return items;
}

function logSum(a: number, b: number): number {
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** For each position from the first span's start on, the best score, or the log of the sum, of all choices to its right. */
function backward(spans: readonly TokenSpan[], scores: readonly number[], sums: boolean): number[] {
  const first = spans[0].from;
  let size = 0;
  for (let at = 0; at < spans.length; at++) size = Math.max(size, spans[at].to - first);
  const totals = filled(size + 1, 0);
  for (let at = size - 1, next = spans.length - 1; at >= 0; at--) {
    totals[at] = totals[at + 1];
    for (; next >= 0 && spans[next].from - first === at; next--) {
      const through = scores[next] + totals[spans[next].to - first];
      totals[at] = sums ? logSum(totals[at], through) : Math.max(totals[at], through);
    }
  }
  return totals;
}

/** The indices of the spans that do not overlap and have the highest sum of scores. Ties go to the left. */
export function bestChoice(spans: readonly TokenSpan[], scores: readonly number[]): number[] {
  if (spans.length === 1) return scores[0] >= 0 ? [0] : [];
  const first = spans[0].from;
  const best = backward(spans, scores, false);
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
  const right = backward(spans, scores, true);
  const left = filled(right.length, -Infinity);
  left[0] = 0;
  let reached = 0;
  return spans.map(({ from, to }, index) => {
    for (; reached < from - first; reached++) left[reached + 1] = logSum(left[reached + 1], left[reached]);
    const through = left[from - first] + scores[index];
    left[to - first] = logSum(left[to - first], through);
    return Math.exp(through + right[to - first] - right[0]);
  });
}
