// The dates of a patient's admission, operation, discharge and birth, from the columns or keys that a user names.
import { InputError, type Place } from "../../base/errors.js";
import { CLINICAL_EVENTS, type ClinicalEvent, type EventDates } from "../../text/document.js";
import { isBlankDate, readDate } from "./dates.js";

/** `written` gives an event's cell, if it has one. */
export function readEventDates(
  written: (event: ClinicalEvent) => string | undefined,
  dayFirst: boolean | undefined,
  place: Place,
  dct: string | undefined,
): EventDates | undefined {
  const dates = CLINICAL_EVENTS.flatMap((event) => {
    const cell = written(event)?.trim();
    if (cell === undefined || isBlankDate(cell)) return [];
    const date = readDate(cell, dayFirst, () => place);
    if (date === undefined) {
      const fix = "Write it as 2024-05-10, or leave it empty.";
      throw new InputError(`the ${event} date "${cell.slice(0, 60)}" is not a date. ${fix}`, place);
    }
    const isCenturyLate = event === "birth" && !cell.includes(date.slice(0, 4)) && dct !== undefined && date > dct;
    return [[event, isCenturyLate ? `19${date.slice(2)}` : date]];
  });
  return dates.length === 0 ? undefined : Object.fromEntries(dates);
}
