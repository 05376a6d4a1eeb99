// Systems that need no job: saved models, rules and stored output.
import { setImmediate } from "node:timers/promises";
import type { Warn } from "../base/errors.js";
import type { ReadOptions } from "../corpus/corpus.js";
import type { AlignOptions } from "../corpus/output/output.js";
import { loadAll, type TagAll } from "../taggers/batch.js";
import { type Replay, replayKey } from "../taggers/ensemble/replay.js";
import { isBatched, partsOf } from "../taggers/needs.js";
import { taggerNamed } from "../taggers/registry.js";
import type { Options, Tagger } from "../taggers/tagger.js";
import type { Document, Task } from "../text/document.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { openSource } from "./datasets.js";
import { type Found, type Job, predict } from "./jobs/job.js";
import { candidatesOf } from "./spec/options.js";
import type { System } from "./spec/systems.js";
import { type Preparation, preparedSource } from "./tasks.js";

export interface ReadySettings {
  readonly task: Task;
  readonly seed: number;
  /** Stored output is prepared as the gold documents were. */
  readonly preparation?: Preparation;
  readonly read: ReadOptions & { readonly warn: Warn };
}

/** How many documents are tagged between two chances to handle a signal. */
const STRETCH = 50;

async function untrained(
  tagger: Tagger,
  options: Options,
  place: ReturnType<System["placeOf"]>,
  documents: readonly Document[],
  { task, seed, preparation, read }: ReadySettings,
): Promise<TagAll> {
  const output = { align: options.align, missing: options.missing } as AlignOptions;
  let inputs: readonly Document[] = [];
  for (const path of tagger.reads?.(options) ?? []) {
    const source = await openSource(path, place, { ...read, format: undefined, task, output });
    inputs = inputs.concat((await preparedSource(source, task, preparation).read(source.split)).documents);
  }
  return loadAll(tagger, null, options, { task, seed, inputs, documents: documents.map(ANNOTATIONS[task].hidden) });
}

/** Tags here and now, so that a fault in a system's input stops the run before any job. */
export async function tagNow(system: System, documents: readonly Document[], settings: ReadySettings): Promise<Found> {
  const { model, tagger, name } = system;
  const [options] = candidatesOf(system.grid);
  // Values are added later, with the options of the run.
  const tagAll: TagAll = model
    ? (some) => model.tagAll(some, { normalize: false })
    : await untrained(tagger, options, system.placeOf("path"), documents, settings);
  const inStretches: TagAll = async (all) => {
    const tagged: Document[] = [];
    for (let from = 0; from < all.length; from += STRETCH) {
      tagged.push(...(await tagAll(all.slice(from, from + STRETCH))));
      await setImmediate();
    }
    return tagged;
  };
  return predict(isBatched({ tagger: tagger.name, options }) ? tagAll : inStretches, documents, name, settings.task);
}

/** Whether one of its components only replays stored output. */
export function hasStoredComponent({ tagger, grid }: System): boolean {
  const components = candidatesOf(grid).flatMap((options) => partsOf({ tagger: tagger.name, options }).slice(1));
  return components.some((component) => taggerNamed(component.tagger).reads !== undefined);
}

/**
 * Reads the stored output of a system's components, and gives a function that adds their answers for these documents
 * to one of the system's jobs. The system's own options stay without them, since results record those.
 */
export async function replayerOf(
  system: System,
  documents: readonly Document[],
  settings: ReadySettings,
): Promise<(job: Job) => Job> {
  async function filled(component: Options & { readonly tagger: string }): Promise<Options> {
    const tagger = taggerNamed(component.tagger);
    const { components } = component;
    if (Array.isArray(components)) return { ...component, components: await Promise.all(components.map(filled)) };
    if (tagger.reads === undefined) return component;
    const tagAll = await untrained(tagger, component, system.placeOf("components"), documents, settings);
    const { spans, alignments = [] } = await predict(tagAll, documents, tagger.name, settings.task);
    const missing = alignments.filter((alignment) => alignment === "missing").length;
    if (missing > 0) {
      const counts = `${missing} of the ${documents.length} training and test documents`;
      settings.read.warn(`the component ${tagger.name} of ${system.name} has no output for ${counts}.`);
    }
    const replay: Replay = Object.fromEntries(
      documents.map((one, at) => [replayKey(one), { spans: spans[at], alignment: alignments[at] ?? undefined }]),
    );
    return { ...component, replay };
  }
  const lists = system.grid.components as readonly (Options & { readonly tagger: string })[][];
  const replayed = new Map<unknown, Options[]>();
  for (const list of lists) replayed.set(list, await Promise.all(list.map(filled)));
  return (job) => ({ ...job, options: { ...job.options, components: replayed.get(job.options.components) } });
}
