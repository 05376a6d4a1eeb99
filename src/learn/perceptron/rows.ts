import { Layout, startKernels } from "../backend.js";

function doubled<T extends Int32Array | Float64Array>(array: T, make: new (length: number) => T): T {
  const larger = new make(2 * array.length);
  larger.set(array);
  return larger;
}

/**
 * A perceptron's weights. Most attributes never take part in a mistake, so each gets its row at its first update.
 * They are integers, so the kernel and the plain loop give the same sums.
 */
export class Rows {
  /** What `score` gave each label. */
  readonly scores: Int32Array;
  /** 0, the row of zeros, for an attribute with no row. */
  private readonly startOf: Int32Array;
  private readonly starts: Int32Array;
  private readonly stride: number;
  private readonly sum: (count: number) => void;
  private weights: Int32Array;
  /** Each update times the step at which it was made, from which the average follows. */
  private timed: Float64Array;
  private used: number;

  /** `widest` is the most attributes that are ever scored together. */
  constructor(attributeCount: number, labelCount: number, widest: number) {
    const stride = 16 * Math.ceil(labelCount / 16);
    [this.stride, this.used] = [stride, stride];
    this.startOf = new Int32Array(attributeCount);
    this.timed = new Float64Array(1024 * stride);
    // Room for every row costs only address space until it is written to.
    const layout = new Layout();
    const sizes = [stride, widest, (attributeCount + 1) * stride];
    const [out, starts, weights] = sizes.map((size) => layout.reserve(4 * size));
    const machine = startKernels(layout);
    if (machine === undefined) {
      [this.scores, this.starts, this.weights] = [stride, widest, stride].map((size) => new Int32Array(size));
      this.sum = this.plainSum;
    } else {
      const views = [out, starts, weights].map((address, i) => new Int32Array(machine.buffer, address, sizes[i]));
      [this.scores, this.starts, this.weights] = views;
      this.sum = (count) => machine.kernels.sumRows(4 * stride, out, weights, starts, count);
    }
  }

  private plainSum(count: number): void {
    const { scores, starts, weights } = this;
    scores.fill(0);
    for (let i = 0; i < count; i++) {
      for (let label = 0, at = starts[i]; label < scores.length; label++) scores[label] += weights[at + label];
    }
  }

  score(active: Int32Array, count: number): void {
    const { startOf, starts } = this;
    let rows = 0;
    for (let i = 0; i < count; i++) {
      const start = startOf[active[i]];
      if (start !== 0) starts[rows++] = start;
    }
    this.sum(rows);
  }

  update(attribute: number, right: number, wrong: number, step: number): void {
    if (this.startOf[attribute] === 0) {
      if (this.used === this.weights.length) this.weights = doubled(this.weights, Int32Array);
      if (this.used === this.timed.length) this.timed = doubled(this.timed, Float64Array);
      this.startOf[attribute] = this.used;
      this.used += this.stride;
    }
    const start = this.startOf[attribute];
    this.weights[start + right]++;
    this.weights[start + wrong]--;
    this.timed[start + right] += step;
    this.timed[start + wrong] -= step;
  }

  /** Adds an attribute's weights, averaged over `steps`, to `into`. Tells whether it has any. */
  addAverage(attribute: number, steps: number, into: Float64Array): boolean {
    const start = this.startOf[attribute];
    if (start === 0) return false;
    for (let label = 0; label < into.length; label++) {
      into[label] += this.weights[start + label] - this.timed[start + label] / steps;
    }
    return true;
  }
}
