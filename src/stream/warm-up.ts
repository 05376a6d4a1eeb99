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

/** None for later releases of V8, which have other flags, and a cheap compiler for such code. */
export function compilerFlags(): readonly string[] {
  return process.versions.v8.startsWith("11.") ? FLAGS : [];
}

/** For the command's own process. */
export function tuneCompiler(): void {
  for (const flag of compilerFlags()) process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}
