// Real-valued features: a vector for each token, standardised, and read at each offset of its group's window.
import type { DenseBlock } from "../learn/matrix.js";
import type { Document } from "../text/document.js";
import { sentencesOf } from "../text/layers.js";

/** A vector for each token of some documents. A token that has none, such as an unknown word, has zeros. */
export interface TokenVectors {
  readonly size: number;
  /** The root mean square of the vectors' lengths once they are scaled. A binary feature has length 1. */
  readonly scale: number;
  /** Each document's vectors, end to end. */
  of(documents: readonly Document[]): Float32Array[];
}

/** A value becomes `(value - mean) * factor`. It is part of the model file's format. */
export type Scaling = { readonly means: Float32Array; readonly factors: Float32Array };

/** One group's vectors for the documents at hand. */
export interface DensePart {
  readonly vectors: readonly Float32Array[];
  readonly offsets: readonly number[];
  readonly scaling: Scaling;
}

function isAbsent(vectors: Float32Array, start: number, size: number): boolean {
  for (let i = start; i < start + size; i++) if (vectors[i] !== 0) return false;
  return true;
}

/**
 * Centres each dimension on the training tokens, and gives all the same variance. One penalty then suits any model's
 * vectors, and the few large dimensions that encoders have do not slow the optimiser.
 */
export function scalingOf(vectors: readonly Float32Array[], { size, scale }: Omit<TokenVectors, "of">): Scaling {
  const [means, squares] = [new Float64Array(size), new Float64Array(size)];
  let count = 0;
  for (const own of vectors) {
    for (let start = 0; start < own.length; start += size) {
      if (isAbsent(own, start, size)) continue;
      count++;
      // Welford's update, which leaves exactly 0 for a constant dimension.
      for (let i = 0; i < size; i++) {
        const step = own[start + i] - means[i];
        means[i] += step / count;
        squares[i] += step * (own[start + i] - means[i]);
      }
    }
  }
  const factors = Float32Array.from(squares, (sum) => (sum > 0 ? scale / Math.sqrt((size * sum) / count) : 0));
  return { means: Float32Array.from(means), factors };
}

/** The parts side by side. A place beyond the sentence, like a token without a vector, has zeros: the mean. */
export function denseBlock(parts: readonly DensePart[], documents: readonly Document[]): DenseBlock {
  const width = parts.reduce((sum, { offsets, scaling }) => sum + offsets.length * scaling.means.length, 0);
  const lengths = documents.map((document) => sentencesOf(document).map(({ tokens }) => tokens.length));
  const values = new Float32Array(width * lengths.flat().reduce((sum, length) => sum + length, 0));
  let cell = 0;
  const write = (
    { vectors, offsets, scaling }: DensePart,
    document: number,
    token: number,
    first: number,
    end: number,
  ): void => {
    const { means, factors } = scaling;
    const [own, size] = [vectors[document], means.length];
    for (const offset of offsets) {
      const at = token + offset;
      if (at >= first && at < end && !isAbsent(own, at * size, size)) {
        for (let i = 0; i < size; i++) values[cell + i] = (own[at * size + i] - means[i]) * factors[i];
      }
      cell += size;
    }
  };
  lengths.forEach((sentences, document) => {
    let first = 0;
    for (const length of sentences) {
      for (let token = first; token < first + length; token++) {
        for (const part of parts) write(part, document, token, first, first + length);
      }
      first += length;
    }
  });
  return { size: width, values };
}
