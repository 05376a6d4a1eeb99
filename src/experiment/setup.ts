import { InputError, placing, type Warn } from "../base/errors.js";
import { perObject } from "../base/memo.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { groupPattern } from "../corpus/group-by.js";
import { checkedLanguage } from "../languages/packs.js";
import { sharedLanguage } from "../text/language.js";
import { openSources, type Source, type Sources, taskOf } from "./datasets.js";
import type { LogOptions, SchedulerOptions } from "./jobs/scheduler.js";
import { requireMeasure } from "./measure.js";
import { DEFAULT_SEED } from "./signature.js";
import { admitCode, type Consent, requireConsentFor } from "./spec/code.js";
import type { PlacedSpec } from "./spec/load.js";
import { type Selection, type System, systemsOf } from "./spec/systems.js";
import { groupedSource, preparedSource, RUNNERS } from "./tasks.js";
import type { JobSettings } from "./tuning.js";
import { goldSpanSystem, valuingOf } from "./values.js";

/** What a run needs besides its spec. */
export interface RunSettings extends SchedulerOptions, LogOptions, ReadOptions, Selection, Consent {
  readonly warn: Warn;
  /** Hears the run's name as soon as it is known, before any work. */
  readonly named?: (name: string) => void | Promise<void>;
}

export interface Setup extends JobSettings {
  readonly name: string;
  readonly sources: Sources;
  readonly systems: readonly System[];
}

/** Finds the corpora and checks the systems, without reading any document. */
export async function setUp(placed: PlacedSpec, settings: RunSettings): Promise<Setup> {
  const { spec } = placed;
  await admitCode(placed, settings);
  const language =
    checkedLanguage(settings.language) ?? placing(placed.placeOf(["language"]), () => checkedLanguage(spec.language));
  const opened = await openSources(placed, { ...settings, language, task: spec.task });
  const all = [...opened.source, ...opened.corpora, ...opened.train, ...opened.test];
  const task = spec.task ?? taskOf(all);
  for (const key of Object.values(RUNNERS).flatMap(({ keys }) => keys)) {
    if (spec[key] === undefined || RUNNERS[task].keys.includes(key)) continue;
    throw new InputError(`the ${task} task has no use for "${key}". Remove it.`, placed.placeOf([key]));
  }
  const { groupBy, measure = "strict" } = spec;
  if (groupBy !== undefined) groupPattern(groupBy, placed.placeOf(["groupBy"]));
  requireMeasure(measure, task, placed.placeOf(["measure"]));
  // A corpus to adapt from is never split, and may well name its documents in another way.
  const ready = perObject((source: Source) =>
    preparedSource(groupedSource(source, groupBy, opened.source.includes(source)), task, spec),
  );
  const sources = Object.fromEntries(Object.entries(opened).map(([key, some]) => [key, some.map(ready)]));
  const name = spec.name ?? [...new Set(all.map((source) => source.name))].join("+");
  await settings.named?.(name);
  const systems = spec.goldSpans
    ? [goldSpanSystem(placed, settings)]
    : systemsOf(placed, settings, task, settings.warn);
  requireConsentFor(systems, settings);
  return {
    name,
    task,
    seed: spec.seed ?? DEFAULT_SEED,
    innerFolds: spec.innerFolds ?? 3,
    innerHoldout: spec.innerHoldout,
    measure,
    valuing: valuingOf(placed, task, settings, sharedLanguage(all)),
    sources: sources as Record<keyof Sources, Source[]>,
    systems,
  };
}
