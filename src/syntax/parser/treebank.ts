import { InputError } from "../../base/errors.js";
import type { Document, Sentence, Tree } from "../../text/document.js";
import { type HarmonizedWord, harmonize } from "../pos/conventions.js";
import { bareTree, isLeaf } from "../trees.js";
import type { Example } from "./train.js";

/** A treebank's sentence in the convention of the POS tagger, where `wild - type` is one word. */
export function harmonizedWords(text: string, { tokens }: Sentence): HarmonizedWord[] {
  return harmonize(tokens.map(({ start, end, pos }) => ({ form: text.slice(start, end), pos })));
}

const NOMINAL = new Set(["NP", "NML", "ADJP"]);

/** The tree over the harmonised words. A joined word stands where its last piece did, and has no phrases inside it. */
function overWords(tree: Tree, words: readonly HarmonizedWord[]): Tree {
  const wordOf = words.flatMap(({ from, to }, index) => new Array<number>(to - from).fill(index));
  function convert(node: Tree, parent: string): Tree[] {
    const first = wordOf[node.from];
    const { from, to, pos = "X" } = words[first];
    if (node.to < to) return [];
    const isPiece = node.from > from && node.to === to;
    if (isLeaf(node) || isPiece) return [{ label: pos, from: first, to: first + 1, children: [] }];
    const children = node.children.flatMap((child) => convert(child, node.label));
    const joined = to - from > 1 && node.to === to;
    // The bracket only grouped the pieces of a modifier.
    if (joined && node.label !== "NP" && NOMINAL.has(parent)) return children;
    return [{ label: node.label, from: first, to: children[children.length - 1].to, children }];
  }
  return convert(bareTree(tree), "")[0];
}

/** Every sentence that has a tree, with its gold tags. */
export function examplesOf(documents: readonly Document[]): Example[] {
  return documents.flatMap(({ text, sentences = [] }) =>
    sentences.flatMap((sentence) => {
      if (sentence.tree === undefined) return [];
      const words = harmonizedWords(text, sentence);
      const tags = words.map(({ pos = "X" }) => pos);
      return [{ words: words.map(({ form }) => form), tags, tree: overWords(sentence.tree, words) }];
    }),
  );
}

export function requireTrees(name: string, documents: readonly Document[]): void {
  if (documents.some(({ sentences }) => sentences?.some(({ tree }) => tree !== undefined))) return;
  throw new InputError(`${name} is not a treebank: it has no trees. Give files of Penn Treebank brackets.`);
}
