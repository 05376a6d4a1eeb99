import type { Layout, Machine } from "../backend.js";
import type { VectorSpace } from "./space.js";

/** Room for vectors in the kernels' memory. */
export interface VectorPool {
  readonly start: number;
  readonly end: number;
  readonly size: number;
  /** The bytes of one vector, with the zeros that pad it to whole SIMD vectors. */
  readonly bytes: number;
}

export function reserveVectors(layout: Layout, size: number, count: number): VectorPool {
  const bytes = 64 * Math.ceil(size / 16);
  return { start: layout.reserve(count * bytes), end: layout.end, size, bytes };
}

/** Single-precision vectors that live in the kernels' memory. */
export function wasmSpace({ kernels, buffer }: Machine, { start, end, size, bytes }: VectorPool): VectorSpace {
  let free = start;
  return {
    vector() {
      if (free + bytes > end) throw new Error("more vectors were asked for than were reserved");
      free += bytes;
      return new Float32Array(buffer, free - bytes, size);
    },
    dot: (x, y) => kernels.dot(bytes, x.byteOffset, y.byteOffset),
    combine: (out, a, x, b, y, z) =>
      kernels.combine(bytes, out.byteOffset, a, x.byteOffset, b, y.byteOffset, z.byteOffset),
    penalty: (x, l1) => kernels.penalty(bytes, x.byteOffset, l1.byteOffset),
    pseudoGradient: (out, x, gradient, l1) =>
      kernels.pseudoGradient(bytes, out.byteOffset, x.byteOffset, gradient.byteOffset, l1.byteOffset),
    project: (x, origin, gradient) => kernels.project(bytes, x.byteOffset, origin.byteOffset, gradient.byteOffset),
  };
}
