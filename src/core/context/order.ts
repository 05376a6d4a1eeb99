import type { Document } from "../../text/document.js";

const WITH_YEAR = /(?<![\d./-])(\d\d?)([-/.])(\d\d?)\2(?:\d{4}|\d\d)(?![\d/]|[.-]\d)/g;
const WITHOUT_YEAR = /(?<![\d./-])(\d\d?)(\/)(\d\d?)(?![\d/])/g;

/**
 * Whether a document writes the day first, if its dates agree on that. A date with no year counts only inside a
 * span, since 20/10 may be a score.
 */
export function evidentOrder({ text, spans }: Document): boolean | undefined {
  const inSpans = spans.flatMap(({ start, end }) => [...text.slice(start, end).matchAll(WITHOUT_YEAR)]);
  const orders = new Set<boolean>();
  for (const [, first, , second] of [...text.matchAll(WITH_YEAR), ...inSpans]) {
    const [low, high] = [Number(first), Number(second)].sort((a, b) => a - b);
    if (low >= 1 && low <= 12 && high > 12 && high <= 31) orders.add(Number(first) === high);
  }
  return orders.size === 1 ? orders.has(true) : undefined;
}
