import type { Warn } from "../base/errors.js";
import { groupBy } from "../base/group.js";
import { alignTrees } from "../text/align-trees.js";
import type { Document } from "../text/document.js";
import { withContext } from "./context.js";
import type { ReadOptions } from "./corpus.js";
import { readPath } from "./read-files.js";

/** Below this share of their characters, trees are taken to be those of another text. */
const LEAST_FOUND = 0.9;
/** Trees often leave out a heading or a signature. With less of the text than this, the user should know. */
const LEAST_COVERED = 0.8;

/** `notes/A1.xml.tree` and `a1.txt` are both `a1`. Only an extension of letters is cut, as ids may hold dots. */
function nameOf({ id }: Document): string {
  return id.replace(/^.*[\\/]|(?:\.[a-z]{2,5})+$/gi, "").toLowerCase();
}

export function readTreebank(path: string, { warn }: ReadOptions): Promise<Document[]> {
  return withContext({ format: "ptb", warn }, (context) => readPath(path, context));
}

/** Gives each document the trees of the bracket file that has its name. Those that do not fit are reported. */
export function withTrees(documents: readonly Document[], treebank: readonly Document[], warn: Warn): Document[] {
  const byName = groupBy(treebank, nameOf);
  const [unaligned, partial]: string[][] = [[], []];
  const described = (id: string, share: number): string => `${id} (${Math.floor(100 * share)}%)`;
  let attached = 0;
  const all = documents.map((document) => {
    const namesakes = byName.get(nameOf(document)) ?? [];
    const [best] = namesakes.map((one) => alignTrees(one, document.text)).sort((a, b) => b.found - a.found);
    if (best === undefined) return document;
    if (best.found < LEAST_FOUND) {
      unaligned.push(described(document.id, best.found));
      return document;
    }
    if (best.covered < LEAST_COVERED) partial.push(described(document.id, best.covered));
    attached++;
    return { ...document, trees: best.trees };
  });
  if (unaligned.length > 0) {
    const cause = "these documents get no trees, as too little of their trees' text is found in them";
    warn(`${cause}: ${unaligned.join(", ")}. Parse the same text, unchanged.`);
  } else if (attached === 0 && documents.length > 0) {
    warn(`no file of trees has the name of a document, such as "${documents[0].id}". Name each after its document.`);
  }
  if (partial.length > 0) warn(`the trees cover only part of these documents: ${partial.join(", ")}.`);
  return all;
}
