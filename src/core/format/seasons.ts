// The calendar places seasons as the north has them. A southern summer is reckoned as a winter, and renamed at the end.
import type { Span } from "../../text/document.js";
import type { Season } from "../tree.js";

export const OPPOSITE: Readonly<Record<Season, Season>> = { SP: "FA", SU: "WI", FA: "SP", WI: "SU" };

const renamed = (value: string): string => value.replace(/(?<=-)(?:SP|SU|FA|WI)$/, (name) => OPPOSITE[name as Season]);

export function withSouthernNames(found: Partial<Span>): Partial<Span> {
  const { value, anchor } = found;
  return { ...found, value: value && renamed(value), anchor: anchor && renamed(anchor) };
}
