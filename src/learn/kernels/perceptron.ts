/** Adds up `count` rows of 32-bit weights. `starts` has each row's index in `weights`, and `bytes` is a multiple of 64. */
export function sumRows(bytes: usize, out: usize, weights: usize, starts: usize, count: usize): void {
  for (let line: usize = 0; line < bytes; line += 64) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let i: usize = 0; i < count; i++) {
      const at = weights + line + 4 * load<usize>(starts + 4 * i);
      a = i32x4.add(a, v128.load(at));
      b = i32x4.add(b, v128.load(at, 16));
      c = i32x4.add(c, v128.load(at, 32));
      d = i32x4.add(d, v128.load(at, 48));
    }
    v128.store(out + line, a);
    v128.store(out + line, b, 16);
    v128.store(out + line, c, 32);
    v128.store(out + line, d, 48);
  }
}
