// Carries one step of a batch between the nodes, which hold a column in each SIMD lane, and the lattice, which holds
// a sequence in each. A step's rows are the addresses of nodes: for each four tokens, for each slot, four of them.
import { addTo } from "./simd";

/** The bytes that hold a float for each of a batch's 16 sequences. */
export const LINE: usize = 64;

/** Fills lines 1 and up of `scores` with the tokens' scores. */
export function gatherScores(rows: usize, width: usize, half: usize, scores: usize): void {
  for (let quad: usize = 0; quad < LINE; quad += 16) {
    const end = rows + 16 * width;
    for (let chunk: usize = 0; chunk < half; chunk += 16) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let slot = rows; slot < end; slot += 16) {
        a = f32x4.add(a, v128.load(load<usize>(slot) + chunk));
        b = f32x4.add(b, v128.load(load<usize>(slot, 4) + chunk));
        c = f32x4.add(c, v128.load(load<usize>(slot, 8) + chunk));
        d = f32x4.add(d, v128.load(load<usize>(slot, 12) + chunk));
      }
      const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
      const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
      const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
      const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
      const out = scores + 16 * chunk + quad;
      v128.store(out, v128.shuffle<f64>(abLow, cdLow, 0, 2), LINE);
      v128.store(out, v128.shuffle<f64>(abLow, cdLow, 1, 3), 2 * LINE);
      v128.store(out, v128.shuffle<f64>(abHigh, cdHigh, 0, 2), 3 * LINE);
      v128.store(out, v128.shuffle<f64>(abHigh, cdHigh, 1, 3), 4 * LINE);
    }
    rows = end;
  }
}

/** Adds lines 1 and up of `residuals` to the gradients of the tokens' nodes. */
export function scatterResiduals(rows: usize, width: usize, half: usize, residuals: usize): void {
  for (let quad: usize = 0; quad < LINE; quad += 16) {
    const end = rows + 16 * width;
    for (let chunk: usize = 0; chunk < half; chunk += 16) {
      const from = residuals + 16 * chunk + quad;
      const low12 = v128.shuffle<f32>(v128.load(from, LINE), v128.load(from, 2 * LINE), 0, 4, 1, 5);
      const high12 = v128.shuffle<f32>(v128.load(from, LINE), v128.load(from, 2 * LINE), 2, 6, 3, 7);
      const low34 = v128.shuffle<f32>(v128.load(from, 3 * LINE), v128.load(from, 4 * LINE), 0, 4, 1, 5);
      const high34 = v128.shuffle<f32>(v128.load(from, 3 * LINE), v128.load(from, 4 * LINE), 2, 6, 3, 7);
      const a = v128.shuffle<f64>(low12, low34, 0, 2);
      const b = v128.shuffle<f64>(low12, low34, 1, 3);
      const c = v128.shuffle<f64>(high12, high34, 0, 2);
      const d = v128.shuffle<f64>(high12, high34, 1, 3);
      const offset = half + chunk;
      for (let slot = rows; slot < end; slot += 16) {
        addTo(load<usize>(slot) + offset, a);
        addTo(load<usize>(slot, 4) + offset, b);
        addTo(load<usize>(slot, 8) + offset, c);
        addTo(load<usize>(slot, 12) + offset, d);
      }
    }
    rows = end;
  }
}
