import type { Layout } from "../backend.js";
import type { StateGraph } from "./graph.js";
import { LINE } from "./shards.js";

/** The words in the records of a state and of an edge, which kernels/lattice.ts describes. */
const STATE = 5;
const EDGE = 2;

/** A state graph in the kernels' memory, with its edges listed both by target and by source. */
export class WasmGraph {
  readonly states: number;
  readonly incoming: number;
  readonly outgoing: number;
  /** Each edge's place in the list by source. */
  readonly places: Int32Array;

  constructor(
    private readonly graph: StateGraph,
    layout: Layout,
  ) {
    const edgeCount = graph.sources.length;
    this.states = layout.reserve(4 * STATE * graph.stateCount);
    this.incoming = layout.reserve(4 * EDGE * edgeCount);
    this.outgoing = layout.reserve(4 * EDGE * edgeCount);
    this.places = new Int32Array(edgeCount);
  }

  write(buffer: ArrayBuffer): void {
    const { stateCount, columns, edgeStarts, sources, initial, final } = this.graph;
    const [words, floats] = [new Uint32Array(buffer), new Float32Array(buffer)];
    const next = new Int32Array(stateCount + 1);
    for (const source of sources) next[source + 1]++;
    for (let state = 0; state < stateCount; state++) {
      next[state + 1] += next[state];
      const record = this.states / 4 + STATE * state;
      words[record] = LINE * columns[state];
      words[record + 1] = this.incoming + 4 * EDGE * edgeStarts[state + 1];
      words[record + 2] = this.outgoing + 4 * EDGE * next[state + 1];
      floats[record + 3] = initial[state];
      floats[record + 4] = final[state];
    }
    for (let target = 0; target < stateCount; target++) {
      for (let edge = edgeStarts[target]; edge < edgeStarts[target + 1]; edge++) {
        this.places[edge] = next[sources[edge]]++;
        words[this.incoming / 4 + EDGE * edge] = LINE * sources[edge];
        words[this.outgoing / 4 + EDGE * this.places[edge]] = LINE * target;
      }
    }
  }

  /** Sets the exponentials of the edges' weights, divided by the greatest, and returns them. */
  setWeights(buffer: ArrayBuffer, weights: Float32Array): Float32Array {
    const floats = new Float32Array(buffer);
    const most = weights.reduce((a, b) => Math.max(a, b), -Infinity);
    const factors = weights.map((weight) => Math.exp(weight - most));
    for (let edge = 0; edge < factors.length; edge++) {
      floats[this.incoming / 4 + EDGE * edge + 1] = factors[edge];
      floats[this.outgoing / 4 + EDGE * this.places[edge] + 1] = factors[edge];
    }
    return factors;
  }
}
