// When a pair of spans agree in type or value: as exact strings, unless one side is in i2b2's notation.
import type { Span } from "../text/document.js";
import { isRepetition, recurs, sameRepetition } from "../text/i2b2-values.js";

const isFrequency = ({ type }: Span): boolean => type === "FREQUENCY";

function sameType(gold: Span, system: Span): boolean {
  if (gold.type === system.type) return gold.type !== undefined;
  return (isFrequency(gold) && recurs(system)) || (isFrequency(system) && recurs(gold));
}

function sameValue(gold: Span, system: Span): boolean {
  if (gold.value === undefined || gold.value === system.value) return gold.value !== undefined;
  const translates = (isRepetition(gold.value) && recurs(system)) || (isRepetition(system.value) && recurs(gold));
  return translates && sameRepetition(gold, system);
}

export const AGREES = { type: sameType, value: sameValue } as const;

/** Gives a system's sets the class that i2b2's gold spans have for them, so that the two meet in a table by class. */
export function inClassesOf(gold: readonly Span[]): (system: readonly Span[]) => readonly Span[] {
  const isI2b2 = gold.some(isFrequency) && gold.every((span) => isFrequency(span) || !recurs(span));
  return (system) => (isI2b2 ? system.map((span) => (recurs(span) ? { ...span, type: "FREQUENCY" } : span)) : system);
}
