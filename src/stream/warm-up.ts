// Tagging runs through hundreds of small functions. Left alone, V8 spends a third of the process's time on optimising
// them, from one sentence up to millions of words, and more on a young heap that grows slowly and is swept by threads.

const FLAGS = [
  "--interrupt-budget=200000",
  "--max-inlined-bytecode-size=150",
  "--max-inlined-bytecode-size-cumulative=300",
  "--no-polymorphic-inlining",
  "--no-turbo-inline-array-builtins",
  "--no-turbo-loop-peeling",
  "--no-allocation-site-pretenuring",
  "--semi-space-growth-factor=16",
  "--no-parallel-scavenge",
];

/** For the command's own process. Later releases of V8 have other flags, and a cheap compiler for such code. */
export function tuneCompiler(): void {
  if (process.versions.v8.startsWith("11.")) process.getBuiltinModule("node:v8").setFlagsFromString(FLAGS.join(" "));
}
