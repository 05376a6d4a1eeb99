// Where a site draws the edges of its spans. It may take in a word that the grammar leaves out, as in "within 3 days",
// or leave one out, as "the" in "the next day". No weight can teach the first, as the grammar never proposes it.
import { getOrAdd } from "../../base/memo.js";
import { type Document, type Extent, overlaps, type Span } from "../../text/document.js";

/** `key` is stored in models: the edge, whether the word is taken in or left out, and the word, as in `start+within`. */
interface Move {
  readonly key: string;
  readonly edge: "start" | "end";
  readonly to: number;
}

const LONGEST_WORD = 20;
/** A move is learned once it has been right this many more times than wrong. */
const LEAST_LEAD = 2;

function movesOf(text: string, { start, end }: Extent): Move[] {
  const words = text.slice(start, end);
  const found = [
    ["start", "+", /(?<![\p{L}\d])(\p{L}+) $/u.exec(text.slice(Math.max(0, start - LONGEST_WORD), start))],
    ["start", "-", /^(\p{L}+) /u.exec(words)],
    ["end", "+", /^ (\p{L}+)(?![\p{L}\d])/u.exec(text.slice(end, end + LONGEST_WORD))],
    ["end", "-", / (\p{L}+)$/u.exec(words)],
  ] as const;
  return found.flatMap(([edge, sign, match]) => {
    if (match === null) return [];
    const way = (edge === "end") === (sign === "+") ? 1 : -1;
    return {
      key: `${edge}${sign}${match[1].toLowerCase()}`,
      edge,
      to: (edge === "start" ? start : end) + way * match[0].length,
    };
  });
}

/** The moves that bring found spans to their gold edges, from documents with what was found in each. */
export function learnedEdges(found: readonly (readonly [Document, readonly Extent[]])[]): string[] {
  const leads = new Map<string, { lead: number }>();
  for (const [{ text, spans }, extents] of found) {
    let next = 0;
    for (const extent of extents) {
      while (next < spans.length && spans[next].end <= extent.start) next++;
      const [gold, another] = spans.slice(next, next + 2).filter((span) => overlaps(span, extent));
      if (gold === undefined || another !== undefined) continue;
      for (const { key, edge, to } of movesOf(text, extent))
        getOrAdd(leads, key, () => ({ lead: 0 })).lead +=
          Number(gold[edge] === to) - Number(gold[edge] === extent[edge]);
    }
  }
  return [...leads].flatMap(([key, { lead }]) => (lead >= LEAST_LEAD ? key : [])).sort();
}

/** Spans in order, with their edges moved. None grows into its neighbour or shrinks to nothing. */
export function withEdges<Found extends Span>(
  text: string,
  spans: readonly Found[],
  edges: ReadonlySet<string>,
): Found[] {
  let floor = 0;
  return spans.map((span, at) => {
    let moved = span;
    for (const { key, edge, to } of movesOf(text, span)) {
      if (!edges.has(key) || moved[edge] !== span[edge]) continue;
      const explanation = moved.explanation && [...moved.explanation, `learned edge: ${key}`];
      const next = { ...moved, [edge]: to, ...(explanation && { explanation }) };
      if (next.start >= floor && next.start < next.end && next.end <= (spans[at + 1]?.start ?? text.length))
        moved = next;
    }
    floor = moved.end;
    return moved;
  });
}
