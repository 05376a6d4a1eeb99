import { existsSync, statSync } from "node:fs";
import { z } from "zod";
import { packModel, unpackModel } from "../base/container.js";
import { InputError, messageOf } from "../base/errors.js";
import { readBytes } from "../base/files.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import { packagePath, packageVersion } from "../base/package.js";
import type { Stored } from "../base/stored.js";
import { portable } from "../base/user-file.js";
import { normalizer, type ValueOptions } from "../normalize/normalizer.js";
import type { Document, Task } from "../text/document.js";
import { textHash } from "../text/fingerprint.js";
import { ANNOTATIONS, type Seen, seenIn } from "../text/tasks.js";
import { allTaggers } from "./registry.js";
import type { Options, TaggerContext } from "./tagger.js";

/** What a model file says of itself. */
export interface ModelInfo {
  readonly tagger: string;
  readonly task: Task;
  readonly options: Options;
  readonly seed: number;
  /** The version of timex that trained it. */
  readonly version: string;
  readonly training: {
    /** The corpora's names. */
    readonly name: string;
    /** A hash of each document's text, by which a score on the model's own training data is noticed. */
    readonly texts: readonly string[];
    /** What must be said wherever those corpora appear. */
    readonly notices: readonly string[];
  };
}

export interface Model {
  readonly info: ModelInfo;
  /** The document with the model's spans, or POS tags, in place of its own. Time expressions get values. */
  tag(document: Document, options?: ValueOptions): Document;
  /** What it learned, such as its rules, as lines of text. Most taggers give none. */
  describe(): readonly string[];
  /** For POS, the words and tags of its training data. */
  seen(): Seen | undefined;
}

export type LoadOptions = Pick<TaggerContext, "explain">;

const LOAD_KEYS: OptionKeys<LoadOptions> = { explain: true };
export const VALUE_KEYS: OptionKeys<ValueOptions> = {
  dayFirst: true,
  holidays: true,
  explain: true,
  normalize: true,
  minConfidence: true,
};

const content = z.object({
  info: z.object({
    tagger: z.string(),
    task: z.enum(["timex", "entities", "pos"]),
    options: z.record(z.string(), z.unknown()),
    seed: z.number(),
    version: z.string(),
    training: z.object({ name: z.string(), texts: z.array(z.string()), notices: z.array(z.string()) }),
  }),
  state: z.unknown(),
  /** One a line. */
  seen: z.object({ words: z.string(), tags: z.string() }).optional(),
});

/** The bytes of a model file. */
export function saveModel(
  state: Stored,
  { tagger, task, options, seed }: Pick<ModelInfo, "tagger" | "task" | "options" | "seed">,
  training: { readonly name: string; readonly documents: readonly Document[]; readonly notices: readonly string[] },
): Uint8Array {
  const { name, notices } = training;
  const texts = [...new Set(training.documents.map(textHash))].sort();
  const info = { tagger, task, options: portable(options) as Stored, seed, version: packageVersion() };
  const all = seenIn(training.documents, task);
  const seen = all && { words: [...all.words].sort().join("\n"), tags: [...all.tags].sort().join("\n") };
  return packModel({ info: { ...info, training: { name, texts, notices } }, state, seen });
}

/** A checksum shows that a file is whole, but not that its content suits its tagger. */
function guarded<T>(file: string, tagger: string, use: () => T): T {
  try {
    return use();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const fix = "Train it again. If that does not help, the fault is in the tagger: please report it.";
    const refusal = new InputError(`${tagger} cannot use this model (${messageOf(error)}). ${fix}`, { file });
    throw Object.assign(refusal, { cause: error });
  }
}

/** Opens the bytes of a model file. `file` names it in errors. */
export function openModel(bytes: Uint8Array, file: string, { explain }: LoadOptions = {}): Model {
  const parsed = content.safeParse(unpackModel(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), file));
  if (!parsed.success) throw new InputError("the model does not describe itself. Train it again.", { file });
  const { info, state, seen } = parsed.data;
  const tagger = allTaggers().find(({ name }) => name === info.tagger);
  if (tagger === undefined) {
    const fix = "Upgrade timex or, if the tagger is your own, call registerTagger first.";
    throw new InputError(`the model needs the tagger "${info.tagger}", which is not here. ${fix}`, { file });
  }
  const tag = guarded(file, info.tagger, () =>
    tagger.load(state as Stored, info.options, { task: info.task, seed: info.seed, inputs: [], explain }),
  );
  return {
    info,
    tag(document, options) {
      checkOptionKeys("model.tag", options, VALUE_KEYS);
      const found = guarded(file, info.tagger, () => tag(ANNOTATIONS[info.task].hidden(document)));
      return info.task === "timex" ? normalizer({ ...options, explain: options?.explain ?? explain })(found) : found;
    },
    describe: () => guarded(file, info.tagger, () => tagger.describe?.(state as Stored) ?? []),
    seen: () => seen && { words: new Set(seen.words.split("\n")), tags: new Set(seen.tags.split("\n")) },
  };
}

/** Where a model is: at `path`, or else, if `name` is that of a shipped model such as `pos`, in the package. */
export function modelPath(name: string, path = name): string {
  if (!/^[a-z-]+$/.test(name) || statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  const shipped = packagePath(`models/${name}.model`);
  return existsSync(shipped) ? shipped : path;
}

/** Reads a model that `timex train` wrote, or a shipped one by its name. */
export function loadModel(file: string, options: LoadOptions = {}): Model {
  checkOptionKeys("loadModel", options, LOAD_KEYS);
  return openModel(readBytes(modelPath(file)), file, options);
}
