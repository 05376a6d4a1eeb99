import type { Document, Sentence, Tree } from "./document.js";

/** The tree with each leaf moved to the range that `move` gives it. Whatever is left with nothing is dropped. */
export function renumbered(tree: Tree, move: (leaf: Tree) => readonly [from: number, to: number]): Tree | undefined {
  const { label } = tree;
  if (tree.children.length === 0) {
    const [from, to] = move(tree);
    return from < to ? { label, from, to, children: tree.children } : undefined;
  }
  const children = tree.children.flatMap((child) => renumbered(child, move) ?? []);
  if (children.length === 0) return undefined;
  return { label, from: children[0].from, to: children[children.length - 1].to, children };
}

/** The trees of those sentences that have one, with offsets into the text in place of token numbers. */
export function treesOverText(sentences: readonly Sentence[]): Tree[] {
  return sentences.flatMap(
    ({ tokens, tree }) => (tree && renumbered(tree, ({ from, to }) => [tokens[from].start, tokens[to - 1].end])) ?? [],
  );
}

/** The trees that came with a document, over its text: those aligned with it, or else its own sentences'. */
export function givenTrees({ trees, sentences = [] }: Document): readonly Tree[] {
  return trees ?? treesOverText(sentences);
}
