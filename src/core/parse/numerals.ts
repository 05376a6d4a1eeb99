// Where the numbers of an expression lie, so that one end of a range can be completed from the other.
import type { Extent } from "../../text/document.js";
import type { Chart } from "./chart.js";

export interface Numeral extends Extent {
  /** Absent for a time on the clock. */
  readonly number?: number;
  readonly isYear: boolean;
}

export interface Numerals {
  readonly first?: Numeral;
  /** The last that is not a year. */
  readonly last?: Numeral;
  /** Set if the expression is no more than a number, which says nothing without the other end. */
  readonly bare?: Numeral;
  /** As in "26, 2020". */
  readonly isDayAndYear?: boolean;
  readonly hasEra?: boolean;
  readonly hasMeridiem?: boolean;
}

/** Uses the pack's `<numeral>`, `<bare-end>`, `<day-and-year>`, `<era>` and `<meridiem>`. */
export function numeralsOf(words: string, chart: Chart): Numerals {
  const tokens = chart.lexicon.scanner.scan(words);
  chart.reset();
  const last = tokens.count - 1;
  const numerals: Numeral[] = [];
  let [hasEra, hasMeridiem] = [false, false];
  for (let at = 1; at < last; at++) {
    const [longest] = chart.phraseAt("<numeral>", at).toSorted((a, b) => b.end - a.end);
    if (longest === undefined) continue;
    const number = typeof longest.value === "number" ? longest.value : undefined;
    const isYear = number !== undefined && number >= 1000 && number < 3000;
    numerals.push({ start: tokens.startOf(at), end: tokens.endOf(longest.end - 1), number, isYear });
    hasEra ||= chart.phraseAt("<era>", longest.end).length > 0;
    hasMeridiem ||= chart.phraseAt("<meridiem>", longest.end).length > 0;
    at = longest.end - 1;
  }
  const isAll = (phrase: string): boolean => chart.phraseAt(phrase, 1).some(({ end }) => end === last);
  return {
    first: numerals[0],
    last: numerals.findLast(({ isYear }) => !isYear),
    bare: isAll("<bare-end>") ? numerals[0] : undefined,
    isDayAndYear: isAll("<day-and-year>"),
    hasEra,
    hasMeridiem,
  };
}
