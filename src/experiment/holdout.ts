import { InputError } from "../base/errors.js";
import type { Document } from "../text/document.js";
import { hasGroups, shuffledGroups } from "../text/groups.js";
import type { DataSet, TrainingData } from "./datasets.js";

const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;

/** How many of the first groups come nearest to a number of documents, leaving at least one group on each side. */
function groupsNearest(groups: readonly (readonly number[])[], wanted: number): number {
  let [count, size] = [1, groups[0].length];
  while (count < groups.length - 1 && size + groups[count].length / 2 < wanted) size += groups[count++].length;
  return count;
}

/** A seeded share of a set's distinct documents, in whole groups. `key` is the spec's key that asks for it. */
export function heldOut(
  set: Pick<DataSet, "name" | "documents">,
  share: number,
  seed: number,
  key: string,
): Set<Document> {
  const groups = shuffledGroups(set.documents, seed);
  const grouped = hasGroups(set.documents);
  const count = grouped ? groupsNearest(groups, share * set.documents.length) : Math.round(share * groups.length);
  if (count === 0 || count === groups.length) {
    const cause = `cannot hold out ${percent(share)} of ${set.name}: the number of ${grouped ? "groups" : "distinct documents"} is ${groups.length}.`;
    throw new InputError(
      `${cause} ${grouped ? "It needs at least 2." : `Change "${key}", or set "foldBy: sentence".`}`,
    );
  }
  return new Set(groups.slice(0, count).flatMap((group) => group.map((index) => set.documents[index])));
}

/** Sets aside a share of a set to test on. The parts do not depend on the folds or the systems. */
export function withHoldout(set: TrainingData, share: number, seed: number): { rest: TrainingData; held: DataSet } {
  const held = heldOut(set, share, seed, "holdout");
  const stays = (document: Document): boolean => !held.has(document);
  const { name, documents, development, scorable, notices } = set;
  return {
    rest: {
      ...set,
      name: `${name} (${percent(1 - share)})`,
      documents: documents.filter(stays),
      development: development?.filter(stays),
    },
    held: { name: `${name} (${percent(share)} held out)`, documents: [...held], scorable, notices },
  };
}
