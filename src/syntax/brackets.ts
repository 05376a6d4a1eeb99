import type { Tree } from "../text/document.js";
import { categoryOf, isLeaf, isPunctuation, nodesOf } from "./trees.js";

export interface BracketCounts {
  readonly gold: number;
  readonly system: number;
  readonly matched: number;
}

/**
 * Compares two trees over the same words as evalb does with Collins's settings: function tags and preterminals are
 * ignored, words whose gold tag is punctuation are left out, PRT is ADVP, and each bracket is matched at most once.
 */
export function countBrackets(gold: Tree, system: Tree): BracketCounts {
  const before = [0];
  for (const { label } of nodesOf(gold).filter(isLeaf)) {
    before.push(before[before.length - 1] + (isPunctuation(label) ? 0 : 1));
  }
  const bracketsOf = (tree: Tree): string[] =>
    nodesOf(tree)
      .filter((node) => !isLeaf(node) && before[node.from] < before[node.to])
      .map(({ label, from, to }) => `${categoryOf(label).replace(/^PRT$/, "ADVP")} ${before[from]} ${before[to]}`);
  const [wanted, found] = [bracketsOf(gold), bracketsOf(system)];
  const unused = new Map<string, number>();
  for (const bracket of wanted) unused.set(bracket, (unused.get(bracket) ?? 0) + 1);
  let matched = 0;
  for (const bracket of found) {
    const left = unused.get(bracket) ?? 0;
    if (left > 0) matched++;
    unused.set(bracket, left - 1);
  }
  return { gold: wanted.length, system: found.length, matched };
}
