import { InputError } from "../../base/errors.js";
import type { Tree } from "../../text/document.js";
import { inputOf } from "./features.js";
import { Search } from "./search.js";
import { type Action, treeOf } from "./transitions.js";
import { type StoredWeights, Weights } from "./weights.js";

/** A trained parser of tagged words. It is part of the model file's format. */
export type Grammar = {
  /** Of the feature templates, whose hashes the weights are stored under. */
  readonly version: 1;
  readonly beam: number;
  /** Shifts first. */
  readonly actions: readonly Action[];
  readonly weights: StoredWeights;
};

export type Parse = (words: readonly string[], tags: readonly string[]) => Tree;

/** A longer sentence is parsed in pieces, which bounds the depth of its tree. */
const LONGEST = 200;
const PIECE_ENDS = new Set([".", ":", ","]);

/** The end of the piece that starts at `from`: after punctuation, if its second half has any. */
function pieceEnd(tags: readonly string[], from: number): number {
  if (tags.length - from <= LONGEST) return tags.length;
  for (let to = from + LONGEST; to > from + LONGEST / 2; to--) if (PIECE_ENDS.has(tags[to - 1])) return to;
  return from + LONGEST;
}

/** Gives any run of words one tree, in linear time. No words, or several pieces, are put under `X`. */
export function parserOf({ version, beam, actions, weights }: Grammar): Parse {
  if (version !== 1) throw new InputError(`the parser has version ${version}, and this timex reads 1. Upgrade timex.`);
  const search = new Search(actions, Weights.from(weights), beam);
  return (words, tags) => {
    const pieces: Tree[] = [];
    for (let from = 0, to = 0; from < words.length; from = to) {
      to = pieceEnd(tags, from);
      pieces.push(treeOf(search.best(inputOf(words.slice(from, to), tags.slice(from, to))), actions, tags, from));
    }
    return pieces.length === 1 ? pieces[0] : { label: "X", from: 0, to: words.length, children: pieces };
  };
}
