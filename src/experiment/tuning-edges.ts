import type { Warn } from "../base/errors.js";
import type { Options } from "../taggers/tagger.js";
import type { Cell } from "./design.js";
import { type Outcomes, trainingFor } from "./predict.js";
import { schemasOf } from "./spec/options.js";
import type { System } from "./spec/systems.js";

/** What tuning chose in each of a system's trainings. */
export function choicesOf(system: System, cells: readonly Cell[], outcomes: Outcomes): Options[] {
  const trials = cells.flatMap((cell) => cell.trials).filter((trial) => trainingFor(system, trial) !== undefined);
  const trained = new Set(trials.map((trial) => outcomes.of(system, trial)));
  return [...trained].map(({ tuned }) => tuned).filter((tuned) => tuned !== undefined);
}

/** Warns where most of a system's trainings chose the lowest or highest number of a list that could go further. */
export function warnOfEdges({ name, tagger, grid }: System, choices: readonly Options[], warn: Warn): void {
  for (const [key, values] of Object.entries(grid)) {
    if (values.length < 2 || !values.every((value) => typeof value === "number")) continue;
    for (const [edge, side, step] of [
      [Math.min(...values), "lowest", -1],
      [Math.max(...values), "highest", 1],
    ] as const) {
      const times = choices.filter((choice) => choice[key] === edge).length;
      const beyond = [edge + step, edge * 1.01 ** step];
      const extendable =
        edge !== 0 && beyond.some((value) => schemasOf(tagger).get(key)?.safeParse(value).success ?? true);
      if (2 * times <= choices.length || !extendable) continue;
      const often = choices.length > 1 ? ` in ${times} of ${choices.length} trainings` : "";
      warn(
        `tuning ${name} chose ${key} = ${edge}${often}, the ${side} value tried. A better one may lie beyond that edge of the list.`,
      );
    }
  }
}
