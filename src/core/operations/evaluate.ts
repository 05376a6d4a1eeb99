// Gives a matched pattern its meaning.
import type { Constant, Expression } from "../pack/pack.js";
import { intersect, type TimeTree } from "../tree.js";
import { CALENDAR } from "./calendar.js";
import { CLINICAL } from "./clinical.js";
import { CLOCK } from "./clock.js";
import { CONSTANTS, MODIFIERS } from "./constants.js";
import { LENGTHS } from "./lengths.js";
import { modified } from "./modifiers.js";
import { NUMBERS } from "./numbers.js";
import { type Count, type Definition, isTime, numberOf, type Surroundings, type Value } from "./operation.js";
import { RELATIVE } from "./relative.js";
import { SETS } from "./sets.js";

export const OPERATIONS: ReadonlyMap<string, Definition> = new Map(
  Object.entries({ ...NUMBERS, ...CALENDAR, ...CLOCK, ...LENGTHS, ...RELATIVE, ...SETS, ...CLINICAL }),
);

/** A phrase, shape or valued word that a pattern matched, with those before it. */
export interface Capture {
  readonly name: string;
  readonly value: Value | undefined;
  readonly from: number;
  readonly to: number;
  readonly previous: Capture | undefined;
}

/** The parts match but make no sense together, as in "13 am". */
export const NO_MEANING = Symbol("no meaning");
type Outcome = Value | undefined | typeof NO_MEANING;

/** In the order of the text. */
export function listOf(last: Capture | undefined): Capture[] {
  const captures: Capture[] = [];
  for (let capture = last; capture !== undefined; capture = capture.previous) captures.push(capture);
  return captures.reverse();
}

/** `<day 2>` is the second `<day>` that matched. */
export function referenceOf(item: string): { readonly name: string; readonly index: number } {
  const space = item.indexOf(" ");
  return space < 0 ? { name: item, index: 0 } : { name: `${item.slice(0, space)}>`, index: +item[space + 1] - 1 };
}

export function captureNamed(item: string, captures: readonly Capture[]): Capture | undefined {
  const { name, index } = referenceOf(item);
  for (let at = 0, earlier = 0; at < captures.length; at++) {
    if (captures[at].name === name && earlier++ === index) return captures[at];
  }
  return undefined;
}

export function constantOf(constant: Constant): Value {
  if (typeof constant === "number") return constant;
  return constant[0] === '"' ? constant.slice(1) : (CONSTANTS.get(constant)?.value as Value);
}

/** What all the parts are together: "Friday" and "next week" are one day. */
function together(captures: readonly Capture[]): Outcome {
  let whole: Value | undefined;
  for (let at = 0; at < captures.length; at++) {
    const { value } = captures[at];
    if (value === undefined || MODIFIERS.has(value)) continue;
    if (whole === undefined) whole = value;
    else if (isTime(whole) && isTime(value)) {
      whole = intersect(whole, value);
      if (whole === undefined) return NO_MEANING;
    }
  }
  return whole ?? captures.find(({ value }) => value !== undefined)?.value;
}

function called(call: Exclude<Expression, Constant>, captures: readonly Capture[], around: Surroundings): Outcome {
  const { parameters, run } = OPERATIONS.get(call[0]) as Definition;
  const values: unknown[] = [];
  for (let at = 0; at < parameters.length; at++) {
    const parameter = parameters[at];
    const value = at + 1 < call.length ? outcomeOf(call[at + 1], captures, around) : undefined;
    if (value === NO_MEANING || (value === undefined && !parameter.endsWith("?"))) return NO_MEANING;
    values.push(value !== undefined && parameter.startsWith("number") ? numberOf(value as Count) : value);
  }
  values.push(around);
  const result = run(...(values as never[]));
  return result === undefined || result === false ? NO_MEANING : result;
}

function outcomeOf(expression: Expression, captures: readonly Capture[], around: Surroundings): Outcome {
  if (typeof expression === "object") return called(expression, captures, around);
  if (expression === "nothing") return undefined;
  if (expression === "it") return together(captures);
  const isPart = typeof expression === "string" && (expression[0] === "<" || expression[0] === "#");
  return isPart ? captureNamed(expression, captures)?.value : constantOf(expression);
}

/** The meaning of a match. The modifiers among its parts, such as "early", then mark it, the innermost first. */
export function evaluate(meaning: Expression | undefined, last: Capture | undefined, around: Surroundings): Outcome {
  if (meaning === undefined && last?.previous === undefined) return last?.value;
  const outcome = outcomeOf(meaning ?? "it", listOf(last), around);
  if (outcome === NO_MEANING || !isTime(outcome)) return outcome;
  let time: TimeTree = outcome;
  for (let capture = last; capture !== undefined; capture = capture.previous) {
    const { value } = capture;
    if (MODIFIERS.has(value)) time = modified(value as string, time);
    else if (isTime(value) && value.fiscal && !time.fiscal) time = { ...time, fiscal: true };
  }
  return time;
}
