import type { z } from "zod";
import { InputError, type Place, placing, type Warn } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import { located } from "../../base/user-file.js";
import { validate } from "../../base/validate.js";
import type { KeyPath } from "../../base/yaml.js";
import { wordListFolder } from "../../corpus/catalogue.js";
import { locatePretrained } from "../../features/pretrained/groups.js";
import { allTaggers } from "../../taggers/registry.js";
import type { Options, Tagger } from "../../taggers/tagger.js";
import type { Task } from "../../text/document.js";
import { type PlacedSpec, pathFrom } from "./load.js";
import { specSchema, systemKeys } from "./schema.js";

/** The values to try for each option. An option with more than one is tuned. */
export type Grid = Readonly<Record<string, readonly unknown[]>>;

/** An option's value as the user gave it. */
export interface Given {
  readonly value: unknown;
  placeOf(path: KeyPath): Place;
}

export function schemasOf(tagger: Tagger): Map<string, z.ZodType> {
  return new Map(Object.entries(tagger.options?.shape ?? {}));
}

export function givenAt({ placeOf }: PlacedSpec, at: KeyPath, value: unknown): Given {
  return { value, placeOf: (path) => placeOf([...at, ...path]) };
}

/** A list is one value if the option itself takes such a list, and otherwise a set of values to tune among. */
function isGrid(schema: z.ZodType, value: unknown): value is unknown[] {
  if (!Array.isArray(value) || value.length === 0 || schema.safeParse(value).success) return false;
  const empty = schema.safeParse([]);
  const takesLists = empty.success || empty.error.issues[0].code === "too_small";
  return !takesLists || value.every(Array.isArray);
}

function accepts(schema: z.ZodType, value: unknown): boolean {
  return (isGrid(schema, value) ? value : [value]).every((one) => schema.safeParse(one).success);
}

/** Shares out the spec's `set` options: each goes to every tagger that has it. */
export function sharedOptions(
  placed: PlacedSpec,
  taggers: readonly Tagger[],
  warn: Warn,
): Map<Tagger, Map<string, Given>> {
  const shares = new Map(taggers.map((tagger) => [tagger, new Map<string, Given>()]));
  for (const [key, value] of Object.entries(placed.spec.set ?? {})) {
    const place = placed.placeOf(["set", key]);
    const known = new Set(allTaggers().flatMap((tagger) => [...schemasOf(tagger).keys()]));
    if (!known.has(key)) {
      const specKeys = place.file === undefined ? Object.keys(specSchema.shape) : [];
      throw new InputError(unknownName("option", key, new Set([...known, ...specKeys])), place);
    }
    const having = [...shares.keys()].filter((tagger) => schemasOf(tagger).has(key));
    if (having.length === 0 && place.file === undefined) {
      throw new InputError(`no system in this run has the option "${key}". "timex taggers" lists each one's options.`);
    }
    // `engine=crfsuite` is meant for the CRFs, though the SVM taggers have engines too.
    const taking = having.filter((tagger) => accepts(schemasOf(tagger).get(key) as z.ZodType, value));
    for (const tagger of having) {
      if (taking.length === 0 || taking.includes(tagger))
        shares.get(tagger)?.set(key, givenAt(placed, ["set", key], value));
      else warn(`${tagger.name} keeps its own "${key}", as it cannot take ${JSON.stringify(value)}.`);
    }
  }
  return shares;
}

/** Checks the given options and fills in the rest. `place` is the system's, for an option that it lacks. */
export function gridOf(
  tagger: Tagger,
  task: Task,
  given: ReadonlyMap<string, Given>,
  place: Place,
  dataDir?: string,
): Grid {
  const schemas = schemasOf(tagger);
  for (const [key, { placeOf }] of given) {
    const valid = [...schemas.keys(), ...Object.keys(systemKeys)];
    if (!schemas.has(key)) throw new InputError(unknownName(`${tagger.name} option`, key, valid), placeOf([]));
  }
  const defaults = tagger.defaults?.(task) ?? {};
  const entries = [...schemas].map(([key, schema]) => {
    const { value, placeOf } = given.get(key) ?? { value: defaults[key], placeOf: () => place };
    const check = (one: unknown, at: KeyPath): unknown => {
      const valid = validate(schema, one, (path) => placeOf([...at, ...path]), key);
      const pathOf = (file: string): string => pathFrom(placeOf(at), file);
      return placing(placeOf(at), () =>
        located(locatePretrained(valid, pathOf), (file) => wordListFolder(file, dataDir) ?? pathOf(file)),
      );
    };
    return [key, isGrid(schema, value) ? value.map((one, index) => check(one, [index])) : [check(value, [])]];
  });
  return Object.fromEntries(entries);
}

/** Every combination of a grid's values, in the order that they were written. */
export function candidatesOf(grid: Grid): Options[] {
  return Object.entries(grid).reduce<Options[]>(
    (sofar, [key, values]) => sofar.flatMap((options) => values.map((value) => ({ ...options, [key]: value }))),
    [{}],
  );
}
