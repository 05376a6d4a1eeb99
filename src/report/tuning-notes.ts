import { distinct, groupBy } from "../base/group.js";
import type { Row } from "../experiment/results.js";
import { rowNamer } from "./wording.js";

/** What each training of a row chose. */
function choicesOf({ tuned, folds = [], seeds }: Row): Readonly<Record<string, unknown>>[] {
  const trainings = (seeds ?? [{ tuned, folds }]).flatMap((run) => [run, ...(run.folds ?? [])]);
  return trainings.map((training) => training.tuned).filter((choice) => choice !== undefined);
}

/** Such as `Tuning chose for CRF on news: l2 = 0.1 (4 of 5) or 1 (1 of 5).` */
export function tuningNotes(rows: readonly Row[]): string[] {
  const nameOf = rowNamer(rows);
  const notes = rows.flatMap((row) => {
    const choices = choicesOf(row);
    if (choices.length === 0) return [];
    const options = Object.keys(choices[0]).map((key) => {
      const values = [...groupBy(choices, (choice) => JSON.stringify(choice[key]))].sort(
        (a, b) => b[1].length - a[1].length,
      );
      const shown = values.map(([value, { length }]) =>
        values.length > 1 ? `${value} (${length} of ${choices.length})` : value,
      );
      return `${key} = ${shown.join(" or ")}`;
    });
    return `Tuning chose for ${nameOf(row)} on ${row.train}: ${options.join("; ")}.`;
  });
  return distinct(notes);
}
