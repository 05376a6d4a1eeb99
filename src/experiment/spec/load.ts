import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join } from "node:path";
import { InputError, type Place, type Warn } from "../../base/errors.js";
import { packagePath } from "../../base/package.js";
import { validate } from "../../base/validate.js";
import { type KeyPath, parseYaml } from "../../base/yaml.js";
import { readText } from "../../text/decode.js";
import { type Spec, specSchema } from "./schema.js";

export const QUICKSTART = packagePath("experiments/quickstart.yaml");

/** A spec, and the file and line that each of its keys came from. Keys from flags or from code have no place. */
export interface PlacedSpec {
  readonly spec: Spec;
  placeOf(path: KeyPath): Place;
}

/** A path in a spec is relative to the spec that states it. */
export function pathFrom({ file }: Place, path: string): string {
  return file === undefined || isAbsolute(path) ? path : join(dirname(file), path);
}

/** `corpora` and `train` with `test` are two ways to choose the data, so one gives way to the other. */
function overridden(base: Spec, over: Spec): Spec {
  const { corpora, train, test, ...rest } = base;
  if (over.corpora !== undefined) return rest;
  if (over.train === undefined && over.test === undefined) return base;
  const folded = (["folds", "holdout"] as const).some(
    (key) => (over[key] === undefined ? base[key] : over[key]) != null,
  );
  return { ...rest, train: train ?? corpora, test: test ?? (folded ? undefined : corpora) };
}

/** Keys of `over` replace those of `base`, except `set`, which is merged option by option. */
export function mergeSpecs(base: PlacedSpec, over: PlacedSpec): PlacedSpec {
  const given: Spec = Object.fromEntries(Object.entries(over.spec).filter(([, value]) => value !== undefined));
  return {
    spec: { ...overridden(base.spec, given), ...given, set: { ...base.spec.set, ...given.set } },
    placeOf(path) {
      const [key, option] = path;
      if (key === "set" ? Object.hasOwn(given.set ?? {}, option) : Object.hasOwn(given, key)) return over.placeOf(path);
      const borrowed = (key === "train" || key === "test") && base.spec[key] === undefined;
      return base.placeOf(borrowed ? ["corpora", ...path.slice(1)] : path);
    },
  };
}

function withParent(own: PlacedSpec, warn: Warn | undefined, children: readonly string[]): PlacedSpec {
  if (own.spec.extend === undefined) return own;
  const place = own.placeOf(["extend"]);
  const file = pathFrom(place, own.spec.extend);
  if (!existsSync(file)) throw new InputError(`cannot extend ${file}: there is no such file.`, place);
  if (children.includes(realpathSync(file))) {
    throw new InputError(`these specs extend each other in a circle, back to ${file}. Remove one "extend".`, place);
  }
  const parent = readSpec(file, warn, children);
  // A variant that kept its parent's name would write over its parent's results.
  return mergeSpecs({ ...parent, spec: { ...parent.spec, name: undefined } }, own);
}

export function readSpec(file: string, warn?: Warn, children: readonly string[] = []): PlacedSpec {
  const guessed = (): void => warn?.(`${file}: not UTF-8, so it was read as windows-1252. Save it as UTF-8.`);
  const { data, placeOf } = parseYaml(readText(file, undefined, guessed), file);
  if (data === null) throw new InputError('the spec is empty. It needs at least "corpora: [NAME]".', { file });
  const spec = { name: basename(file, extname(file)), ...validate(specSchema, data, placeOf) };
  return withParent({ spec, placeOf }, warn, [...children, realpathSync(file)]);
}

/** Checks a spec that was made in code or from flags. */
export function givenSpec(data: unknown): PlacedSpec {
  return withParent({ spec: validate(specSchema, data), placeOf: () => ({}) }, undefined, []);
}
