import { createRequire } from "node:module";
import { InputError } from "../../base/errors.js";

export type EngineName = "timex" | "crfsuite" | "libsvm";

const PACKAGES = {
  crfsuite: { name: "crfsuite", install: "`npm install crfsuite@1.0.1`, which needs Python and a C++ compiler" },
  libsvm: { name: "libsvm-js", install: "`npm install libsvm-js@0.2.1`" },
};

/** The error for an engine whose package is absent or does not load. */
export function missingEngine(engine: keyof typeof PACKAGES, cause = "is not installed"): InputError {
  const { name, install } = PACKAGES[engine];
  return new InputError(
    `engine "${engine}" needs the package ${name}, which ${cause}. ` +
      `Where timex is installed, run ${install}; or use the built-in engine, "timex".`,
  );
}

/** Throws, saying what to install, if an engine is absent. It does not load the engine. */
export function requireEngine(engine: EngineName): void {
  if (engine === "timex") return;
  try {
    createRequire(import.meta.url).resolve(PACKAGES[engine].name);
  } catch {
    throw missingEngine(engine);
  }
}

/** The error for an outside engine that is given real values. */
export function binaryOnly(engine: string): InputError {
  return new InputError(
    `engine "${engine}" takes only binary features here, and no real values. Use the engine "timex".`,
  );
}
