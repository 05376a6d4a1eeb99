// i2b2 2012 writes a FREQUENCY as an ISO 8601 repetition, where TimeML gives a SET its period and a count beside it.
import type { Span } from "./document.js";

const HOURS = { Y: 8760, M: 720, W: 168, D: 24, TH: 1, TM: 1 / 60, TS: 1 / 3600 } as const;
type Unit = keyof typeof HOURS;

/** What a period is written in once it is divided, the largest first. */
const SMALLER: Readonly<Record<Unit, readonly Unit[]>> = {
  Y: ["Y", "M", "D"],
  M: ["M", "D"],
  W: ["W", "D"],
  D: ["D", "TH", "TM"],
  TH: ["TH", "TM"],
  TM: ["TM", "TS"],
  TS: ["TS"],
};

/** How often a recurring date or time, such as XXXX-WXX-1, comes round. */
const CYCLES: readonly (readonly [RegExp, string])[] = [
  [/^XXXX-WXX/, "P1W"],
  [/^(XXXX-XX-XX|T)/, "P1D"],
  [/^XXXX-(XX-\d\d|XX$)/, "P1M"],
  [/^XXXX-QX/, "P3M"],
  [/^XXXX/, "P1Y"],
];

const REPETITION = /^R(\d*)(P.+)?$/;
export const isRepetition = (value: string | undefined): boolean => REPETITION.test(value ?? "");

function periodOf(value: string): [count: number, unit: Unit] | undefined {
  const [, time, count, letter] = /^P(T?)(\d+(?:\.\d+)?)([YMWDHS])$/.exec(value) ?? [];
  const unit = `${time}${letter}`;
  return unit in HOURS ? [Number(count), unit as Unit] : undefined;
}

/** The time between events that happen `times` in a period: `PT12H` for twice in `P1D`. */
function divided(value: string, times: number): string {
  const period = periodOf(value);
  if (period === undefined || times === 1) return times === 1 ? value : "";
  const [count, unit] = period;
  const countIn = (other: Unit): number =>
    (count * (unit === "Y" && other === "M" ? 12 : HOURS[unit] / HOURS[other])) / times;
  const isWhole = (other: Unit): boolean => Math.abs(countIn(other) - Math.round(countIn(other))) < 1e-9;
  const chosen = SMALLER[unit].find(isWhole) ?? (SMALLER[unit].at(-1) as Unit);
  return `P${chosen.slice(0, -1)}${Number(countIn(chosen).toFixed(2))}${chosen.at(-1)}`;
}

/** i2b2's value for something that recurs: `RPT6H` for `PT6H`, `R3` for three times, and `R` if it has no count or period. */
export function repetitionOf({ value = "", freq }: Pick<Span, "value" | "freq">): string {
  if (isRepetition(value) || (value === "" && freq === undefined)) return value;
  const times = Number(/^(\d+)[XD]?$/i.exec(freq ?? "")?.[1] ?? /^(\d+)X?$/.exec(value)?.[1] ?? 0);
  const period = /^P[^X]+$/.test(value) ? value : CYCLES.find(([pattern]) => pattern.test(value))?.[1];
  return period === undefined ? `R${times || ""}` : `R${divided(period, times || 1)}`;
}

/** TimeML's value and count for a repetition. `R3PT6H` keeps its period alone, as `freq` counts within a period. */
export function setOf(repetition: string): Pick<Span, "value" | "freq"> {
  const [, times, period] = REPETITION.exec(repetition) ?? [];
  return period === undefined ? { freq: times ? `${times}X` : undefined } : { value: period };
}

/** Whether two spans recur alike. `RP1D` is `RPT24H`, since nothing in a TimeML value says which i2b2 would write. */
export function sameRepetition(a: Span, b: Span): boolean {
  const [first, second] = [a, b].map((span) => {
    const [whole, times, value = ""] = REPETITION.exec(repetitionOf(span)) ?? [];
    const period = periodOf(value);
    return period === undefined ? whole : `${times} ${(period[0] * HOURS[period[1]]).toFixed(4)}`;
  });
  return first === second;
}

/** Whether i2b2 would call the span a FREQUENCY. */
export const recurs = ({ type }: Span): boolean => type === "FREQUENCY" || type === "SET" || type === "QUANTIFIER";
