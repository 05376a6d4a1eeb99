import { basename, extname } from "node:path";
import { InputError, type Place, placing, type Warn } from "../../base/errors.js";
import { closestName, unknownName } from "../../base/suggest.js";
import { type CommandOptions, commandsIn, isCommand, learnsWith } from "../../taggers/command/options.js";
import { areProgramsOf } from "../../taggers/command/stored.js";
import { defaultModel } from "../../taggers/default/model.js";
import { DEFAULT_TAGGER } from "../../taggers/default/shipped.js";
import { type LoadedModel, loadModel, type ModelInfo, modelPath } from "../../taggers/model.js";
import { taggerNamed } from "../../taggers/registry.js";
import { isFeatureName } from "../../taggers/sequence/choice.js";
import type { Options, Tagger } from "../../taggers/tagger.js";
import type { Task } from "../../text/document.js";
import { RUNNERS } from "../tasks.js";
import { withCommands } from "./commands.js";
import { type PlacedSpec, pathFrom } from "./load.js";
import { candidatesOf, type Given, type Grid, givenAt, gridOf, schemasOf, sharedOptions } from "./options.js";
import { type Spec, systemKeys } from "./schema.js";

/** One row's method, with every option checked. */
export interface System {
  readonly name: string;
  /** The ablation, or null for the system itself. */
  readonly variant: string | null;
  readonly tagger: Tagger;
  readonly grid: Grid;
  /** A saved model, which is scored as it is. */
  readonly model?: LoadedModel;
  /** The system that it is tested against, where that is not the run's baseline. */
  readonly baseline?: string;
  /** Where the system, or else its option `key`, was stated. */
  placeOf(key?: string): Place;
}

/** A command with nothing to train still learns from the training data if its parameters are tuned there. */
export function learns({ model, tagger, grid }: System): boolean {
  if (model !== undefined) return false;
  return isCommand(tagger.name)
    ? isTuned(grid) || learnsWith(tagger, candidatesOf(grid)[0])
    : tagger.train !== undefined;
}

const isTuned = (grid: Grid): boolean => Object.values(grid).some((values) => values.length > 1);

/** The hashes of the texts that a system has seen before its own training, as one that starts from a model has. */
export function earlierTexts({ tagger, grid }: System): readonly string[] {
  return tagger.trainedOn === undefined
    ? []
    : candidatesOf(grid).flatMap((options) => tagger.trainedOn?.(options) ?? []);
}

export function adapts(system: System): boolean {
  return learns(system) && candidatesOf(system.grid).some((options) => system.tagger.adapts?.(options));
}

/** Picks systems on the command line, over those of the spec. */
export interface Selection {
  readonly taggers?: readonly string[];
  readonly models?: readonly string[];
  /** Where the word lists that options name are looked for first. */
  readonly dataDir?: string;
}

type Fields = Exclude<NonNullable<Spec["systems"]>[number], string>;

interface Entry {
  readonly fields: Fields;
  /** Its position in the spec's list, if it came from there. */
  readonly index?: number;
}

/** A tagger named on the command line keeps whatever options the spec gives it. */
function selectedEntries(spec: Spec, { taggers = [], models = [] }: Selection, task: Task): Entry[] {
  const listed = (spec.systems ?? [RUNNERS[task].tagger]).map((entry, index) => ({
    fields: typeof entry === "string" ? { tagger: entry } : entry,
    index: spec.systems && index,
  }));
  if (taggers.length + models.length === 0) return listed;
  const chosen = [...new Set(taggers)].flatMap((tagger): Entry[] => {
    const own = listed.filter(({ fields }: Entry) => fields.tagger === tagger || fields.name === tagger);
    return own.length > 0 ? own : [{ fields: { tagger } }];
  });
  return [...new Set(chosen), ...models.map((model) => ({ fields: { model } }))];
}

function placeIn(placed: PlacedSpec, { index }: Entry, key?: string): Place {
  return index === undefined ? {} : placed.placeOf(key === undefined ? ["systems", index] : ["systems", index, key]);
}

function taggerOf(placed: PlacedSpec, entry: Entry): Tagger {
  const { tagger } = entry.fields;
  if (tagger !== undefined) return taggerNamed(tagger, placeIn(placed, entry, "tagger"));
  const misspelt = Object.keys(entry.fields).find(
    (key) => key !== "name" && closestName(key, ["tagger", "model"]) !== undefined,
  );
  if (misspelt === undefined) throw new InputError('a system needs a "tagger" or a "model".', placeIn(placed, entry));
  throw new InputError(unknownName("key", misspelt, Object.keys(systemKeys)), placeIn(placed, entry, misspelt));
}

function savedSystem(placed: PlacedSpec, entry: Entry, task: Task, warn: Warn): System {
  const { name, baseline: _, model: file = "", ...extra } = entry.fields;
  const placeOf = (key?: string): Place => placeIn(placed, entry, key);
  const [surplus] = Object.keys(extra);
  if (surplus !== undefined) {
    throw new InputError(`a saved model is scored as it is, so it cannot take "${surplus}".`, placeOf(surplus));
  }
  const model = loadModel(modelPath(file, pathFrom(placeOf("model"), file)), {
    warn,
    commands: (info) => commandsFor(info, placed, warn),
  });
  if (model.info.task !== task) {
    const fix = `Use --task ${model.info.task}, or another model.`;
    throw new InputError(
      `${file} was trained for ${model.info.task}, but this run's task is ${task}. ${fix}`,
      placeOf(),
    );
  }
  const grid = Object.fromEntries(Object.entries(model.info.options).map(([key, value]) => [key, [value]]));
  const tagger = taggerNamed(model.info.tagger);
  return { name: name ?? basename(file, extname(file)), variant: null, tagger, grid, model, placeOf };
}

