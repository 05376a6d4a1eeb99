import { once } from "../../base/memo.js";
import { resourceLines } from "../../base/resources.js";
import type { Tree } from "../../text/document.js";
import { isPunctuation } from "../trees.js";

const headRules = once(() => {
  const rules = resourceLines("head-rules.txt").map((line) => {
    const [category, side, ...wanted] = line.split(/\s+/);
    return [category, { fromRight: side === "right", wanted: wanted.map((tier) => tier.split("|")) }] as const;
  });
  return new Map(rules);
});

/** The index of the child that heads a phrase. A category that has no rule is headed by its first child. */
export function headChild({ label, children }: Tree): number {
  const { fromRight = false, wanted = [] } = headRules().get(label) ?? {};
  const find = (test: (child: Tree) => boolean, reversed: boolean): number =>
    reversed ? children.findLastIndex(test) : children.findIndex(test);
  for (const tier of wanted) {
    // Of several phrases of its own kind, as in apposition or coordination, the first is the head.
    const index = find((child) => tier.includes(child.label), fromRight && !tier.includes(label));
    if (index >= 0) return index;
  }
  return Math.max(
    0,
    find((child) => !isPunctuation(child.label), fromRight),
  );
}
