import { InputError } from "../base/errors.js";
import type { Document } from "../text/document.js";
import { hasGroups, shuffledGroups } from "../text/groups.js";

export interface FoldSettings {
  readonly folds: number;
  readonly seed: number;
  /** Counts from 0. Each repeat deals the documents afresh. */
  readonly repeat?: number;
}

/** The fold, counted from 0, that tests each document. */
export function assignFolds(
  corpus: { readonly name: string; readonly documents: readonly Document[] },
  { folds, seed, repeat = 0 }: FoldSettings,
): number[] {
  const groups = shuffledGroups(corpus.documents, seed + repeat * 1_000_003);
  const grouped = hasGroups(corpus.documents);
  if (groups.length < folds) {
    const fix = groups.length < 2 ? "Cross-validation needs at least 2." : `Use at most ${groups.length} folds.`;
    throw new InputError(
      `cannot cut ${corpus.name} into ${folds} folds: the number of ${grouped ? "groups" : "distinct documents"} is ${groups.length}. ${fix}`,
    );
  }
  const assigned = new Array<number>(corpus.documents.length);
  const sizes = new Array<number>(folds).fill(0);
  groups.forEach((group, position) => {
    // Groups can differ widely in size, so each goes to the fold that is smallest so far.
    const fold = grouped ? sizes.indexOf(Math.min(...sizes)) : position % folds;
    sizes[fold] += group.length;
    for (const index of group) assigned[index] = fold;
  });
  return assigned;
}
