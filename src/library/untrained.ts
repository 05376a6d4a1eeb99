import { InputError } from "../base/errors.js";
import { unknownName } from "../base/suggest.js";
import { located } from "../base/user-file.js";
import { validate } from "../base/validate.js";
import { normalizer, type ValueOptions } from "../normalize/normalizer.js";
import { batchOnly, loadAll, type TagAll } from "../taggers/batch.js";
import { type CommandOptions, isCommand } from "../taggers/command/options.js";
import { spanSourceFor } from "../taggers/default/shipped.js";
import { faultIn } from "../taggers/plugins/faults.js";
import { allTaggers, taggerNamed } from "../taggers/registry.js";
import type { Options, Tag, Tagger, TaggerContext } from "../taggers/tagger.js";
import type { Task } from "../text/document.js";
import { inPieces } from "../text/pieces.js";
import { ANNOTATIONS } from "../text/tasks.js";

const standsAlone = ({ train, reads }: Tagger): boolean => train === undefined && reads === undefined;

const taskOf = ({ tasks }: Tagger): Task => tasks?.[0] ?? "timex";

/** A user's options for a tagger, checked and completed. */
export function untrainedOptions(name: string, own: Options = {}): Options {
  const tagger = taggerNamed(name);
  const { options: schema } = tagger;
  const given = { ...tagger.defaults?.(taskOf(tagger)), ...own };
  const known = Object.keys(schema?.shape ?? {});
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new InputError(unknownName(`${name} option`, unknown, known));
  return schema === undefined ? {} : located(validate(schema, given), (file) => file);
}

/** Throws unless the tagger can tag new text with these options, as it is. */
function checked(tagger: Tagger, given: Options): { task: Task; options: Options } {
  const { name } = tagger;
  if (isCommand(name)) {
    throw new InputError('a command is stated in a spec: use "timex tag --spec FILE --tagger SYSTEM --allow-code".');
  }
  if (!standsAlone(tagger)) {
    const others = allTaggers().flatMap((other) => (standsAlone(other) ? other.name : []));
    const cause =
      tagger.train === undefined
        ? "only replays stored output, so it cannot tag new text."
        : `must be trained first: run "timex train --tagger ${name}", and tag with the model that it writes.`;
    throw new InputError(`${name} ${cause}${others.length === 0 ? "" : ` Or choose from: ${others.join(", ")}.`}`);
  }
  const options = untrainedOptions(name, given);
  tagger.check?.(options);
  return { task: taskOf(tagger), options };
}

/** Sets up a tagger that needs no training, such as `syntime`, with a user's options. */
export function untrainedTagger(
  name: string,
  given: Options = {},
  values: ValueOptions = {},
): { task: Task; tag: Tag } {
  const tagger = taggerNamed(name);
  const { task, options } = checked(tagger, given);
  const tag = tagger.load(null, options, { task, seed: 0, inputs: [], explain: values.explain });
  const valued =
    task === "timex" ? normalizer(values, spanSourceFor(name)) : normalizer({ ...values, normalize: false }, "fixed");
  const found = inPieces(tag);
  return { task, tag: (document) => valued(found(ANNOTATIONS[task].hidden(document))) };
}

interface BatchSettings extends Pick<TaggerContext, "explain" | "log" | "warn" | "onUnplaced"> {
  /** A spec's command with its task, which have been checked there. */
  readonly command?: CommandOptions;
  readonly task?: Task;
}

/** The same for a tagger that takes batches. It leaves time expressions as they were found. */
export async function untrainedBatches(
  name: string,
  given: Options,
  { command, task: own = "timex", ...context }: BatchSettings,
): Promise<{ task: Task; tag: Tag; tagAll: TagAll }> {
  const tagger = taggerNamed(name);
  const { task, options } = command === undefined ? checked(tagger, given) : { task: own, options: command };
  const fail = (error: unknown): never => {
    throw command === undefined ? faultIn(`the tagger "${name}"`, error) : error;
  };
  const tagAll = await loadAll(tagger, null, options, { ...context, task, seed: 0, inputs: [] }).catch(fail);
  return {
    task,
    tag: batchOnly(name)(),
    tagAll: (documents) => tagAll(documents.map(ANNOTATIONS[task].hidden)).catch(fail),
  };
}
