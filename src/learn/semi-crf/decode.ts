import { eachSequence } from "../crf/decode.js";
import { type FeatureMatrix, tokenCount } from "../matrix.js";
import { FIRST, INNER, LAST, labelOf, ONLY, type SemiCrfModel } from "./model.js";

/** For each boundary between tokens and each kind of segment (outside, then the classes), the best way there. */
interface Chart {
  /** The best score of all that ends at the boundary with this kind, and the length of its last segment. */
  readonly ending: Float64Array;
  readonly lengths: Int32Array;
  /** The best score of all before a segment of this kind that starts at the boundary, and the kind that it follows. */
  readonly entering: Float64Array;
  readonly sources: Int32Array;
}

/** The semi-Markov Viterbi recursion. `score` gives a token's score for a BIOES label. */
function fillChart(model: SemiCrfModel, length: number, score: (token: number, label: number) => number): Chart {
  const { maxLength, transitions } = model;
  const kinds = model.classCount + 1;
  const cells = (length + 1) * kinds;
  const [ending, entering] = [new Float64Array(cells), new Float64Array(cells).fill(-Infinity, kinds)];
  const [lengths, sources] = [new Int32Array(cells).fill(1), new Int32Array(cells)];
  for (let end = 1; end <= length; end++) {
    const here = end * kinds;
    ending[here] = entering[here - kinds] + score(end - 1, 0);
    for (let c = 0, cell = here + 1; c + 1 < kinds; c++, cell++) {
      ending[cell] = entering[cell - kinds] + score(end - 1, labelOf(c, ONLY));
      let tail = score(end - 1, labelOf(c, LAST));
      for (let n = 2; n <= Math.min(maxLength, end); n++) {
        const own = score(end - n, labelOf(c, FIRST)) + tail + model.lengths[c * (maxLength - 1) + n - 2];
        if (entering[cell - n * kinds] + own > ending[cell]) {
          ending[cell] = entering[cell - n * kinds] + own;
          lengths[cell] = n;
        }
        tail += score(end - n, labelOf(c, INNER));
      }
    }
    for (let from = 0; from < kinds; from++) {
      for (let to = 0; to < kinds; to++) {
        const through = ending[here + from] + transitions[from * kinds + to];
        if (through <= entering[here + to]) continue;
        entering[here + to] = through;
        sources[here + to] = from;
      }
    }
  }
  return { ending, lengths, entering, sources };
}

/** The BIOES label of each token in the best segmentation of its sequence. */
export function bestSegments(model: SemiCrfModel, matrix: FeatureMatrix): Int32Array {
  const { columns, observations } = model;
  const kinds = model.classCount + 1;
  if (model.transitions.length !== kinds * kinds) throw new RangeError("its transitions do not match its classes");
  const columnCount = 1 + columns.reduce((most, column) => Math.max(most, column));
  const labels = new Int32Array(tokenCount(matrix));
  eachSequence(observations, columnCount, matrix, (start, stop, scores) => {
    const chart = fillChart(model, stop - start, (token, label) => scores[token * columnCount + columns[label]]);
    const last = chart.ending.subarray(-kinds);
    for (let end = stop, kind = last.indexOf(Math.max(...last)); end > start; ) {
      const first = end - chart.lengths[(end - start) * kinds + kind];
      if (kind > 0) {
        labels.fill(labelOf(kind - 1, INNER), first, end);
        labels[first] = labelOf(kind - 1, FIRST);
        labels[end - 1] = labelOf(kind - 1, end - first === 1 ? ONLY : LAST);
      }
      kind = chart.sources[(first - start) * kinds + kind];
      end = first;
    }
  });
  return labels;
}
