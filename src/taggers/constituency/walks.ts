import type { Node } from "../../syntax/forest.js";

/** A node that was taken for an expression. Label 0 is for those that were not. */
export interface Found {
  readonly node: Node;
  readonly label: number;
}

/** A walk ends at the highest node over a single word. */
export function partsOf(node: Node): readonly Node[] {
  let lowest = node;
  while (lowest.children.length === 1) lowest = lowest.children[0];
  return lowest.children.length === 0 ? [] : node.children;
}

/** Miller et al. 2015, section 2.2.2: depth first, and no further down than the first node that is taken. */
export function topDown(nodes: readonly Node[], classify: (node: Node) => number): Found[] {
  return nodes.flatMap((node) => {
    const label = classify(node);
    return label === 0 ? topDown(partsOf(node), classify) : [{ node, label }];
  });
}

/** The parts of a node with those that were taken marked, as in `NP -> * CC *`. Nothing if none was taken. */
export function takenParts(node: Node, isTaken: (part: Node) => boolean): string[] {
  const parts = partsOf(node).map((part) => (isTaken(part) ? "*" : part.label));
  if (!parts.includes("*")) return [];
  return [`taken=${node.label} -> ${parts.join(" ")}`, `takenShape=${parts.join(" ")}`, `takenIn=${node.label}`];
}

/**
 * The walk that the paper's discussion proposes. Parts are classified first, so a node's classifier knows which of
 * them were taken. A node that is taken replaces whatever was found inside it.
 */
export function bottomUp(nodes: readonly Node[], classify: (node: Node, taken: string[]) => number): Found[] {
  return nodes.flatMap((node) => {
    const inside = bottomUp(partsOf(node), classify);
    const taken = new Set(inside.map((found) => found.node));
    const label = classify(
      node,
      takenParts(node, (part) => taken.has(part)),
    );
    return label === 0 ? inside : [{ node, label }];
  });
}
