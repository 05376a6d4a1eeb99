/** `sum + a b` */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** Adds to the four floats at an address. */
export function addTo(address: usize, value: v128): void {
  v128.store(address, f32x4.add(v128.load(address), value));
}

export function lowHalf(x: v128): v128 {
  return f64x2.promote_low_f32x4(x);
}

export function highHalf(x: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(x, x, 1, 1));
}

/** The sum of four floats, in double precision. */
export function total(x: v128): f64 {
  const pair = f64x2.add(lowHalf(x), highHalf(x));
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
