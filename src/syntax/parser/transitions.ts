// The transitions of Sagae and Lavie 2005, with unary rules folded into the action below them. Every parse of n words
// then takes 2n - 1 actions, so the states of a beam compare fairly, and any run of actions gives a tree.
import type { Tree } from "../../text/document.js";
import { isLeaf } from "../trees.js";
import { headChild } from "./heads.js";

/** It is part of the model file's format. */
export type Action = {
  /** Push the next word, or join the top two items under the head of the left or of the right one. */
  readonly move: "shift" | "left" | "right";
  /** The phrases that it builds over the result, from the top down. */
  readonly labels: readonly string[];
  /** The phrase has more children to come. */
  readonly partial: boolean;
};

/** The top item of the stack, which stands for the whole state: the queue starts where the item ends. */
export interface State {
  readonly action: number;
  /** A hash of the item's category. */
  readonly category: number;
  readonly head: number;
  readonly from: number;
  readonly to: number;
  readonly left: State | undefined;
  readonly right: State | undefined;
  /** The next item of the stack. */
  readonly below: State | undefined;
  /** The state before the action. */
  readonly previous: State | undefined;
  readonly score: number;
}

/** The empty stack. Its head is the place before the first word. */
export const START: State = {
  action: -1,
  category: 0,
  head: -1,
  from: -1,
  to: 0,
  left: undefined,
  right: undefined,
  below: undefined,
  previous: undefined,
  score: 0,
};

export function actionName({ move, labels, partial }: Action): string {
  return `${move} ${labels.join(" ")}${partial ? " …" : ""}`;
}

/** The actions that build a tree. A head takes its right sisters first, and then its left ones. */
export function derivationOf(tree: Tree, actions: Action[] = []): Action[] {
  const labels: string[] = [];
  let node = tree;
  for (; node.children.length === 1; node = node.children[0]) labels.push(node.label);
  if (isLeaf(node)) {
    actions.push({ move: "shift", labels, partial: false });
    return actions;
  }
  const { label, children } = node;
  const head = headChild(node);
  let joins = children.length - 1;
  const join = (move: Action["move"]): void => {
    const partial = --joins > 0;
    actions.push({ move, labels: partial ? [label] : [...labels, label], partial });
  };
  children.forEach((child, index) => {
    derivationOf(child, actions);
    if (index > head) join("left");
  });
  while (joins > 0) join("right");
  return actions;
}

/** The tree of a finished parse, whose words start at `offset` in `tags`. */
export function treeOf(final: State, actions: readonly Action[], tags: readonly string[], offset: number): Tree {
  function add(item: State, sisters: Tree[]): Tree[] {
    const { labels, partial } = actions[item.action];
    const [from, to] = [item.from + offset, item.to + offset];
    const spliced = partial && item !== final;
    let children = spliced ? sisters : [];
    if (item.left && item.right) add(item.right, add(item.left, children));
    else children.push({ label: tags[from], from, to, children: [] });
    if (spliced) return sisters;
    for (const label of labels.toReversed()) children = [{ label, from, to, children }];
    sisters.push(children[0]);
    return sisters;
  }
  return add(final, [])[0];
}
