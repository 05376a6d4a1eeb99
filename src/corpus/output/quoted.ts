// Finds spans that were given as strings. It sees only the text, so the gold spans cannot sway where one lands.
import { groupBy } from "../../base/group.js";
import { getOrAdd } from "../../base/memo.js";
import type { Extent, Span } from "../../text/document.js";
import { type QuotedSpan, unplacedSpan } from "./output.js";
import { wordsOf } from "./words.js";

/** Finds every run of whole words that reads as a string does, in order. */
function occurrenceFinder(text: string): (quote: string) => readonly Extent[] {
  const words = wordsOf(text);
  const starts = groupBy(words.keys(), (index) => words[index].form);
  const found = new Map<string, Extent[]>();
  const search = (quote: string): Extent[] => {
    const forms = wordsOf(quote).map(({ form }) => form);
    return (starts.get(forms[0]) ?? [])
      .filter((first) => forms.every((form, index) => words[first + index]?.form === form))
      .map((first) => ({ start: words[first].start, end: words[first + forms.length - 1].end }));
  };
  return (quote) => getOrAdd(found, quote, () => search(quote));
}

/** The first of the items whose ranks are lowest, comparing them in order. */
function lowest<T>(items: readonly T[], ranksOf: (item: T) => readonly number[]): T | undefined {
  let best: { item: T; ranks: readonly number[] } | undefined;
  for (const item of items) {
    const ranks = ranksOf(item);
    const difference = best && ranks.map((rank, index) => rank - (best?.ranks[index] ?? 0)).find((gap) => gap !== 0);
    if (best === undefined || (difference ?? 0) < 0) best = { item, ranks };
  }
  return best?.item;
}

/**
 * Gives each string one occurrence that no other span has: the nearest to its offsets, if it has any. Otherwise it
 * prefers one outside the longer strings, then one written exactly so, then the first after the previous string's.
 * Offsets are in UTF-16 units. `placed` holds the document's other spans.
 */
export function placeQuoted(text: string, quoted: readonly QuotedSpan[], placed: readonly Span[]): Span[] {
  if (quoted.length === 0) return [];
  const occurrencesOf = occurrenceFinder(text);
  const longestOver = new Int32Array(text.length);
  for (const quote of new Set(quoted.map((span) => span.text ?? ""))) {
    for (const { start, end } of occurrencesOf(quote)) {
      for (let at = start; at < end; at++) longestOver[at] = Math.max(longestOver[at], end - start);
    }
  }
  const keyOf = ({ start, end }: Extent): string => `${start} ${end}`;
  const taken = new Set(placed.map(keyOf));
  let cursor = 0;
  return quoted.map((span) => {
    const { text: quote = "", start: hint } = span;
    const free = occurrencesOf(quote).filter((extent) => !taken.has(keyOf(extent)));
    const extent = lowest(free, ({ start, end }) => [
      hint === undefined ? 0 : Math.abs(start - hint),
      Number(longestOver[start] > end - start),
      Number(text.slice(start, end) !== quote.trim()),
      Number(start < cursor),
    ]);
    if (extent === undefined) return unplacedSpan(span);
    taken.add(keyOf(extent));
    cursor = extent.start;
    return { ...extent, ...span.attributes };
  });
}
