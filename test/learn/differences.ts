import { expect } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { plainObjective } from "../../src/learn/crf/plain-objective.js";
import { wasmObjective } from "../../src/learn/crf/wasm-objective.js";

export function randomPoint({ size }, spread = 1) {
  const random = seededRandom(7);
  return Float32Array.from({ length: size }, () => spread * (2 * random() - 1));
}

export function evaluate(objective, point) {
  const [x, gradient] = [objective.space.vector(), objective.space.vector()];
  x.set(point);
  // The first pass must leave nothing behind that the second could pick up, even when it overflows.
  objective.evaluate(objective.space.vector().fill(1e30), gradient);
  return { loss: objective.evaluate(x, gradient), gradient };
}

export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const errors = Array.from(expected, (value: number, i) => Math.abs(actual[i] - value) / (1 + Math.abs(value)));
  expect(errors.reduce((a, b) => Math.max(a, b), 0)).toBeLessThan(tolerance);
}

/** Checks both kernels against finite differences. */
export function expectGradient(problem, point) {
  const objective = plainObjective(problem);
  const x = Float64Array.from(point);
  const lossAt = (i, step) => objective.evaluate(x.with(i, x[i] + step), objective.space.vector());
  const differences = x.map((_, i) => (lossAt(i, 1e-5) - lossAt(i, -1e-5)) / 2e-5);
  expectClose(evaluate(objective, x).gradient, differences, 1e-6);
  expectClose(evaluate(wasmObjective(problem), x).gradient, differences, 1e-4);
}
