// `nested: true` trains a tagger of flat spans once for each layer of nesting, and merges what the models find.
import { byPosition, type Document, type Span } from "../../text/document.js";
import { distinctSpans, nestingLayers, overlappingPairs } from "../../text/nesting.js";

/** A layer costs a whole training, which a few stray spans cannot repay. */
const LEAST_SHARE = 0.002;

/** How two spans overlap, as in `History contains Date`. Model files store it. */
function relationOf(pair: readonly [Span, Span], labelled: boolean): string {
  const [outer, inner] = pair.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const labels = [outer, inner].map(({ type = "" }) => (labelled ? type : ""));
  if (byPosition(outer, inner) === 0) return labels.sort().join(" equals ");
  return labels.join(inner.end <= outer.end ? " contains " : " crosses ");
}

/**
 * One layer's spans, and those of the layers above that are not in their way. Left alone, the inner spans would be too
 * few to learn from, and every like span that happens to stand free would count against them.
 */
function flatView(layers: readonly (readonly Span[])[], depth: number): Span[] {
  let view: Span[] = [];
  for (const layer of layers.slice(0, depth + 1)) {
    const covered = new Set(overlappingPairs([...view, ...layer]).flat());
    view = [...view.filter((span) => !covered.has(span)), ...layer];
  }
  return view.sort(byPosition);
}

export interface Nesting {
  /** For each layer, outermost first: the documents with spans that do not overlap. */
  readonly views: readonly (readonly Document[])[];
  /** The ways in which the training spans overlap. */
  readonly relations: readonly string[];
}

export function nestingOf(documents: readonly Document[], labelled: boolean): Nesting {
  const spans = documents.map((document) => distinctSpans(document.spans, labelled));
  const layers = spans.map(nestingLayers);
  const sizeOf = (depth: number): number => layers.reduce((sum, own) => sum + (own[depth]?.length ?? 0), 0);
  const total = spans.reduce((sum, { length }) => sum + length, 0);
  let count = 1;
  while (sizeOf(count) > LEAST_SHARE * total) count++;
  const views = Array.from({ length: count }, (_, depth) =>
    documents.map((document, index) =>
      layers[index].length < 2 && spans[index].length === document.spans.length
        ? document
        : { ...document, spans: flatView(layers[index], depth) },
    ),
  );
  const relations = new Set(spans.flatMap(overlappingPairs).map((pair) => relationOf(pair, labelled)));
  return { views, relations: [...relations].sort() };
}

/**
 * Adds each layer's spans to those above it. The models mostly find the same spans, or disagree about one, so a span
 * is added only if it overlaps the others in ways that the training spans did.
 */
export function mergeLayers(
  [outermost, ...inner]: readonly (readonly Span[])[],
  relations: ReadonlySet<string>,
  labelled: boolean,
): Span[] {
  let merged = [...outermost];
  for (const layer of inner) {
    const misfits = overlappingPairs([...merged, ...layer]).filter(
      (pair) => !relations.has(relationOf(pair, labelled)),
    );
    const refused = new Set(misfits.flat());
    merged = [...merged, ...layer.filter((span) => !refused.has(span))];
  }
  return merged.sort(byPosition);
}
