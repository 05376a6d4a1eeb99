import { byCodeUnit } from "../base/hash.js";
import { byPosition, overlaps, type Span } from "./document.js";

/** Every pair of spans that overlap, once. */
export function overlappingPairs(spans: readonly Span[]): [Span, Span][] {
  const sorted = spans.toSorted(byPosition);
  const pairs: [Span, Span][] = [];
  for (const [index, span] of sorted.entries()) {
    for (let next = index + 1; next < sorted.length && sorted[next].start < span.end; next++) {
      if (overlaps(span, sorted[next])) pairs.push([span, sorted[next]]);
    }
  }
  return pairs;
}

/** The spans without repeats. Unless they are `labelled`, as entities are, two on the same text are one. */
export function distinctSpans(spans: readonly Span[], labelled: boolean): Span[] {
  return [...new Map(spans.map((span) => [`${span.start} ${span.end} ${labelled && span.type}`, span])).values()];
}

/** Deals spans into layers within which none overlap. Longer spans come first, so the first layer has the outermost. */
export function nestingLayers(spans: readonly Span[]): Span[][] {
  const neighbours = new Map(spans.map((span): [Span, Span[]] => [span, []]));
  for (const [a, b] of overlappingPairs(spans)) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  // Two labels on the same text always fall in the same order, so that each layer has a rule to learn.
  const longestFirst = spans.toSorted(
    (a, b) => b.end - b.start - (a.end - a.start) || a.start - b.start || byCodeUnit(a.type ?? "", b.type ?? ""),
  );
  const depths = new Map<Span, number>();
  const layers: Span[][] = [];
  for (const span of longestFirst) {
    const taken = new Set(neighbours.get(span)?.map((other) => depths.get(other)));
    let depth = 0;
    while (taken.has(depth)) depth++;
    depths.set(span, depth);
    layers[depth] ??= [];
    layers[depth].push(span);
  }
  return layers.map((layer) => layer.sort(byPosition));
}
