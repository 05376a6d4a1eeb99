import { existsSync } from "node:fs";
import { InputError, type Place, type Warn } from "../base/errors.js";
import { getOrAdd } from "../base/memo.js";
import { inCatalogue } from "../corpus/catalogue.js";
import type { Corpus, CorpusSource, ReadOptions, Scorable, Split } from "../corpus/corpus.js";
import { openCorpus } from "../corpus/read.js";
import { LABELS_ADVICE, nonTimeLabels } from "../corpus/time-labels.js";
import type { Document, Task } from "../text/document.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { type PlacedSpec, pathFrom } from "./spec/load.js";

/** Documents to train or test on, from one corpus or several. */
export interface DataSet {
  readonly name: string;
  readonly documents: readonly Document[];
  readonly scorable: Scorable;
  readonly notices: readonly string[];
  readonly holdings?: Corpus["holdings"];
}

export function dataSetOf({ name, documents, scorable, notice, holdings }: Corpus): DataSet {
  return { name, documents, scorable, notices: notice === undefined ? [] : [notice], holdings };
}

/** Refuses a set without spans whose files hold other annotations: its gold is most likely among those. */
export function requireGold({ name, documents, holdings }: DataSet, task: Task): void {
  if (holdings === undefined || documents.some((document) => ANNOTATIONS[task].read(document).length > 0)) return;
  throw new InputError(`${name} has no gold spans for the ${task} task. What it does hold: ${holdings}.`);
}

/** Joins sets. A document whose id is taken gains its set's name. */
export function unionOf(sets: readonly DataSet[], name = sets.map((set) => set.name).join("+")): DataSet {
  if (sets.length === 1) return sets[0];
  const byId = new Map<string, Document>();
  for (const set of new Set(sets)) {
    for (const document of set.documents) {
      let { id } = document;
      while (byId.has(id)) id = `${set.name}/${id}`;
      byId.set(id, id === document.id ? document : { ...document, id });
    }
  }
  const scorable = { type: sets.every((set) => set.scorable.type), value: sets.every((set) => set.scorable.value) };
  const notices = [...new Set(sets.flatMap((set) => set.notices))];
  return {
    name,
    documents: [...byId.values()],
    scorable,
    notices,
    holdings: sets.find((set) => set.holdings)?.holdings,
  };
}

/** A corpus that a spec names. Each of its splits is read at most once. */
export interface Source extends Omit<CorpusSource, "read"> {
  readonly place: Place;
  read(split?: Split): Promise<DataSet>;
}

/** Joining turns `./tweets` into `tweets`, which would name the catalogue's corpus. */
function asPath(path: string): string {
  return inCatalogue(path.split(":")[0]) ? `./${path}` : path;
}

/** Finds a corpus. In a spec, a path is relative to that spec. */
export async function openSource(reference: string, place: Place, options: ReadOptions): Promise<Source> {
  const beside = pathFrom(place, reference);
  const unsplit = (name: string): string => name.replace(/:(train|dev|test)$/, "");
  const isPath = /[\\/.]/.test(reference) || (!inCatalogue(unsplit(reference)) && existsSync(unsplit(beside)));
  const source = await openCorpus(isPath ? asPath(beside) : reference, options).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(error.message, place) : error;
  });
  const parts = new Map<Split | undefined, Promise<DataSet>>();
  const { name, split, splits, task, language } = source;
  return {
    name,
    split,
    splits,
    task,
    language,
    place,
    read: (part) => getOrAdd(parts, part, () => source.read(part).then(dataSetOf)),
  };
}

export type Sources = Readonly<Record<"corpora" | "source" | "train" | "test", readonly Source[]>>;

export async function openSources({ spec, placeOf }: PlacedSpec, options: ReadOptions): Promise<Sources> {
  const opened = new Map<string, Promise<Source>>();
  const sources: Record<keyof Sources, Source[]> = { corpora: [], source: [], train: [], test: [] };
  for (const key of ["corpora", "source", "train", "test"] as const) {
    for (const [index, reference] of [spec[key] ?? []].flat().entries()) {
      const place = placeOf([key, index]);
      const source = await getOrAdd(opened, pathFrom(place, reference), () => openSource(reference, place, options));
      if (!sources[key].includes(source)) sources[key].push(source);
    }
  }
  return sources;
}

/** The task that the corpora's manifests agree on. */
export function taskOf(sources: readonly Source[]): Task {
  const [first, ...rest] = sources.filter(({ task }) => task !== undefined);
  const other = rest.find(({ task }) => task !== first.task);
  if (other === undefined) return first?.task ?? "timex";
  const clash = `${first.name} is for the ${first.task} task, and ${other.name} for ${other.task}.`;
  throw new InputError(`${clash} Choose one with --task.`, other.place);
}

/** The timex task takes every span for a time expression, so other labels would be learnt and scored as such. */
export function warnOfEntities(sets: readonly DataSet[], warn: Warn): void {
  const messages = [...new Set(sets)].flatMap(({ name, documents }) => {
    const foreign = nonTimeLabels(documents);
    if (foreign.length === 0) return [];
    const shown = foreign.slice(0, 5).map(([label, spans]) => `${label} (${spans})`);
    return `${name} has labels such as ${shown.join(", ")}, whose spans count as time expressions. ${LABELS_ADVICE}`;
  });
  for (const message of new Set(messages)) warn(message);
}

/** What a corpus means under `train` or `test`: the split that it names, that split, or all of an unsplit corpus. */
export function partOf(source: Source, role: "train" | "test"): Promise<DataSet> {
  const { name, split, splits, place } = source;
  if (split !== undefined || splits.length === 0) return source.read(split);
  if (splits.includes(role)) return source.read(role);
  throw new InputError(`${name} has no ${role} split. Name one that it has, as in ${name}:${splits[0]}.`, place);
}

/** A training set, and the split within it that tuning may use. */
export interface TrainingData extends DataSet {
  readonly development?: readonly Document[];
  /** Where there is a source to adapt from: the documents that are not of it. */
  readonly target?: readonly Document[];
}

/** A training set of a source and a target. A target's document keeps its id. */
export function adaptationOf(source: readonly DataSet[], target: TrainingData): TrainingData {
  if (source.length === 0) return target;
  const both = unionOf([target, ...source], [...source, target].map(({ name }) => name).join("+"));
  return { ...both, development: target.development, target: target.documents };
}

/** What a corpus under `corpora` trains on: its train split, with its dev split if it has one. */
export async function trainingDataOf(source: Source): Promise<TrainingData> {
  const train = await partOf(source, "train");
  if (source.split !== undefined || !source.splits.includes("dev")) return train;
  const both = unionOf([train, await source.read("dev")], `${source.name}:train+dev`);
  return { ...both, development: both.documents.slice(train.documents.length) };
}
