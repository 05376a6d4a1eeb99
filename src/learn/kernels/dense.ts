// Products of real-valued features with their weights. Each of `count` tokens has a row of `bytes` in `values`, and a
// node of its own, laid out as in nodes.ts. `weights` and `gradient` have such a row for each column of a node.
// Tokens, features and columns all come in fours. ../crf/plain-objective.ts is the plain version.
import { addProduct } from "./simd";

/** The sum of each vector's lanes, as one vector. */
function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return f32x4.add(v128.shuffle<f64>(ab, cd, 0, 2), v128.shuffle<f64>(ab, cd, 1, 3));
}

/** Fills each node's scores and zeroes its gradients. Two tokens by four columns keep eight sums in registers. */
export function scoreDense(values: usize, count: usize, bytes: usize, nodes: usize, half: usize, weights: usize): void {
  const zero = f32x4.splat(0);
  for (let token: usize = 0; token < count; token += 2) {
    const row = values + token * bytes;
    for (let chunk: usize = 0; chunk < half; chunk += 16) {
      let a0 = zero;
      let a1 = zero;
      let a2 = zero;
      let a3 = zero;
      let b0 = zero;
      let b1 = zero;
      let b2 = zero;
      let b3 = zero;
      for (let x = row, w = weights + (chunk >> 2) * bytes, end = row + bytes; x < end; x += 16, w += 16) {
        const a = v128.load(x);
        const b = v128.load(x + bytes);
        let weight = v128.load(w);
        a0 = addProduct(a0, a, weight);
        b0 = addProduct(b0, b, weight);
        weight = v128.load(w + bytes);
        a1 = addProduct(a1, a, weight);
        b1 = addProduct(b1, b, weight);
        weight = v128.load(w + 2 * bytes);
        a2 = addProduct(a2, a, weight);
        b2 = addProduct(b2, b, weight);
        weight = v128.load(w + 3 * bytes);
        a3 = addProduct(a3, a, weight);
        b3 = addProduct(b3, b, weight);
      }
      const cell = nodes + 2 * half * token + chunk;
      v128.store(cell, totals(a0, a1, a2, a3));
      v128.store(cell + half, zero);
      v128.store(cell + 2 * half, totals(b0, b1, b2, b3));
      v128.store(cell + 3 * half, zero);
    }
  }
}

/** Most tokens rule out most labels. Residuals this small are lost in the rounding of the sums, and may be denormal. */
const NEGLIGIBLE: f32 = 1e-7;

function residualAt(cell: usize): v128 {
  const residual = v128.load32_splat(cell);
  return v128.and(residual, f32x4.gt(f32x4.abs(residual), f32x4.splat(NEGLIGIBLE)));
}

/** Adds each token's values, times its node's gradient in each column, to that column's row of `gradient`. */
export function gatherDense(
  values: usize,
  count: usize,
  bytes: usize,
  nodes: usize,
  half: usize,
  gradient: usize,
): void {
  for (let token: usize = 0; token < count; token += 4) {
    const row = values + token * bytes;
    for (let column: usize = 0; column < half; column += 8) {
      const cell = nodes + 2 * half * token + half + column;
      const a0 = residualAt(cell);
      const a1 = residualAt(cell + 4);
      const b0 = residualAt(cell + 2 * half);
      const b1 = residualAt(cell + 2 * half + 4);
      const c0 = residualAt(cell + 4 * half);
      const c1 = residualAt(cell + 4 * half + 4);
      const d0 = residualAt(cell + 6 * half);
      const d1 = residualAt(cell + 6 * half + 4);
      const any = v128.or(v128.or(v128.or(a0, a1), v128.or(b0, b1)), v128.or(v128.or(c0, c1), v128.or(d0, d1)));
      if (!v128.any_true(any)) continue;
      for (let x = row, out = gradient + (column >> 2) * bytes, end = row + bytes; x < end; x += 16, out += 16) {
        let value = v128.load(x);
        let first = f32x4.mul(a0, value);
        let second = f32x4.mul(a1, value);
        value = v128.load(x + bytes);
        first = addProduct(first, b0, value);
        second = addProduct(second, b1, value);
        value = v128.load(x + 2 * bytes);
        first = addProduct(first, c0, value);
        second = addProduct(second, c1, value);
        value = v128.load(x + 3 * bytes);
        v128.store(out, f32x4.add(v128.load(out), addProduct(first, d0, value)));
        v128.store(out + bytes, f32x4.add(v128.load(out + bytes), addProduct(second, d1, value)));
      }
    }
  }
}
