import type { Document, Tree } from "../text/document.js";
import { sentencesOf } from "../text/layers.js";
import { renumbered } from "../text/trees.js";

/** A constituent over a document's tokens, counted from its start. A leaf is one word, which may be several tokens. */
export interface Node extends Tree {
  readonly parent: Node | undefined;
  readonly children: readonly Node[];
}

/** All the trees of a document. They need not follow its sentences, nor cover every token. */
export interface Forest {
  readonly roots: readonly Node[];
  /** For each token, the lowest node that covers it. */
  readonly lowest: readonly (Node | undefined)[];
}

/** Takes trees over the text. A token belongs to the word in which it starts. */
export function forestOf(document: Document, trees: readonly Tree[]): Forest {
  const tokensBefore = new Int32Array(document.text.length + 1);
  for (const { tokens } of sentencesOf(document)) for (const { start } of tokens) tokensBefore[start + 1] = 1;
  for (let offset = 1; offset < tokensBefore.length; offset++) tokensBefore[offset] += tokensBefore[offset - 1];
  const lowest = new Array<Node | undefined>(tokensBefore[document.text.length]).fill(undefined);

  function linked({ label, from, to, children }: Tree, parent: Node | undefined): Node {
    const node = { label, from, to, parent, children: [] as Node[] };
    let gap = from;
    for (const child of children) {
      lowest.fill(node, gap, child.from);
      node.children.push(linked(child, node));
      gap = child.to;
    }
    lowest.fill(node, gap, to);
    return node;
  }
  const roots = trees
    .flatMap((tree) => renumbered(tree, ({ from, to }) => [tokensBefore[from], tokensBefore[to]]) ?? [])
    .map((tree) => linked(tree, undefined));
  return { roots, lowest };
}

/** The lowest node that covers tokens `from` to `to` (exclusive), if one does. */
export function dominating({ lowest }: Forest, from: number, to: number): Node | undefined {
  let node = lowest[from];
  while (node !== undefined && node.to < to) node = node.parent;
  return node;
}
