import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError } from "../base/errors.js";

const require = createRequire(import.meta.url);

function isInstalled(name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}

/** Throws, saying what to install, if any optional package of a feature group is absent. It loads none of them. */
export function requirePackages(group: string, names: readonly string[], install = "npm install"): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const which = missing.length === 1 ? "a package that is" : "packages that are";
  throw new InputError(
    `the feature group "${group}" needs ${which} not installed. Where timex is installed, run \`${install} ${missing.join(" ")}\`.`,
  );
}

/** Loads a package on first use. Extractors are synchronous, so they cannot import it. */
export function loadPackage<Exports>(name: string): Exports {
  return require(name);
}

/** The path of a package's package.json, which the package need not export. */
export function packageFile(name: string): string {
  const files = (require.resolve.paths(name) ?? []).map((folder) => join(folder, name, "package.json"));
  return files.find(existsSync) ?? require.resolve(name);
}
