// The normaliser's place in a run. It follows the jobs, so that a change to its options trains nothing again.

import { InputError } from "../base/errors.js";
import { perObject } from "../base/memo.js";
import { located, portable, type UserFile, userFile } from "../base/user-file.js";
import { languageCaveat } from "../languages/packs.js";
import { normalizer, type SpanSource } from "../normalize/normalizer.js";
import { isCommand } from "../taggers/command/options.js";
import { DEFAULT_TAGGER, spanSourceFor } from "../taggers/default/shipped.js";
import type { LoadedModel } from "../taggers/model.js";
import type { Options } from "../taggers/tagger.js";
import type { Document, Span, Task } from "../text/document.js";
import { DEFAULT_LANGUAGE, languagesOf, withLanguage } from "../text/language.js";
import type { DataSet } from "./datasets.js";
import type { Predictions } from "./jobs/scheduler.js";
import type { Outcome, Outcomes } from "./predict.js";
import { type PlacedSpec, pathFrom } from "./spec/load.js";
import type { Selection, System } from "./spec/systems.js";

/** Stands in the place of a tagger. It finds nothing itself, since no tagger is shown the gold spans. */
const GOLD_SPANS = { name: "gold-spans", load: () => (document) => document } satisfies System["tagger"];

export function goldSpanSystem({ placeOf }: PlacedSpec, { taggers = [], models = [] }: Selection): System {
  if (taggers.length + models.length > 0) {
    throw new InputError(
      "gold spans take the place of a tagger or a model. Give one or the other.",
      placeOf(["goldSpans"]),
    );
  }
  return { name: "Gold spans", variant: null, tagger: GOLD_SPANS, grid: {}, placeOf: () => placeOf(["goldSpans"]) };
}

export interface Valuing {
  /** The outcomes with types and values on their spans. */
  applied(outcomes: Outcomes): Outcomes;
  /** The same for one set of predictions. */
  valued(system: System, predictions: Predictions): Predictions;
  /** The options that a row records, or undefined if the system's spans are left as they are. */
  settingsOf(system: System, test: DataSet): Options | undefined;
  /** What a table must say of the languages of a test set. */
  caveatsOf(system: System, test: DataSet): string[];
}

/** The files of holidays and rules that a spec names. */
export function ownFiles({ spec, placeOf }: PlacedSpec): { readonly holidays?: UserFile; readonly rules?: UserFile } {
  const named = (["holidays", "rules"] as const).filter((key) => spec[key] !== undefined);
  return Object.fromEntries(
    named.map((key) => [key, located(userFile.parse(spec[key]), (file) => pathFrom(placeOf([key]), file))]),
  );
}

/** Gold spans and another tool's output are scored as they are drawn. */
function spanSourceOf({ tagger, model }: System): SpanSource {
  if (tagger === GOLD_SPANS || tagger.name === "predictions") return "fixed";
  return model === undefined ? spanSourceFor(tagger.name) : ((model as LoadedModel).spanSource ?? "other");
}

/** A saved model reads documents that state no language in the one that it was trained on. */
const asRead = (document: Document, { model }: System): Document => withLanguage(document, model?.info.language);

const languagesIn = ({ documents }: DataSet, system: System): string[] =>
  languagesOf(documents.map((document) => asRead(document, system)));

/**
 * Reads the holidays and rules at once, so that a fault in them stops the run before any job. They are checked in
 * `language`, which is that of all the corpora if they share one.
 */
export function valuingOf(
  { spec, placeOf }: PlacedSpec,
  task: Task,
  flags: { readonly dayFirst?: boolean },
  language?: string,
): Valuing {
  const dayFirst = flags.dayFirst ?? spec.dayFirst;
  const { prefer } = spec;
  const files = ownFiles({ spec, placeOf });
  const paths = { holidays: files.holidays?.path, rules: files.rules?.path };
  const options = { dayFirst, prefer, ...paths, ...((files.holidays ?? files.rules) && { language }) };
  const normalizers = {
    pack: normalizer(options, "pack"),
    other: normalizer(options),
    fixed: normalizer(options, "fixed"),
  };
  const settings = { ...(dayFirst !== undefined && { dayFirst }), ...(prefer && { prefer }), ...portable(files) };
  const applies = ({ tagger, grid }: System): boolean =>
    task === "timex" && (!(tagger.name === "predictions" || isCommand(tagger.name)) || grid.normalize?.[0] === true);

  function valued(system: System, predictions: Predictions, fromGold: boolean): Predictions {
    const normalized = normalizers[spanSourceOf(system)];
    const bare = ({ start, end, parts }: Span): Span => (parts === undefined ? { start, end } : { start, end, parts });
    return new Map(
      [...predictions].map(([document, found]) => {
        const spans = fromGold ? document.spans.map(bare) : found;
        return [document, normalized({ ...asRead(document, system), spans }).spans];
      }),
    );
  }

  const valuer = perObject((system: System) =>
    perObject((outcome: Outcome): Outcome => {
      const curve = outcome.curve.map((point) => ({ ...point, predictions: valued(system, point.predictions, false) }));
      return { ...outcome, predictions: valued(system, outcome.predictions, system.tagger === GOLD_SPANS), curve };
    }),
  );
  return {
    applied: (outcomes) => ({
      ...outcomes,
      of: (system, trial) =>
        applies(system) ? valuer(system)(outcomes.of(system, trial)) : outcomes.of(system, trial),
    }),
    valued: (system, predictions) => (applies(system) ? valued(system, predictions, false) : predictions),
    settingsOf(system, test) {
      if (!applies(system)) return undefined;
      const codes = languagesIn(test, system).join(", ") || DEFAULT_LANGUAGE;
      return codes === DEFAULT_LANGUAGE ? settings : { ...settings, language: codes };
    },
    caveatsOf: (system, test) =>
      (applies(system) ? languagesIn(test, system) : [])
        .flatMap((code) => languageCaveat(code, system.tagger.name === DEFAULT_TAGGER) ?? [])
        .map((caveat) => caveat[0].toUpperCase() + caveat.slice(1)),
  };
}
