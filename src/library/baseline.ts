import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { readResults } from "../experiment/read-results.js";
import type { Results } from "../experiment/results.js";

export interface CheckOptions {
  /** The results to compare with: a results.json, its folder, or what an earlier run gave. */
  readonly check?: string | Results;
  /** How many points an F1 may fall. By default 0. */
  readonly tolerance?: number;
}

/** A run that wrote over its own baseline would pass the next check, whatever it had broken. */
export function holdsBaseline(folder: string, { check }: CheckOptions): boolean {
  if (typeof check !== "string") return false;
  const own = [folder, join(folder, "results.json")].filter((path) => existsSync(path));
  return own.some((path) => realpathSync(path) === realpathSync(check));
}

/** Reads the baseline, so that a fault stops the run before any work. In messages, `prefix` makes options into flags. */
export function readBaseline(
  options: CheckOptions & { readonly out?: string },
  prefix: "--" | "" = "",
): Results | undefined {
  const { check, tolerance, out } = options;
  if (check === undefined && tolerance !== undefined) throw new InputError(`${prefix}tolerance needs ${prefix}check.`);
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance >= 0)) {
    throw new InputError(`${prefix}tolerance must be 0 or more, but it is ${tolerance}.`);
  }
  if (check !== undefined && typeof check !== "string" && !Array.isArray(check?.rows)) {
    throw new InputError("check must be the path of a results.json, or the results of an earlier run.");
  }
  const baseline = typeof check === "string" ? readResults(check) : check;
  if (out !== undefined && holdsBaseline(out, options)) {
    throw new InputError(`this run would write over its baseline in ${out}. Give another ${prefix}out.`);
  }
  return baseline;
}
