import { readFileSync } from "node:fs";
import { packagePath } from "../base/package.js";

/** What kernels/index.ts exports. Arguments are addresses, sizes and scalars, and are described there. */
export interface Kernels {
  dot(bytes: number, x: number, y: number): number;
  combine(bytes: number, out: number, a: number, x: number, b: number, y: number, z: number): number;
  multiply(bytes: number, out: number, x: number, y: number): void;
  penalty(bytes: number, x: number, l1: number): number;
  pseudoGradient(bytes: number, out: number, x: number, gradient: number, l1: number): void;
  project(bytes: number, x: number, origin: number, gradient: number): void;
  sumRows(bytes: number, out: number, weights: number, starts: number, count: number): void;
  setNodes(nodes: number, count: number, half: number, firsts: number, parents: number): void;
  setLinks(links: number, count: number): void;
  scoreNodes(weights: number): void;
  gatherGradient(gradient: number): void;
  setGraph(
    states: number,
    stateCount: number,
    columnCount: number,
    incoming: number,
    outgoing: number,
    edgeCount: number,
    width: number,
    half: number,
  ): void;
  setScratch(steps: number, columns: number, betas: number, edgeVectors: number, edgeSums: number): void;
  batchLoss(batch: number): number;
  scoreDense(values: number, count: number, bytes: number, nodes: number, half: number, weights: number): void;
  gatherDense(values: number, count: number, bytes: number, nodes: number, half: number, gradient: number): void;
}

const PAGE = 65536;
const MOST_PAGES = 65535;

let compiled: WebAssembly.Module | null | undefined;

/** The compiled kernels, or null where they are switched off or the machine lacks WebAssembly or its SIMD. */
function kernelModule(): WebAssembly.Module | null {
  if (process.env.TIMEX_KERNELS === "plain" || typeof WebAssembly === "undefined") return null;
  if (compiled === undefined) {
    const code = readFileSync(packagePath("dist/learn/kernels.wasm"));
    compiled = WebAssembly.validate(code) ? new WebAssembly.Module(code) : null;
  }
  return compiled;
}

/** Which version of the hot loops trains models. The two differ in rounding. */
export function kernelName(): "wasm" | "plain" {
  return kernelModule() === null ? "plain" : "wasm";
}

/** Hands out addresses in a memory that does not exist yet, because a memory that grows invalidates its views. */
export class Layout {
  /** The first page holds the kernels' own constants. */
  end = PAGE;

  reserve(bytes: number): number {
    const address = this.end;
    this.end += 64 * Math.ceil(bytes / 64);
    return address;
  }
}

export interface Machine {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
}

/** The kernels with a zeroed memory of their own, or undefined if either is not to be had. */
export function startKernels(layout: Layout): Machine | undefined {
  const module = kernelModule();
  const pages = Math.ceil(layout.end / PAGE);
  if (module === null || pages > MOST_PAGES) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: pages });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { kernels: exports as unknown as Kernels, buffer: memory.buffer };
  } catch (error) {
    // WebAssembly reserves gigabytes of address space, which `ulimit -v` can refuse.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