/** The options as an ablation's baseline will have them: with the groups that are to be removed. */
function withRemovable(options: Options, without: Spec["without"] = []): Options {
  const gained = without.filter(isFeatureName);
  return Array.isArray(options.features) ? { ...options, features: [...options.features, ...gained] } : options;
}

function configuredSystem(
  placed: PlacedSpec,
  entry: Entry,
  task: Task,
  shared: ReadonlyMap<string, Given>,
  dataDir?: string,
): System {
  const tagger = taggerOf(placed, entry);
  const place = placeIn(placed, entry);
  if (!(tagger.tasks ?? ["timex", "entities"]).includes(task)) {
    throw new InputError(`${tagger.name} cannot do the ${task} task.`, place);
  }
  const { name = tagger.name, tagger: _, baseline: __, ...own } = entry.fields;
  const { features } = placed.spec;
  const given = new Map<string, Given>();
  if (features && schemasOf(tagger).has("features")) given.set("features", givenAt(placed, ["features"], features));
  for (const [key, value] of Object.entries(own))
    given.set(key, givenAt(placed, ["systems", entry.index ?? 0, key], value));
  for (const [key, value] of shared) given.set(key, value);

  const placeOf = (key?: string): Place => given.get(key ?? "")?.placeOf([]) ?? place;
  const grid = withCommands(tagger.name, gridOf(tagger, task, given, place, dataDir), placeOf);
  const candidates = candidatesOf(grid);
  if (candidates.length > 1 && tagger.train === undefined) {
    throw new InputError(`${name} does not train, so its options cannot be tuned. Give one value for each.`, place);
  }
  for (const options of candidates)
    placing(place, () => tagger.check?.(withRemovable(options, placed.spec.without), task));
  // With its model, a row is marked if it is scored on that model's training data.
  const model = tagger.name === DEFAULT_TAGGER ? defaultModel() : undefined;
  return { name, variant: null, tagger, grid, model, placeOf };
}

/** The spec's system of a given name, if it has one that is not a saved model. */
export function systemNamed(name: string, placed: PlacedSpec, task: Task, warn: Warn): System | undefined {
  const entry = selectedEntries(placed.spec, {}, task).find(
    ({ fields }) => fields.model === undefined && (fields.name ?? fields.tagger) === name,
  );
  if (entry === undefined) return undefined;
  const tagger = taggerOf(placed, entry);
  const set = Object.entries(placed.spec.set ?? {}).filter(([key]) => schemasOf(tagger).has(key));
  const shared = sharedOptions({ ...placed, spec: { ...placed.spec, set: Object.fromEntries(set) } }, [tagger], warn);
  return configuredSystem(placed, entry, task, shared.get(tagger) ?? new Map());
}

/** The commands that a model was trained with, from the spec's system of the same name. */
export function commandsFor(
  { system: name = "", task, tagger, options }: ModelInfo,
  placed: PlacedSpec,
  warn: Warn,
): CommandOptions[] {
  const system = systemNamed(name, placed, task, warn);
  if (system === undefined) {
    const cause = `the model needs the command of the system "${name}", which a model file never holds.`;
    throw new InputError(`${cause} This spec has no such system: use the one that trained it.`, {
      file: placed.placeOf(["systems"]).file,
    });
  }
  const candidates = candidatesOf(system.grid).map((one) => commandsIn(system.tagger.name, one));
  // Tuning may have chosen among several lists of words.
  return candidates.find((commands) => areProgramsOf(tagger, options, commands)) ?? candidates[0];
}

/** The systems of a run. Everything that can be wrong with one is found here, before any data is read. */
export function systemsOf(placed: PlacedSpec, selection: Selection, task: Task, warn: Warn): System[] {
  const entries = selectedEntries(placed.spec, selection, task);
  const taggers = entries.filter(({ fields }) => fields.model === undefined).map((entry) => taggerOf(placed, entry));
  const shares = sharedOptions(placed, taggers, warn);
  const systems = entries.map((entry) =>
    entry.fields.model === undefined
      ? configuredSystem(placed, entry, task, shares.get(taggerOf(placed, entry)) ?? new Map(), selection.dataDir)
      : savedSystem(placed, entry, task, warn),
  );
  const twin = systems.find(({ name }, index) => systems.findIndex((other) => other.name === name) < index);
  if (twin !== undefined) {
    throw new InputError(`two systems are called "${twin.name}". Give each its own "name" in a spec.`, twin.placeOf());
  }
  const names = systems.map(({ name }) => name);
  return systems.map((system, index) => {
    const { baseline } = entries[index].fields;
    if (baseline === undefined || names.includes(baseline)) return { ...system, baseline };
    if (selection.taggers?.length || selection.models?.length) return system;
    throw new InputError(unknownName("baseline", baseline, names), placeIn(placed, entries[index], "baseline"));
  });
}

/** The system that the others are tested against. */
export function baselineOf({ spec, placeOf }: PlacedSpec, selection: Selection, systems: readonly System[]): string {
  const names = systems.map(({ name }) => name);
  if (spec.baseline === undefined || names.includes(spec.baseline)) return spec.baseline ?? names[0];
  const place = placeOf(["baseline"]);
  const leftOut = place.file !== undefined && (selection.taggers ?? selection.models) !== undefined;
  if (leftOut) return names[0];
  throw new InputError(unknownName("baseline", spec.baseline, names), place);
}
