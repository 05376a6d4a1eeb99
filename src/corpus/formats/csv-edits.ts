// What becomes of timex's table of spans in a spreadsheet: cells are respelt, and rows are typed in by hand.

import { at, type Place } from "../../base/errors.js";
import { groupBy } from "../../base/group.js";
import type { Document } from "../../text/document.js";
import { isoDate } from "./dates.js";
import type { Part, ReadContext } from "./format.js";
import { cutsWords, offsetsIn } from "./offsets.js";

/** A confidence as any locale writes it: 0.982, 0,982 or 98.2%. */
export function confidenceIn(cell: string): number | undefined {
  const [, digits, percent] = /^(\d*[.,]?\d+(?:e-?\d+)?) ?(%?)$/i.exec(cell.trim()) ?? [];
  const confidence = Number(`${digits?.replace(",", ".")}`) / (percent ? 100 : 1);
  return confidence <= 1 ? Number(confidence.toPrecision(12)) : undefined;
}

/** No TIMEX3 value has a slash, a space, a month's name or a year at its end, or is a day number such as 45419. */
const RESPELT =
  /^\d{5}([.,]\d+)?$|\d[/ ]\d|^\d\d?[.-]\d\d?[.-]\d|^\d{4}\.\d|^[A-Z]?[a-z]{2,8}[- ]\d|^\d\d?[- ][A-Z]?[a-z]{2}/;

export const isRespelt = (value: string): boolean => RESPELT.test(value);

/** The dates that a cell may stand for. A spreadsheet counts days from the end of 1899. */
function readingsOf(cell: string): string[] {
  if (/^\d{5}$/.test(cell)) return [new Date(Date.UTC(1899, 11, 30 + Number(cell))).toISOString().slice(0, 10)];
  const written = /^\p{L}{3,9}[- ]\d{2,4}$/u.test(cell) ? `1 ${cell}` : cell;
  return [...new Set([isoDate(written, false), isoDate(written, true)])].filter((date) => date !== undefined);
}

/** A date in ISO 8601, unless it reads two ways and the order of day and month is not known. */
export function settledDate(cell: string, dayFirst: boolean | undefined): string | undefined {
  const readings = readingsOf(cell.trim());
  if (readings.length < 2) return readings[0];
  return dayFirst === undefined ? undefined : readings[Number(dayFirst)];
}

/**
 * The ISO value that a respelt cell stood for, or undefined if that is in doubt. `earliest` and `latest` are the row's
 * own, which tell 5/7/2024 from 7/5/2024, and the month 2024-05 from its first day.
 */
export function restoredValue(
  { value, earliest, latest }: Readonly<Record<"value" | "earliest" | "latest", string>>,
  dayFirst: boolean | undefined,
): string | undefined {
  const readings = readingsOf(value.trim());
  const [first, last] = [earliest, latest].map((cell) => settledDate(cell, dayFirst)?.slice(0, 10));
  const bounded = readings.find((date) => date.slice(0, 10) === first);
  const isMonth = first?.endsWith("-01") && last !== first && last?.slice(0, 7) === first.slice(0, 7);
  if (bounded !== undefined) return isMonth ? bounded.slice(0, 7) : bounded;
  // Without its bounds, only a whole date can be told: May-24 may be a day or a month.
  return /\w\W+\w+\W+\d/.test(value) ? settledDate(value, dayFirst) : undefined;
}

/** The places of a phrase as whole words, or failing that anywhere. Case counts only if it helps, and spacing never. */
function placesOf(phrase: string, text: string): Part[] {
  const source = phrase
    .trim()
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .replace(/\s+/g, "\\s+");
  const [exact, anyCase] = ["g", "gi"].map((flags) =>
    Array.from(text.matchAll(new RegExp(source, flags)), ({ 0: found, index }): Part => [index, index + found.length]),
  );
  const whole = (places: Part[]): Part[] => places.filter(([start, end]) => !cutsWords(text, start, end));
  return [whole(exact), whole(anyCase), exact].find((places) => places.length > 0) ?? [];
}

/** A row that names a span by its text, with at most one of its offsets. */
export interface Typed {
  readonly text: string;
  readonly start: string;
  readonly end: string;
  readonly place: Place;
}

function whyUnplaced(phrase: string, places: number, free: number): string {
  if (phrase === "") return "it has neither offsets nor a text";
  if (places === 0) return "it is not in the document's text";
  if (free === 0) return "no place is left for it, or its one offset is wrong";
  return `the text has it ${free} time${free === 1 ? "" : "s"}, so give its start`;
}

/**
 * Places each phrase where no other span has just its extent, if that leaves no doubt, and reports the rest. A phrase
 * that is typed as often as it stands free in the text takes those places in turn.
 */
export function placeTyped(
  typed: readonly Typed[],
  { text, spans }: Pick<Document, "text" | "spans">,
  context: ReadContext,
): (Part | undefined)[] {
  if (typed.length === 0) return [];
  const { fromUnits } = offsetsIn(text, context.offsets);
  const taken = new Set(spans.map(({ start, end }) => `${start} ${end}`));
  const placed = new Map<Typed, Part>();
  for (const [phrase, rows] of groupBy(typed, (row) => row.text.trim())) {
    const places = phrase === "" ? [] : placesOf(phrase, text);
    const free = new Set(places.filter((place) => !taken.has(place.join(" "))));
    const [byStart, byEnd] = [0, 1].map((edge) => new Map(places.map((place) => [fromUnits(place[edge]), place])));
    const loose = rows.filter(({ start, end }) => (start + end).trim() === "");
    for (const row of rows) {
      const place = row.start.trim() ? byStart.get(Number(row.start)) : byEnd.get(Number(row.end));
      if (place !== undefined && free.delete(place)) placed.set(row, place);
    }
    if (free.size === loose.length) for (const [i, place] of [...free].entries()) placed.set(loose[i], place);
    for (const row of rows.filter((one) => !placed.has(one))) {
      const why = whyUnplaced(phrase, places.length, (row.start + row.end).trim() === "" ? free.size : 0);
      context.warn(at(row.place, `the span "${phrase}" was left out: ${why}.`));
      context.unread?.hold("spans that could not be placed");
    }
  }
  return typed.map((row) => placed.get(row));
}
