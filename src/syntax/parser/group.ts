import { perObject } from "../../base/memo.js";
import type { FeatureGroup } from "../../features/groups.js";
import { dominating, type Forest, type Node } from "../forest.js";
import { isLeaf } from "../trees.js";
import { chosenTreeSource, forestLayer, type SyntaxOptions, type TreeSource } from "./layer.js";

/** What sections 2.3.1 and 2.3.2 of Miller et al. 2015 both say of a node. A leaf has no production. */
export function nodeFeatures(node: Node): string[] {
  const features = [`node=${node.label}`, `parent=${node.parent?.label ?? ""}`, `leaf=${isLeaf(node)}`];
  if (isLeaf(node)) return features;
  const children = node.children.map(({ label }) => label);
  return [
    ...features,
    `prod=${node.label} -> ${children.join(" ")}`,
    ...new Set(children.map((one) => `child=${one}`)),
  ];
}

/** No label holds white space, so tabs can part the features of a layer's entry. */
const entriesOf = perObject((node: Node) => {
  const shared = nodeFeatures(node).join("\t");
  return { exact: `${shared}\texact=true`, wider: `${shared}\texact=false` };
});

/** The features of the candidate span from token `from` to `to` (exclusive), as an entry of the `parse` layer. */
export function candidateEntry(forest: Forest, from: number, to: number): string {
  const node = dominating(forest, from, to);
  if (node === undefined) return "node=";
  return entriesOf(node)[node.from === from && node.to === to ? "exact" : "wider"];
}

/** Section 2.3.1. In the layer each token is its own candidate span; a greedy tagger widens that as it goes. */
export const parseGroup: FeatureGroup = {
  window: 0,
  resource: (options) => chosenTreeSource(options as SyntaxOptions),
  layers: (source) => ({
    parse(document) {
      const forest = forestLayer(source as TreeSource)(document);
      return forest.lowest.map((_, token) => candidateEntry(forest, token, token + 1));
    },
  }),
  extractors: () => [{ name: "parse", layer: "parse", values: (entry) => entry.split("\t") }],
};
