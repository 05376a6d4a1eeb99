import { byPosition, overlaps, type Span, type Task } from "../text/document.js";
import { AGREES } from "./attributes.js";
import type { Judged } from "./counts.js";
import { isLabelled, labelOf, type Pair, pairSpans } from "./match.js";

export const ERROR_KINDS = [
  "missed",
  "spurious",
  "left edge",
  "right edge",
  "split",
  "merged",
  "wrong type",
  "wrong value",
] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** One place where a system went wrong, perhaps in several ways. No span belongs to two errors. */
export interface SpanError {
  readonly kinds: readonly ErrorKind[];
  readonly gold: readonly Span[];
  readonly system: readonly Span[];
}

export interface Alignment {
  readonly pairs: readonly Pair[];
  readonly missed: readonly Span[];
  readonly spurious: readonly Span[];
}

function without(gold: readonly Span[], system: readonly Span[], pairs: readonly Pair[]): Alignment {
  const [usedGold, usedSystem] = [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])));
  return {
    pairs,
    missed: gold.filter((span) => !usedGold.has(span)).sort(byPosition),
    spurious: system.filter((span) => !usedSystem.has(span)).sort(byPosition),
  };
}

/** Pairs what the entity scorer left over because the labels differ, those with the same extent first. */
function pairAcrossLabels(gold: readonly Span[], system: readonly Span[]): Pair[] {
  const bare = (spans: readonly Span[]) => spans.map((span) => ({ start: span.start, end: span.end, span }));
  const pairs = pairSpans(bare(gold), bare(system), "entities");
  return pairs.map((pair) => pair.map((side) => (side as Span & { span: Span }).span) as [Span, Span]);
}

/** The scorer's pairs and, for entities, those that differ in label too: what a confusion matrix counts. */
export function alignSpans(gold: readonly Span[], system: readonly Span[], task: Task): Alignment {
  const scored = without(gold, system, pairSpans(gold, system, task));
  if (!isLabelled(task)) return scored;
  return without(gold, system, [...scored.pairs, ...pairAcrossLabels(scored.missed, scored.spurious)]);
}

/** Hands out, once each, the unpaired spans that overlap a given one. It must be asked from left to right. */
function claimer(spans: readonly Span[], claimed: Set<Span>, task: Task): (span: Span) => Span[] {
  let first = 0;
  return (span) => {
    while (first < spans.length && spans[first].end <= span.start) first++;
    const found: Span[] = [];
    for (let i = first; i < spans.length && spans[i].start < span.end; i++) {
      const related = !isLabelled(task) || labelOf(spans[i]) === labelOf(span);
      if (related && !claimed.has(spans[i]) && overlaps(spans[i], span)) found.push(spans[i]);
    }
    for (const other of found) claimed.add(other);
    return found;
  };
}

function kindsOf([gold, system]: Pair, pieces: number, swallowed: number, judged: Judged): ErrorKind[] {
  const whole = pieces === 0 && swallowed === 0;
  const found: Partial<Record<ErrorKind, boolean>> = {
    "left edge": whole && gold.start !== system.start,
    "right edge": whole && gold.end !== system.end,
    split: pieces > 0,
    merged: swallowed > 0,
    "wrong type": judged.type && gold.type !== undefined && !AGREES.type(gold, system),
    "wrong value": judged.value && gold.value !== undefined && !AGREES.value(gold, system),
  };
  return ERROR_KINDS.filter((kind) => found[kind]);
}

/**
 * One document's errors in order of position, built on the scorer's own pairs. An inexact pair is `split` if unpaired
 * system spans also overlap its gold span, and `merged` if unpaired gold spans also overlap its system span.
 */
export function classifyErrors(
  gold: readonly Span[],
  system: readonly Span[],
  task: Task,
  judged: Judged,
): SpanError[] {
  const { pairs, missed, spurious } = alignSpans(gold, system, task);
  const claimed = new Set<Span>();
  const leftovers = (side: 0 | 1, spans: readonly Span[]): Map<Pair, Span[]> => {
    const claim = claimer(spans, claimed, task);
    const inexact = pairs.filter(([a, b]) => byPosition(a, b) !== 0).sort((a, b) => byPosition(a[side], b[side]));
    return new Map(inexact.map((pair) => [pair, claim(pair[side])]));
  };
  const [pieces, swallowed] = [leftovers(0, spurious), leftovers(1, missed)];
  const attributes = { ...judged, type: judged.type || isLabelled(task) };
  const errors: SpanError[] = [
    ...pairs.flatMap((pair) => {
      const [moreGold, moreSystem] = [swallowed.get(pair) ?? [], pieces.get(pair) ?? []];
      const kinds = kindsOf(pair, moreSystem.length, moreGold.length, attributes);
      if (kinds.length === 0) return [];
      return {
        kinds,
        gold: [pair[0], ...moreGold].sort(byPosition),
        system: [pair[1], ...moreSystem].sort(byPosition),
      };
    }),
    ...missed.flatMap((span) => (claimed.has(span) ? [] : { kinds: ["missed" as const], gold: [span], system: [] })),
    ...spurious.flatMap((span) =>
      claimed.has(span) ? [] : { kinds: ["spurious" as const], gold: [], system: [span] },
    ),
  ];
  return errors.sort((a, b) => byPosition(a.gold[0] ?? a.system[0], b.gold[0] ?? b.system[0]));
}
