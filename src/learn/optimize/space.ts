export type Vector = Float32Array | Float64Array;

/** The arithmetic that L-BFGS needs, on vectors of one length. An output may be one of the inputs. */
export interface VectorSpace {
  /** A new vector of zeros. */
  vector(): Vector;
  dot(x: Vector, y: Vector): number;
  /** Sets `out` to `a x + b y`, and returns its dot product with `z` from the same pass. */
  combine(out: Vector, a: number, x: Vector, b: number, y: Vector, z: Vector): number;
  /** The sum of `l1[i] |x[i]|`. */
  penalty(x: Vector, l1: Vector): number;
  /** The pseudo-gradient at `x` of a smooth function plus the penalty (Andrew and Gao 2007, equation 4). */
  pseudoGradient(out: Vector, x: Vector, gradient: Vector, l1: Vector): void;
  /** Zeroes the entries of `x` that have left the orthant of `origin`, or of `-gradient` where `origin` is zero. */
  project(x: Vector, origin: Vector, gradient: Vector): void;
}

export function plainSpace(size: number): VectorSpace {
  return {
    vector: () => new Float64Array(size),
    dot(x, y) {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += x[i] * y[i];
      return sum;
    },
    combine(out, a, x, b, y, z) {
      let sum = 0;
      for (let i = 0; i < size; i++) {
        out[i] = a * x[i] + b * y[i];
        sum += out[i] * z[i];
      }
      return sum;
    },
    penalty(x, l1) {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += l1[i] * Math.abs(x[i]);
      return sum;
    },
    pseudoGradient(out, x, gradient, l1) {
      for (let i = 0; i < size; i++) {
        const right = gradient[i] + l1[i];
        const left = gradient[i] - l1[i];
        out[i] = x[i] > 0 ? right : x[i] < 0 ? left : Math.min(right, 0) + Math.max(left, 0);
      }
    },
    project(x, origin, gradient) {
      for (let i = 0; i < size; i++) if (x[i] * (origin[i] === 0 ? -gradient[i] : origin[i]) <= 0) x[i] = 0;
    },
  };
}
