import type { Tree } from "../text/document.js";

const PUNCTUATION = new Set([",", ":", ".", "``", "''"]);

/** The tags that evalb leaves out of its spans. */
export function isPunctuation(tag: string): boolean {
  return PUNCTUATION.has(tag);
}

export function isLeaf({ children }: Tree): boolean {
  return children.length === 0;
}

/** The tree with `NP-TMP-1` as `NP`. A phrase that only repeats its one child, as removed traces leave, is dropped. */
export function bareTree(tree: Tree): Tree {
  if (isLeaf(tree)) return tree;
  const label = categoryOf(tree.label);
  const children = tree.children.map(bareTree);
  const [only] = children;
  return children.length === 1 && only.label === label && !isLeaf(only) ? only : { ...tree, label, children };
}

/** A phrase's label without its function tags and indices. */
export function categoryOf(label: string): string {
  return label.replace(/(?<=.)[-=|].*/, "");
}

/** Every node, parents before their children. */
export function nodesOf(tree: Tree): Tree[] {
  const nodes: Tree[] = [];
  const pending = [tree];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    nodes.push(node);
    for (let child = node.children.length - 1; child >= 0; child--) pending.push(node.children[child]);
  }
  return nodes;
}

function escaped(word: string): string {
  return word.replaceAll("(", "-LRB-").replaceAll(")", "-RRB-");
}

/** Penn Treebank brackets on one line. */
export function bracketed(tree: Tree, words: readonly string[]): string {
  const inside = isLeaf(tree)
    ? words.slice(tree.from, tree.to).map(escaped)
    : tree.children.map((child) => bracketed(child, words));
  return `(${[escaped(tree.label), ...inside].join(" ")})`;
}
