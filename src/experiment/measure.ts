import { InputError, type Place } from "../base/errors.js";
import type { Criterion } from "../score/macro.js";
import type { Task } from "../text/document.js";
import type { DataSet } from "./datasets.js";

const MEASURES_OF: Readonly<Record<Task, readonly Criterion[]>> = {
  timex: ["strict", "relaxed", "type", "value", "macro"],
  entities: ["strict", "relaxed", "macro"],
  pos: ["strict"],
};

export function requireMeasure(measure: Criterion, task: Task, place: Place): void {
  if (MEASURES_OF[task].includes(measure)) return;
  throw new InputError(
    `the ${task} task has no ${measure} F1. Its measures are: ${MEASURES_OF[task].join(", ")}.`,
    place,
  );
}

/** Refuses data in which every system would score 0 by a measure, so that tuning and tests would mean nothing. */
export function requireMeasurable(
  { name, documents, scorable }: Pick<DataSet, "name" | "documents"> & Partial<Pick<DataSet, "scorable">>,
  measure: Criterion | undefined,
  task: Task,
): void {
  if (task !== "timex" || measure === undefined || measure === "strict" || measure === "relaxed") return;
  const key = measure === "value" ? "value" : "type";
  if (scorable?.[key] !== false && documents.some(({ spans }) => spans.some((span) => span[key] !== undefined))) return;
  throw new InputError(
    `${name} has no ${key}s that can be scored, which "measure: ${measure}" needs. Choose another measure.`,
  );
}
