import type { Document, Tree } from "../../text/document.js";
import { faultAt, type Input, MAX_DEPTH, type ReadContext } from "./format.js";
import { TokenText, unescaped, type Word } from "./tokens.js";

interface Bracket {
  label?: string;
  readonly items: (Bracket | string)[];
}

/** Traces, and MASC's markup and ends of speech units: none is a word of the text. */
const NOT_WORDS = new Set(["-NONE-", "CODE", "SU"]);
const WRAPPERS = new Set([undefined, "ROOT", "TOP"]);

function* topBrackets(input: Input): Generator<Bracket> {
  const open: Bracket[] = [];
  let start = 0;
  // The Treebank's own files start with lines of `*x*`.
  for (const { 0: item, index } of input.text.matchAll(/^\*x\*.*|[()]|[^\s()]+/gm)) {
    const parent = open.at(-1);
    if (item === "(") {
      const bracket = { items: [] };
      if (parent === undefined) start = index;
      parent?.items.push(bracket);
      if (open.push(bracket) > MAX_DEPTH) throw faultAt(input, index, `a tree nests more than ${MAX_DEPTH} deep.`);
    } else if (parent === undefined) {
      if (item.startsWith("*x*")) continue;
      throw faultAt(
        input,
        index,
        `"${item.slice(0, 20)}" is outside any tree. The tree before it may have a ) too many.`,
      );
    } else if (item === ")") {
      open.pop();
      if (open.length === 0) yield parent;
    } else if (parent.label === undefined && parent.items.length === 0) parent.label = item;
    else parent.items.push(item);
  }
  if (open.length > 0) throw faultAt(input, start, "the tree that starts here is never closed: it lacks a ).");
}

/** Adds a bracket's words to `words`, and returns its tree, or nothing if it has no words. */
function treeOf(node: Bracket | string, words: Word[]): Tree | undefined {
  const from = words.length;
  const leaf = (form: string, pos?: string): Tree => {
    words.push({ form: unescaped(form), pos });
    return { label: pos ?? "X", from, to: from + 1, children: [] };
  };
  if (typeof node === "string") return leaf(node);
  const { label, items } = node;
  if (NOT_WORDS.has(label ?? "")) return undefined;
  if (items.length === 0) return label === undefined ? undefined : leaf(label);
  if (items.every((item) => typeof item === "string")) return leaf(items.join(" "), label);
  const children = items.flatMap((item) => treeOf(item, words) ?? []);
  if (children.length === 0) return undefined;
  if (children.length === 1 && WRAPPERS.has(label)) return children[0];
  return { label: label ?? "ROOT", from, to: words.length, children };
}

/** Reads Penn Treebank brackets, one document a file. Labels keep their function tags. */
export function read(input: Input, context: ReadContext): Document[] {
  const builder = new TokenText(context);
  for (const bracket of topBrackets(input)) {
    const words: Word[] = [];
    const tree = treeOf(bracket, words);
    builder.add(words, tree);
  }
  context.unread?.hold("parse trees and parts of speech");
  return [builder.take(input.id)];
}
