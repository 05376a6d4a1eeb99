import type { Span } from "../../text/document.js";
import type { Losses } from "./losses.js";

const SHARED = ["DATE", "TIME", "DURATION"];

/** The type that a value's form implies. A set looks like any other. */
export function typeOfValue(value: string): string {
  return /^P[T\dX.]/.test(value) ? "DURATION" : /(^|[\dX])T/.test(value) ? "TIME" : "DATE";
}

/** Makes a function that gives the nearest class that a format allows, and notes each change. */
function nearestClass(own: readonly string[], mapped: Readonly<Record<string, string>>) {
  return ({ type, value }: Span, losses: Losses): string => {
    if (type !== undefined && (SHARED.includes(type) || own.includes(type))) return type;
    const upper = type?.toUpperCase() ?? "";
    const nearest = [...SHARED, ...own].includes(upper) ? upper : (mapped[upper] ?? typeOfValue(value ?? ""));
    losses.note(`${type ?? "spans with no type"} written as ${nearest}`);
    return nearest;
  };
}

/** Marks a TIMEX3 whose value is there only because the schema wants one. */
export const NO_VALUE_COMMENT = "no value";

export const timemlType = nearestClass(["SET"], { FREQUENCY: "SET", QUANTIFIER: "SET", PREPOSTEXP: "DATE" });
export const i2b2Type = nearestClass(["FREQUENCY"], { SET: "FREQUENCY", QUANTIFIER: "FREQUENCY", PREPOSTEXP: "DATE" });
export const thymeClass = nearestClass(["SET", "QUANTIFIER", "PREPOSTEXP"], { FREQUENCY: "SET" });

const TIME_CLASSES = new Set([...SHARED, "SET", "FREQUENCY", "QUANTIFIER", "PREPOSTEXP"]);

/** Whether a span is a time expression, for formats that tag those apart from entities. */
export function isTimex({ type }: Span, task: string | undefined): boolean {
  return task === undefined ? type === undefined || TIME_CLASSES.has(type) : task === "timex";
}
