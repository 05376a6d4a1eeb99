// Days of a stay, and offsets from what a note dates.
import { type ClinicalEvent, either, enclosing, find, NOW, period, step, TEXT, type TimeTree, year } from "../tree.js";
import { lengthOf } from "./lengths.js";
import { operation, type WrittenUnit } from "./operation.js";
import { shifted } from "./relative.js";

function since(event: ClinicalEvent, n: number, unit: WrittenUnit): TimeTree | false {
  const from: TimeTree = { op: "anchor", to: event };
  return Number.isFinite(n) && (unit === "fortnight" ? step(from, 2 * n, "week") : step(from, n, unit));
}

/** The day of an operation is day 0, but the first day in hospital or of life is day 1. */
function nthOf(event: ClinicalEvent, n: number, unit: WrittenUnit): TimeTree | false {
  return since(event, event === "surgery" || event === "discharge" ? n : Math.max(0, n - 1), unit);
}

const DOSE_TIMES = ["MO", "MI", "EV", "NI"] as const;

export const CLINICAL = {
  /** "Hospital day 3". */
  nthOfEvent: operation(["event", "number", "unit"], "time", nthOf),
  /** "Day 3 after admission". */
  sinceEvent: operation(["event", "number", "unit"], "time", since),
  /** "Day 3" with no event named: of a stay, of a story, or else only a length. */
  bareNth: operation(["number", "unit"], "time", (n, unit) => {
    const ofStay = nthOf("admission", n, unit);
    if (!ofStay) return false;
    if (unit !== "day") return either("dated admission", ofStay, lengthOf(1, unit));
    return either("clinical", ofStay, either("narrative", step(TEXT, n - 1, unit), enclosing(unit, NOW)));
  }),
  /**
   * A length before (-1) or after (1) an occasion. Where the text does not date the occasion, a narrative has just
   * told of it, and elsewhere only the length is known.
   */
  fromOccasion: operation(["time", "number", "event?"], "time", (length, way, event) => {
    if (length.op !== "period") return false;
    const sign = way < 0 ? -1 : 1;
    const undated = either("narrative", shifted(length, sign, TEXT), length);
    return event === undefined
      ? undated
      : either(`dated ${event}`, shifted(length, sign, { op: "anchor", to: event }), undated);
  }),
  /** The matched words, unless they name an event that a note can date. */
  withoutEvent: operation([], "text", ({ words, namesEvent }) => !namesEvent() && words()),
  /** "12/07" as December 2007. */
  monthAndYear: operation(["text"], "time", (text) => {
    const [, month, digits] = /^(1[0-2]|0?[1-9])\/(\d\d)$/.exec(text) ?? [];
    return digits !== undefined && find({ month: Number(month) }, year(Number(digits), "year", 2));
  }),
  /** The matched words as the doses of a day. "1-0-1" is twice a day, and "0-0-1" every evening. */
  dosesOfDay: operation([], "time", ({ words }) => {
    const doses = words().split(/\s*[-‐-―]+\s*/);
    const parts = DOSE_TIMES.filter((_, at) => (doses[at] ?? "0") !== "0");
    if (parts.length === 1) return { op: "every", of: find({ part: parts[0] }), quant: "EVERY" };
    return parts.length > 1 && { op: "every", of: period(1, "day"), freq: `${parts.length}X` };
  }),
  /** A gestational age. */
  weeksAndDays: operation(["number", "number"], "time", (weeks, days) => {
    const amounts = [...period(weeks, "week").amounts, ...(days > 0 ? period(days, "day").amounts : [])];
    return Number.isFinite(weeks) && days < 7 && { op: "period", amounts };
  }),
};
