// AssemblyScript, compiled to WebAssembly by the build. `Kernels` in ../backend.ts declares these for TypeScript.
export { gatherDense, scoreDense } from "./dense";
export { batchLoss, setGraph, setScratch } from "./lattice";
export { gatherGradient, scoreNodes, setLinks, setNodes } from "./nodes";
export { sumRows } from "./perceptron";
export { combine, dot, multiply, penalty, project, pseudoGradient } from "./vectors";
