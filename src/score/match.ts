import { groupBy } from "../base/group.js";
import { byPosition, type Span, type Task } from "../text/document.js";
import { AGREES } from "./attributes.js";
import type { Counts } from "./counts.js";

export type Pair = readonly [gold: Span, system: Span];

/** TempEval-3's pairing: left to right, each gold span takes the first unused system span that overlaps it. */
function pairByOverlap(gold: readonly Span[], system: readonly Span[]): Pair[] {
  const candidates = [...system].sort(byPosition);
  const pairs: Pair[] = [];
  let next = 0;
  for (const span of [...gold].sort(byPosition)) {
    // Gold starts only grow, so a candidate that ends before this one can never be taken.
    while (next < candidates.length && candidates[next].end <= span.start) next++;
    if (next < candidates.length && candidates[next].start < span.end) pairs.push([span, candidates[next++]]);
  }
  return pairs;
}

export function labelOf(span: Span): string {
  return span.type ?? "";
}

/** Exact matches pair first, as conlleval would count them, and then what is left of each label pairs by overlap. */
function pairEntities(gold: readonly Span[], system: readonly Span[]): Pair[] {
  const identity = (span: Span): string => `${span.start} ${span.end} ${labelOf(span)}`;
  const unused = groupBy(system, identity);
  const exact: Pair[] = [];
  const unmatched: Span[] = [];
  for (const span of gold) {
    const twin = unused.get(identity(span))?.pop();
    if (twin === undefined) unmatched.push(span);
    else exact.push([span, twin]);
  }
  const rest = groupBy([...unused.values()].flat(), labelOf);
  const partial = [...groupBy(unmatched, labelOf)].flatMap(([label, spans]) =>
    pairByOverlap(spans, rest.get(label) ?? []),
  );
  return [...exact, ...partial];
}

/** Whether a span's label is part of its match, as an entity's or a word's is. */
export function isLabelled(task: Task): boolean {
  return task !== "timex";
}

/** Pairs one document's gold and system spans one to one. Entities must also share their label. */
export function pairSpans(gold: readonly Span[], system: readonly Span[], task: Task): Pair[] {
  return isLabelled(task) ? pairEntities(gold, system) : pairByOverlap(gold, system);
}

export function countSpans(gold: readonly Span[], system: readonly Span[], task: Task): Counts {
  const pairs = pairSpans(gold, system, task);
  const agreeing = (attribute: "type" | "value"): number => pairs.filter(([a, b]) => AGREES[attribute](a, b)).length;
  return {
    gold: gold.length,
    system: system.length,
    strict: pairs.filter(([a, b]) => byPosition(a, b) === 0).length,
    relaxed: pairs.length,
    type: agreeing("type"),
    value: agreeing("value"),
  };
}
