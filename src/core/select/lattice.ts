// Choosing among overlapping spans: a semi-Markov model in which the text between spans scores 0.

/** Tokens `from` to `to`, exclusive. A list of spans is in order of `from`. */
export interface TokenSpan {
  readonly from: number;
  readonly to: number;
}

/** By position from the first span's start on: the score of all choices on each side. Every call overwrites them. */
const sides = { left: new Float64Array(64), right: new Float64Array(64) };

let lent = new Float64Array(64);

/** Room for the scores of some spans, until the next call. */
export function scoresFor({ length }: readonly TokenSpan[]): Float64Array {
  if (length > lent.length) lent = new Float64Array(2 * length);
  return lent;
}

function logSum(a: number, b: number): number {
  if (a === -Infinity) return b;
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** Fills `sides.right` with the best score, or the log of the sum, of the choices. Gives the last position. */
function backward(spans: readonly TokenSpan[], scores: ArrayLike<number>, sums: boolean): number {
  const first = spans[0].from;
  let size = 0;
  for (let at = 0; at < spans.length; at++) size = Math.max(size, spans[at].to - first);
  if (size >= sides.right.length) {
    sides.left = new Float64Array(2 * size);
    sides.right = new Float64Array(2 * size);
  }
  const totals = sides.right;
  totals[size] = 0;
  for (let at = size - 1, next = spans.length - 1; at >= 0; at--) {
    totals[at] = totals[at + 1];
    for (; next >= 0 && spans[next].from - first === at; next--) {
      const through = scores[next] + totals[spans[next].to - first];
      totals[at] = sums ? logSum(totals[at], through) : Math.max(totals[at], through);
    }
  }
  return size;
}

/** The indices of the spans that do not overlap and have the highest sum of scores. Ties go to the left. */
export function bestChoice(spans: readonly TokenSpan[], scores: ArrayLike<number>): number[] {
  if (spans.length === 1) return scores[0] >= 0 ? [0] : [];
  const first = spans[0].from;
  backward(spans, scores, false);
  const best = sides.right;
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
export function marginals(spans: readonly TokenSpan[], scores: ArrayLike<number>): number[] {
  if (spans.length === 1) return [1 / (1 + Math.exp(-scores[0]))];
  const first = spans[0].from;
  const size = backward(spans, scores, true);
  const { left, right } = sides;
  for (let at = 0; at <= size; at++) left[at] = at === 0 ? 0 : -Infinity;
  const probabilities: number[] = [];
  for (let index = 0, reached = 0; index < spans.length; index++) {
    const { from, to } = spans[index];
    for (; reached < from - first; reached++) left[reached + 1] = logSum(left[reached + 1], left[reached]);
    const through = left[from - first] + scores[index];
    left[to - first] = logSum(left[to - first], through);
    probabilities.push(Math.exp(through + right[to - first] - right[0]));
  }
  return probabilities;
}
