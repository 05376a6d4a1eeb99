// The normaliser's place in a run. It follows the jobs, so that a change to its options trains nothing again.

import { InputError } from "../base/errors.js";
import { perObject } from "../base/memo.js";
import { located, portable, userFile } from "../base/user-file.js";
import { normalizer } from "../normalize/normalizer.js";
import { isCommand } from "../taggers/command/options.js";
import type { Options } from "../taggers/tagger.js";
import type { Span, Task } from "../text/document.js";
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
  settingsOf(system: System): Options | undefined;
}

/** Reads the holidays at once, so that a fault in them stops the run before any job. */
export function valuingOf({ spec, placeOf }: PlacedSpec, task: Task, flags: { readonly dayFirst?: boolean }): Valuing {
  const dayFirst = flags.dayFirst ?? spec.dayFirst;
  const holidays = located(userFile.optional().parse(spec.holidays), (file) => pathFrom(placeOf(["holidays"]), file));
  const normalized = normalizer({ dayFirst, holidays: holidays?.path });
  const settings = { ...(dayFirst !== undefined && { dayFirst }), ...(holidays && { holidays: portable(holidays) }) };
  const applies = ({ tagger, grid }: System): boolean =>
    task === "timex" && (!(tagger.name === "predictions" || isCommand(tagger.name)) || grid.normalize?.[0] === true);

  function valued(predictions: Predictions, fromGold: boolean): Predictions {
    const bare = ({ start, end, parts }: Span): Span => (parts === undefined ? { start, end } : { start, end, parts });
    return new Map(
      [...predictions].map(([document, found]) => {
        return [document, normalized({ ...document, spans: fromGold ? document.spans.map(bare) : found }).spans];
      }),
    );
  }

  const valuer = perObject(({ tagger }: System) =>
    perObject((outcome: Outcome): Outcome => {
      const curve = outcome.curve.map((point) => ({ ...point, predictions: valued(point.predictions, false) }));
      return { ...outcome, predictions: valued(outcome.predictions, tagger === GOLD_SPANS), curve };
    }),
  );
  return {
    applied: (outcomes) => ({
      ...outcomes,
      of: (system, trial) =>
        applies(system) ? valuer(system)(outcomes.of(system, trial)) : outcomes.of(system, trial),
    }),
    valued: (system, predictions) => (applies(system) ? valued(predictions, false) : predictions),
    settingsOf: (system) => (applies(system) ? settings : undefined),
  };
}
