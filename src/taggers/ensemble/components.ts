import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import type { Document, Task } from "../../text/document.js";
import { textHash } from "../../text/fingerprint.js";
import type { Options, Tagger } from "../tagger.js";

/** Gives every tagger that a component may name. The registry hands it over, so that this folder need not import it. */
export type Taggers = () => readonly Tagger[];

/** A tagger's name, with the options that were given for it. */
export type Component = Options & { readonly tagger: string };

function schemasOf(tagger: Tagger): Readonly<Record<string, z.ZodType>> {
  return tagger.options?.shape ?? {};
}

/** Checks a component against its own tagger's options, so that a fault is reported at its line of the spec. */
export function componentSchema(taggers: Taggers): z.ZodType<Component> {
  return z.union([z.string().min(1), z.looseObject({ tagger: z.string().min(1) })]).transform((entry, context) => {
    const { tagger: name, ...given } = typeof entry === "string" ? { tagger: entry } : entry;
    const refuse = (message: string, path: string[]): never => {
      context.issues.push({ code: "invalid_value", values: [], input: name, message, path });
      return z.NEVER;
    };
    const tagger = taggers().find((one) => one.name === name);
    const names = taggers().map((one) => one.name);
    if (tagger === undefined) return refuse(unknownName("tagger", name, names), []);
    const schemas = schemasOf(tagger);
    const options = Object.entries(given).map(([key, value]) => {
      if (!Object.hasOwn(schemas, key))
        return [refuse(unknownName(`${name} option`, key, Object.keys(schemas)), [key])];
      const { data, error } = schemas[key].safeParse(value, { reportInput: true });
      for (const issue of error?.issues ?? []) {
        context.issues.push({ ...issue, path: [key, ...issue.path] } as z.core.$ZodRawIssue);
      }
      return [key, data];
    });
    return { tagger: name, ...Object.fromEntries(options) };
  });
}

export function taggerOf(taggers: Taggers, name: string): Tagger {
  const tagger = taggers().find((one) => one.name === name);
  if (tagger !== undefined) return tagger;
  const fix = "Upgrade timex or, if the tagger is your own, call registerTagger first.";
  throw new InputError(`the ensemble needs the tagger "${name}", which is not here. ${fix}`);
}

/** A component that comes trained cannot be cross-validated, so the ensemble's documents must be new to it. */
export function requireUnseen(tagger: Tagger, documents: readonly Document[]): void {
  const texts = new Set(tagger.trainedOn?.());
  const seen = documents.filter((document) => texts.has(textHash(document)));
  if (seen.length === 0) return;
  throw new InputError(
    `the component ${tagger.name} was trained on ${seen.length} of the training documents, such as "${seen[0].id}", ` +
      "so the ensemble would trust it too far. Use a component that is trained afresh, or other documents.",
  );
}

/** A component's options: its own, or else those that the ensemble hands down, or else its tagger's defaults. */
export function optionsOf(tagger: Tagger, own: Component, handedDown: Options, task: Task): Options {
  if (!(tagger.tasks ?? ["timex", "entities"]).includes(task)) {
    throw new InputError(`${tagger.name} cannot do the ${task} task, so it cannot be a component here.`);
  }
  const defaults = tagger.defaults?.(task) ?? {};
  const entries = Object.entries(schemasOf(tagger)).map(([key, schema]) => {
    const given = own[key] ?? handedDown[key];
    if (given !== undefined) return [key, given];
    const { success, data } = schema.safeParse(defaults[key]);
    if (!success) throw new InputError(`the component ${tagger.name} needs the option "${key}".`);
    return [key, data];
  });
  // What the run adds: a command's folder, and the answers of stored output.
  const added = ["folder", "replay"].filter((key) => key in own).map((key) => [key, own[key]]);
  return Object.fromEntries([...entries, ...added]);
}
