import { existsSync, statSync } from "node:fs";
import { z } from "zod";
import { packModel, unpackModel } from "../base/container.js";
import { at, InputError, messageOf, placing } from "../base/errors.js";
import { readBytes } from "../base/files.js";
import { once } from "../base/memo.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import { packagePath, packageVersion } from "../base/package.js";
import type { Stored } from "../base/stored.js";
import { portable } from "../base/user-file.js";
import { FILTER_KEYS, refuseFilters } from "../core/filter.js";
import { SETTING_KEYS } from "../core/settings.js";
import { checkedLanguage, languageCaveat } from "../languages/packs.js";
import { normalizer, type SpanSource, type ValueOptions } from "../normalize/normalizer.js";
import type { Document, Task } from "../text/document.js";
import { textHash } from "../text/fingerprint.js";
import { DEFAULT_LANGUAGE, sharedLanguage, withLanguage, withoutRegion } from "../text/language.js";
import { inPieces } from "../text/pieces.js";
import { ANNOTATIONS, type Seen, seenIn } from "../text/tasks.js";
import { loadAll } from "./batch.js";
import { type CommandOptions, commandsIn } from "./command/options.js";
import { withoutPrograms, withPrograms } from "./command/stored.js";
import { spanSourceFor } from "./default/shipped.js";
import { holdsPack } from "./default/state.js";
import { isBatched, type Need, needsOf, requireNeeds } from "./needs.js";
import { faultIn } from "./plugins/faults.js";
import { registrationOf } from "./plugins/origins.js";
import { allTaggers } from "./registry.js";
import type { LabelFeatures } from "./strongest.js";
import type { Options, TaggerContext } from "./tagger.js";

