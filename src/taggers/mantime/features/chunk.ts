import type { FeatureGroup } from "../../../features/groups.js";
import type { Forest, Node } from "../../../syntax/forest.js";
import { chosenTreeSource, forestLayer, type SyntaxOptions, type TreeSource } from "../../../syntax/parser/layer.js";
import { isLeaf, isPunctuation } from "../../../syntax/trees.js";
import { type Chunk, encodeTags } from "../../../text/schemes.js";

/** The type of chunk that each kind of phrase makes. */
const TYPES = new Map(
  Object.entries({ NP: "NP", WHNP: "NP", VP: "VP", PP: "PP", WHPP: "PP", ADJP: "ADJP", ADVP: "ADVP" }).concat(
    Object.entries({ WHADJP: "ADJP", WHADVP: "ADVP", SBAR: "SBAR", PRT: "PRT", CONJP: "CONJP", INTJ: "INTJ" }),
  ),
);

/** The phrase whose chunk a node's own words are in: modifiers join their noun, and a verb joins its auxiliaries. */
function ownerOf(node: Node, above: Node | undefined): Node | undefined {
  if (above === undefined) return TYPES.has(node.label) ? node : undefined;
  const [own, outer] = [TYPES.get(node.label), TYPES.get(above.label)];
  if (own === undefined) return /^(?:QP|NML|NX|NAC|UCP)$/.test(node.label) ? above : undefined;
  if (outer === "VP" && own === "VP") return above;
  const siblings = node.parent?.children ?? [];
  const beforeHead = siblings.slice(siblings.indexOf(node) + 1).some((next) => isLeaf(next) && /^\w/.test(next.label));
  const modifies = (own === "ADJP" || own === "ADVP") && outer !== "PP" && outer !== "SBAR";
  return modifies && (beforeHead || (outer === "VP" && siblings.at(-1)?.label === "VP")) ? above : node;
}

/** Flat phrases in the manner of CoNLL-2000: runs of words that have the same owner. */
function chunksIn({ roots }: Forest): Chunk[] {
  const chunks: { from: number; to: number; type: string; owner: Node }[] = [];
  function visit(node: Node, above: Node | undefined): void {
    if (!isLeaf(node)) {
      const owner = ownerOf(node, above);
      for (const child of node.children) visit(child, owner);
      return;
    }
    if (above === undefined || isPunctuation(node.label)) return;
    const last = chunks.at(-1);
    if (last?.owner === above && last.to === node.from) last.to = node.to;
    else if (node.label !== "CC")
      chunks.push({ from: node.from, to: node.to, type: TYPES.get(above.label) ?? "", owner: above });
  }
  for (const root of roots) visit(root, undefined);
  return chunks;
}

/** A prepositional noun phrase is a preposition's chunk with the noun chunks that follow it. */
function prepositional(chunks: readonly Chunk[]): Chunk[] {
  return chunks.flatMap(({ from, type }, first) => {
    if (type !== "PP") return [];
    let last = first;
    while (chunks[last + 1]?.type === "NP" && chunks[last + 1].from === chunks[last].to) last++;
    return last === first ? [] : { from, to: chunks[last].to, type: "PNP" };
  });
}

/** For each token, its chunk tag and its PNP tag, as in `B-NP I-PNP`. */
export function chunkEntries(forest: Forest): string[] {
  const chunks = chunksIn(forest);
  const [tags, phrases] = [chunks, prepositional(chunks)].map((some) => encodeTags(some, forest.lowest.length, "BIO"));
  return tags.map((tag, token) => `${tag} ${phrases[token]}`);
}

/** ManTIME's syntactic features (section 2.1.1). */
export const chunkGroup: FeatureGroup = {
  resource: (options) => chosenTreeSource(options as SyntaxOptions),
  layers: (source) => ({ chunk: (document) => chunkEntries(forestLayer(source as TreeSource)(document)) }),
  extractors: () =>
    ["chunk.phrase", "chunk.pnp"].map((name, field) => ({
      name,
      layer: "chunk",
      joint: "chunk",
      values: (entry) => [entry.split(" ")[field]],
    })),
};
