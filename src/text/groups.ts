// Which documents must stay together when data is split or resampled.
import { groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import { seededRandom, shuffled } from "../base/random.js";
import type { Document } from "./document.js";
import { inContentOrder, textHash } from "./fingerprint.js";

export function hasGroups(documents: readonly Document[]): boolean {
  return documents.some(({ group }) => group !== undefined);
}

/** The documents that share no group with any of those that are held out. */
export function outsideGroupsOf(held: readonly Document[], documents: readonly Document[]): Document[] {
  const groups = new Set(held.map(({ group }) => group));
  return documents.filter(({ group }) => group === undefined || !groups.has(group));
}

/** The documents' indices in clusters: two that share a key are in one cluster. Each document needs at least one key. */
function clustersBy(documents: readonly Document[], keysOf: (document: Document) => readonly string[]): number[][] {
  const parents = new Map<string, string>();
  function rootOf(key: string): string {
    let root = key;
    while (parents.has(root)) root = parents.get(root) as string;
    if (root !== key) parents.set(key, root);
    return root;
  }
  const keys = documents.map(keysOf);
  for (const [first, ...others] of keys) {
    for (const other of others) if (rootOf(other) !== rootOf(first)) parents.set(rootOf(other), rootOf(first));
  }
  return [...groupBy(documents.keys(), (index) => rootOf(keys[index][0])).values()];
}

/**
 * Documents of one group stay together, and so do those with the same text. But a stock phrase, such as "No
 * complaints.", can chain most groups into one, which no split could divide. Then groups are not joined by their texts.
 */
function clustersOf(documents: readonly Document[]): number[][] {
  const keysOf = (document: Document): string[] =>
    document.group === undefined ? [textHash(document)] : [`group ${document.group}`, textHash(document)];
  const joined = clustersBy(documents, keysOf);
  if (!joined.some(({ length }) => 2 * length > documents.length)) return joined;
  const apart = clustersBy(documents, (document) => keysOf(document).slice(0, 1));
  return apart.some(({ length }) => 2 * length > documents.length) && joined.length > 1 ? joined : apart;
}

/**
 * Puts the documents' indices, in clusters that no split may part, in a seeded order. It depends on their texts and on
 * which of them share a group, not on their order or ids.
 */
export function shuffledGroups(documents: readonly Document[], seed: number): number[][] {
  const named = clustersOf(documents).map((indices) => {
    const members = indices.map((index) => ({ index, hash: textHash(documents[index]) }));
    members.sort((a, b) => byCodeUnit(a.hash, b.hash));
    const name = `${[...new Set(members.map(({ hash }) => hash))].join()} ${documents[members[0].index].group ?? ""}`;
    return { name, indices: members.map(({ index }) => index) };
  });
  named.sort((a, b) => byCodeUnit(a.name, b.name));
  return shuffled(named, seededRandom(seed)).map(({ indices }) => indices);
}

/** What statistics draw and swap: each group, and each document that has none, in an order that follows from content. */
export function resamplingUnits(documents: readonly Document[]): Document[][] {
  const byGroup = documents.toSorted((a, b) => byCodeUnit(a.group ?? "", b.group ?? ""));
  return [...groupBy(inContentOrder(byGroup), (document) => document.group ?? document).values()];
}