/** What a model file says of itself. */
export interface ModelInfo {
  readonly tagger: string;
  readonly task: Task;
  readonly options: Options;
  readonly seed: number;
  /** The version of timex that trained it. */
  readonly version: string;
  /** The features and taggers that it needs and that are not built in. */
  readonly needs?: readonly Need[];
  /** Where it runs a command: the name of the spec's system that holds the words. */
  readonly system?: string;
  /** That of its training documents, unless it is English or they differ. It serves where a text states none. */
  readonly language?: string;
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

export interface LoadedModel extends Model {
  readonly spanSource: SpanSource;
  /** For a linear model with named features: those with the highest weights for each label, 10 by default. */
  strongest(count?: number): readonly LabelFeatures[];
  /** `tag` for many documents. A model of a command, or of a tagger that has only `loadBatch`, tags in no other way. */
  tagAll(documents: readonly Document[], options?: ValueOptions): Promise<Document[]>;
}

export interface OpenOptions extends Pick<TaggerContext, "explain" | "log" | "warn" | "onUnplaced"> {
  /** Supplies the commands that the model was trained with. It is asked only if there are any. */
  readonly commands?: (info: ModelInfo) => readonly CommandOptions[];
}

export const VALUE_KEYS: OptionKeys<ValueOptions> = {
  ...SETTING_KEYS,
  language: true,
  holidays: true,
  rules: true,
  normalize: true,
  minConfidence: true,
  ...FILTER_KEYS,
};

const content = z.object({
  info: z.object({
    tagger: z.string(),
    task: z.enum(["timex", "entities", "pos"]),
    options: z.record(z.string(), z.unknown()),
    seed: z.number(),
    version: z.string(),
    needs: z
      .array(
        z.object({
          kind: z.enum(["feature", "tagger"]),
          name: z.string(),
          plugin: z.string().optional(),
          sha256: z.string().optional(),
        }),
      )
      .optional(),
    system: z.string().optional(),
    language: z.string().optional(),
    training: z.object({ name: z.string(), texts: z.array(z.string()), notices: z.array(z.string()) }),
  }),
  state: z.unknown(),
  /** One a line. */
  seen: z.object({ words: z.string(), tags: z.string() }).optional(),
});

/** The bytes of a model file. */
export function saveModel(
  state: Stored,
  { tagger, task, options, seed, system }: Pick<ModelInfo, "tagger" | "task" | "options" | "seed" | "system">,
  training: { readonly name: string; readonly documents: readonly Document[]; readonly notices: readonly string[] },
): Uint8Array {
  const { name, notices } = training;
  const earlier =
    allTaggers()
      .find(({ name }) => name === tagger)
      ?.trainedOn?.(options) ?? [];
  const texts = [...new Set([...earlier, ...training.documents.map(textHash)])].sort();
  const needs = needsOf({ tagger, options });
  const language = withoutRegion(sharedLanguage(training.documents));
  const info = {
    tagger,
    task,
    options: portable(withoutPrograms(tagger, options)) as Stored,
    seed,
    version: packageVersion(),
    needs: needs.length === 0 ? undefined : needs,
    system: commandsIn(tagger, options).length === 0 ? undefined : system,
    language: language === DEFAULT_LANGUAGE ? undefined : language,
  };
  const all = seenIn(training.documents, task);
  const seen = all && { words: [...all.words].sort().join("\n"), tags: [...all.tags].sort().join("\n") };
  return packModel({ info: { ...info, training: { name, texts, notices } }, state, seen });
}

/** A checksum shows that a file is whole, but not that its content suits its tagger. */
function refusal(file: string, tagger: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const plugin = registrationOf("tagger", tagger)?.plugin;
  if (plugin !== undefined) return faultIn(`the tagger "${tagger}" of ${plugin.file}`, error);
  const fix = "Train it again. If that does not help, the fault is in the tagger: please report it.";
  const refused = new InputError(`${tagger} cannot use this model (${messageOf(error)}). ${fix}`, { file });
  return Object.assign(refused, { cause: error });
}

function guarded<T>(file: string, tagger: string, use: () => T): T {
  try {
    return use();
  } catch (error) {
    throw refusal(file, tagger, error);
  }
}

/** Says how to tag with a model that runs a command. */
export function lackOfCommand({ system }: ModelInfo, file?: string): InputError {
  const fix = "Give the spec that states it, with --spec FILE --allow-code (in the library, spec and allowCode).";
  return new InputError(
    `the model needs the command of the system "${system}", which a model file never holds. ${fix}`,
    { file },
  );
}

/** Opens the bytes of a model file. `file` names it in errors. */
export function openModel(bytes: Uint8Array, file: string, { commands, ...given }: OpenOptions = {}): LoadedModel {
  const parsed = content.safeParse(unpackModel(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), file));
  if (!parsed.success) throw new InputError("the model does not describe itself. Train it again.", { file });
  const { info, state, seen } = parsed.data;
  const { explain, warn = () => {} } = given;
  requireNeeds(info.needs ?? [], file, warn);
  const tagger = allTaggers().find(({ name }) => name === info.tagger);
  if (tagger === undefined) {
    const fix = "Upgrade timex or, if the tagger is your own, call registerTagger first.";
    throw new InputError(`the model needs the tagger "${info.tagger}", which is not here. ${fix}`, { file });
  }
  const runsCommand = info.system !== undefined;
  const supplied = runsCommand ? commands?.(info) : undefined;
  const chosen = guarded(file, info.tagger, () =>
    supplied === undefined
      ? info.options
      : placing({ file }, () => withPrograms(info.tagger, info.options, supplied, (text) => warn(at({ file }, text)))),
  );
  const context = { ...given, task: info.task, seed: info.seed, inputs: [] };
  const tag = guarded(file, info.tagger, () => tagger.load(state as Stored, chosen, context));
  const loadBatch = once(() => loadAll(tagger, state as Stored, chosen, context));
  const { hidden } = ANNOTATIONS[info.task];
  const spanSource = holdsPack(state) ? spanSourceFor(info.tagger) : "other";
  const languageOf = (options?: ValueOptions): string | undefined =>
    checkedLanguage(options?.language) ?? info.language;
  const warned = new Set<string>();
  function prepared(given: Document, options?: ValueOptions): Document {
    const document = withLanguage(hidden(given), languageOf(options));
    const isValued = info.task === "timex" && options?.normalize !== false;
    const caveat = isValued ? languageCaveat(document.language, false) : undefined;
    if (caveat !== undefined && !warned.has(caveat)) {
      warned.add(caveat);
      warn(caveat);
    }
    return document;
  }
  const valuer = (options?: ValueOptions): ((found: Document) => Document) => {
    if (info.task === "timex")
      return normalizer(
        { ...options, language: languageOf(options), explain: options?.explain ?? explain },
        spanSource,
      );
    refuseFilters(options, info.task);
    return (found) => found;
  };
  return {
    info,
    spanSource,
    tag(document, options) {
      checkOptionKeys("model.tag", options, VALUE_KEYS);
      const bare = prepared(document, options);
      const found = guarded(file, info.tagger, () => inPieces(tag)(bare));
      return valuer(options)(found);
    },
    async tagAll(documents, options) {
      checkOptionKeys("model.tagAll", options, VALUE_KEYS);
      if (!Array.isArray(documents)) throw new InputError("model.tagAll takes a list of documents.");
      if (runsCommand && supplied === undefined) throw lackOfCommand(info, file);
      const valued = valuer(chosen.normalize === false && runsCommand ? { ...options, normalize: false } : options);
      try {
        const bare = documents.map((document) => prepared(document, options));
        const batched = isBatched({ tagger: info.tagger, options: chosen });
        return (batched ? await (await loadBatch())(bare) : bare.map((one) => tag(one))).map(valued);
      } catch (error) {
        throw refusal(file, info.tagger, error);
      }
    },
    describe: () => guarded(file, info.tagger, () => tagger.describe?.(state as Stored) ?? []),
    strongest: (count = 10) => guarded(file, info.tagger, () => tagger.strongest?.(state as Stored, count) ?? []),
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
export function loadModel(file: string, options: OpenOptions = {}): LoadedModel {
  return openModel(readBytes(modelPath(file)), file, options);
}
