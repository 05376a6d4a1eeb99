import { InputError } from "./errors.js";
import { unknownName } from "./suggest.js";

/** Every key of an options type, so that the compiler keeps the list whole. */
export type OptionKeys<Options> = Readonly<Record<keyof Options, true>>;

/** Refuses a key that a function would ignore. It costs one look-up for each key that is given. */
export function checkOptionKeys(owner: string, given: unknown, known: Readonly<Record<string, true>>): void {
  // A number is the index that `texts.map(tag)` passes.
  if (given === undefined || typeof given === "number") return;
  if (typeof given !== "object" || given === null || Array.isArray(given) || given instanceof Date) {
    throw new InputError(`the options of ${owner} must be an object, with any of: ${Object.keys(known).join(", ")}.`);
  }
  for (const key of Object.keys(given)) {
    if (known[key] !== true) throw new InputError(unknownName(`${owner} option`, key, Object.keys(known)));
  }
}
