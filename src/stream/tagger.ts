import { type FilterOptions, refuseFilters } from "../core/filter.js";
import type { NormalizeSettings } from "../core/settings.js";
import { normalizer, type SpanSource } from "../normalize/normalizer.js";
import type { TagAll } from "../taggers/batch.js";
import type { CommandOptions } from "../taggers/command/options.js";
import { DEFAULT_TAGGER, defaultTag } from "../taggers/default/shipped.js";
import type { ModelInfo } from "../taggers/model.js";
import type { Plugin } from "../taggers/plugins/origins.js";
import type { Options, Tag, TaggerContext } from "../taggers/tagger.js";
import type { Task } from "../text/document.js";
import { inPieces } from "../text/pieces.js";
import { type LanguageCheck, languageCheck } from "./languages.js";

/** What tags, as plain data, so that a thread or another machine can load the same. Files are named by their paths. */
export interface TaggerChoice extends NormalizeSettings, FilterOptions {
  readonly model?: string;
  /** In place of a model, a tagger that needs no training. With neither, `default` tags. */
  readonly tagger?: string;
  readonly options?: Options;
  /** For a command, which may do any task. */
  readonly task?: Task;
  readonly language?: string;
  readonly holidays?: string;
  readonly rules?: string;
  readonly minConfidence?: number;
}

/** The code from outside that a tagger runs, as plain data too. */
export interface TaggerCode {
  readonly plugins?: readonly Plugin[];
  readonly commands?: readonly CommandOptions[];
}

export interface TaggerHost extends Pick<TaggerContext, "log" | "warn" | "onUnplaced"> {
  /** Supplies the commands of a model. */
  readonly commands?: (info: ModelInfo) => readonly CommandOptions[];
  /** With no model, the command that tags. */
  readonly command?: CommandOptions;
}

export interface LoadedTagger {
  readonly task: Task;
  readonly tag: Tag;
  /** Stands in for `tag` where the tagger must wait, as for a command. */
  readonly tagAll?: TagAll;
  /** The default tagger as finding and then valuing. A batch is faster if it goes through one step at a time. */
  readonly steps?: readonly Tag[];
  readonly code?: TaggerCode;
  /** What `tagAll` has had to say since the last call. It travels with an answer, as a thread cannot warn. */
  readonly takeWarnings?: () => string[];
  /** Absent where no language pack takes part. */
  readonly checkLanguages?: LanguageCheck;
}

export interface Recognizer extends LoadedTagger {
  /** Whether its time expressions are to be left as they are. */
  readonly bare?: boolean;
  readonly spanSource?: SpanSource;
  /** That of a model's training documents. */
  readonly language?: string;
}

async function savedTagger(file: string, { explain }: TaggerChoice, host: TaggerHost): Promise<Recognizer> {
  const [{ loadModel, lackOfCommand }, { isBatched, pluginsOf }] = await Promise.all([
    import("../taggers/model.js"),
    import("../taggers/needs.js"),
  ]);
  let commands: TaggerCode["commands"];
  const supply = (info: ModelInfo): readonly CommandOptions[] => {
    commands = host.commands?.(info);
    if (commands === undefined) throw lackOfCommand(info, file);
    return commands;
  };
  const { info, tag, tagAll, spanSource } = loadModel(file, {
    explain,
    log: host.log,
    warn: host.warn,
    onUnplaced: host.onUnplaced,
    commands: supply,
  });
  return {
    task: info.task,
    language: info.language,
    spanSource,
    tag: (document) => tag(document, { normalize: false }),
    tagAll: isBatched(info) ? (documents) => tagAll(documents, { normalize: false }) : undefined,
    code: codeOf(pluginsOf(info), commands),
    bare: commands !== undefined && info.options.normalize === false,
  };
}

async function namedTagger(
  name: string,
  choice: TaggerChoice,
  { command, log, warn, onUnplaced }: TaggerHost,
): Promise<Recognizer> {
  const { untrainedBatches, untrainedTagger } = await import("../library/untrained.js");
  const { isBatched, pluginsOf } = await import("../taggers/needs.js");
  const { options = {}, explain } = choice;
  const method = { tagger: name, options };
  const code = codeOf(pluginsOf(method), command && [command]);
  if (!isBatched(method)) return { ...untrainedTagger(name, options, { explain, normalize: false }), code };
  const loaded = await untrainedBatches(name, options, { task: choice.task, command, explain, log, warn, onUnplaced });
  return { ...loaded, code, bare: command?.normalize === false };
}

function codeOf(plugins: readonly Plugin[], commands: TaggerCode["commands"]): TaggerCode {
  return { ...(plugins.length > 0 && { plugins }), ...(commands && { commands }) };
}

async function recognizer(choice: TaggerChoice, host: TaggerHost): Promise<Recognizer> {
  const { model, tagger = DEFAULT_TAGGER, options = {}, explain } = choice;
  if (model === undefined && tagger === DEFAULT_TAGGER && Object.keys(options).length === 0) {
    return { task: "timex", tag: defaultTag(explain), spanSource: "pack" };
  }
  return model === undefined ? namedTagger(tagger, choice, host) : savedTagger(model, choice, host);
}

export async function loadTagger(choice: TaggerChoice, host: TaggerHost = {}): Promise<LoadedTagger> {
  const warnings: string[] = [];
  const onUnplaced = (message: string): void => void warnings.push(message);
  const {
    task,
    tag,
    tagAll,
    code,
    bare,
    spanSource,
    language: trained,
  } = await recognizer(choice, { ...host, onUnplaced });
  const language = choice.language ?? trained;
  if (task !== "timex") refuseFilters(choice, task);
  const normalize = task === "timex" && !bare;
  const valued = normalizer({ ...choice, language, normalize }, normalize ? spanSource : "fixed");
  const found = inPieces(tag);
  return {
    task,
    code,
    checkLanguages: normalize
      ? languageCheck(language, spanSource === "pack" && choice.model === undefined)
      : undefined,
    takeWarnings: () => warnings.splice(0),
    tag: (document) => valued(found(document)),
    steps: spanSource === "pack" && choice.model === undefined ? [found, valued] : undefined,
    tagAll: tagAll && (async (documents) => (await tagAll(documents)).map(valued)),
  };
}
