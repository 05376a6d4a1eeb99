import { Layout, startKernels } from "../backend.js";
import type { DenseBlock } from "../matrix.js";

/** One classifier's weights for the real-valued features. */
export interface DenseWeights {
  readonly weights: Float32Array | Float64Array;
  /** The squared length of each token's values. */
  readonly squares: Float64Array;
  score(token: number): number;
  /** Adds a multiple of a token's values to the weights. */
  add(token: number, times: number): void;
}

function plainWeights({ size, values }: DenseBlock): DenseWeights {
  const weights = new Float64Array(size);
  const squares = new Float64Array(values.length / size);
  for (let i = 0; i < values.length; i++) squares[Math.floor(i / size)] += values[i] ** 2;
  return {
    weights,
    squares,
    score(token) {
      let sum = 0;
      for (let feature = 0; feature < size; feature++) sum += weights[feature] * values[token * size + feature];
      return sum;
    },
    add(token, times) {
      for (let feature = 0; feature < size; feature++) weights[feature] += times * values[token * size + feature];
    },
  };
}

function wasmWeights({ size, values }: DenseBlock): DenseWeights | undefined {
  const [count, bytes] = [values.length / size, 32 * Math.ceil(size / 8)];
  const layout = new Layout();
  const [weights, rows] = [layout.reserve(bytes), layout.reserve(count * bytes)];
  const machine = startKernels(layout);
  if (machine === undefined) return undefined;
  const { kernels, buffer } = machine;
  const rowOf = (token: number): number => rows + token * bytes;
  const floats = new Float32Array(buffer);
  const squares = Float64Array.from({ length: count }, (_, token) => {
    floats.set(values.subarray(token * size, (token + 1) * size), rowOf(token) / 4);
    return kernels.dot(bytes, rowOf(token), rowOf(token));
  });
  return {
    weights: new Float32Array(buffer, weights, size),
    squares,
    score: (token) => kernels.dot(bytes, weights, rowOf(token)),
    add: (token, times) => void kernels.combine(bytes, weights, 1, weights, times, rowOf(token), weights),
  };
}

/** On the SIMD kernels, unless they cannot run or the values do not fit their memory. */
export function denseWeights(dense: DenseBlock): DenseWeights {
  return wasmWeights(dense) ?? plainWeights(dense);
}
