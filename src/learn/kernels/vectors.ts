// The SIMD version of ../optimize/space.ts. Vectors hold 32-bit floats, and `bytes` is a multiple of 32.
import { addProduct, total } from "./simd";

/** Sums move to double precision after this many bytes, so that rounding does not grow with the length. */
const BLOCK: usize = 1024;

export function dot(bytes: usize, x: usize, y: usize): f64 {
  let sum: f64 = 0;
  for (let i: usize = 0; i < bytes; ) {
    let even = f32x4.splat(0);
    let odd = even;
    for (const end = min(i + BLOCK, bytes); i < end; i += 32) {
      even = addProduct(even, v128.load(x + i), v128.load(y + i));
      odd = addProduct(odd, v128.load(x + i, 16), v128.load(y + i, 16));
    }
    sum += total(f32x4.add(even, odd));
  }
  return sum;
}

export function combine(bytes: usize, out: usize, a: f32, x: usize, b: f32, y: usize, z: usize): f64 {
  const timesX = f32x4.splat(a);
  const timesY = f32x4.splat(b);
  let sum: f64 = 0;
  for (let i: usize = 0; i < bytes; ) {
    let even = f32x4.splat(0);
    let odd = even;
    for (const end = min(i + BLOCK, bytes); i < end; i += 32) {
      const first = addProduct(f32x4.mul(timesX, v128.load(x + i)), timesY, v128.load(y + i));
      const second = addProduct(f32x4.mul(timesX, v128.load(x + i, 16)), timesY, v128.load(y + i, 16));
      v128.store(out + i, first);
      v128.store(out + i, second, 16);
      even = addProduct(even, first, v128.load(z + i));
      odd = addProduct(odd, second, v128.load(z + i, 16));
    }
    sum += total(f32x4.add(even, odd));
  }
  return sum;
}

export function multiply(bytes: usize, out: usize, x: usize, y: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(out + i, f32x4.mul(v128.load(x + i), v128.load(y + i)));
}

export function penalty(bytes: usize, x: usize, l1: usize): f64 {
  let sum: f64 = 0;
  for (let i: usize = 0; i < bytes; i += 16) sum += total(f32x4.mul(f32x4.abs(v128.load(x + i)), v128.load(l1 + i)));
  return sum;
}

export function pseudoGradient(bytes: usize, out: usize, x: usize, gradient: usize, l1: usize): void {
  const zero = f32x4.splat(0);
  for (let i: usize = 0; i < bytes; i += 16) {
    const at = v128.load(x + i);
    const right = f32x4.add(v128.load(gradient + i), v128.load(l1 + i));
    const left = f32x4.sub(v128.load(gradient + i), v128.load(l1 + i));
    const atZero = f32x4.add(f32x4.pmin(right, zero), f32x4.pmax(left, zero));
    v128.store(out + i, v128.bitselect(right, v128.bitselect(left, atZero, f32x4.lt(at, zero)), f32x4.gt(at, zero)));
  }
}

export function project(bytes: usize, x: usize, origin: usize, gradient: usize): void {
  const zero = f32x4.splat(0);
  for (let i: usize = 0; i < bytes; i += 16) {
    const from = v128.load(origin + i);
    const orthant = v128.bitselect(f32x4.neg(v128.load(gradient + i)), from, f32x4.eq(from, zero));
    const at = v128.load(x + i);
    v128.store(x + i, v128.and(at, f32x4.gt(f32x4.mul(at, orthant), zero)));
  }
}
