// A treebank rarely has quite the text of the corpus that it annotates: quotes are rewritten, headlines are left out
// and slips are corrected. So trees are aligned character by character, and short differences are stepped over.
import { getOrAdd } from "../base/memo.js";
import type { Document, Tree } from "./document.js";
import { renumbered, treesOverText } from "./trees.js";

/** The lengths of the runs that must agree, from those that find the place to those that fill the gaps. */
const ANCHORS = [16, 4, 1];
/** Between anchors that are further apart than this, short runs would agree by chance. */
const WIDEST_GAP = 60;

/** A text without white space or quotation marks' differences, and the offset of each character that is left. */
function essence(text: string): { readonly characters: string; readonly offsets: readonly number[] } {
  const characters: string[] = [];
  const offsets: number[] = [];
  for (const { 0: found, index } of text.matchAll(/``|''|\S/g)) {
    characters.push(/["'`‘’“”]/.test(found) ? '"' : found.toLowerCase()[0]);
    offsets.push(index);
  }
  return { characters: characters.join(""), offsets };
}

type Range = readonly [from: number, to: number];

/** For each character of `source`, its place in `target`, or -1. The places only grow. */
function matchCharacters(source: string, target: string): Int32Array {
  const places = new Int32Array(source.length).fill(-1);
  function match([from, to]: Range, [start, end]: Range, level: number): void {
    const size = ANCHORS[level];
    // Each run's places, last first, so that those already passed can be dropped.
    const runs = new Map<string, number[]>();
    for (let at = end - size; at >= start; at--) getOrAdd(runs, target.slice(at, at + size), () => []).push(at);
    while (from < to && start < end) {
      let [nextFrom, nextStart, cost] = [to, end, Infinity];
      for (let at = from; at + size <= to && at - from < cost; at++) {
        const ahead = runs.get(source.slice(at, at + size)) ?? [];
        while ((ahead.at(-1) ?? end) < start) ahead.pop();
        const skipped = at - from + (ahead.at(-1) ?? Infinity) - start;
        if (skipped < cost) [nextFrom, nextStart, cost] = [at, ahead[ahead.length - 1], skipped];
      }
      if (level + 1 < ANCHORS.length && nextFrom > from && nextFrom - from <= WIDEST_GAP) {
        match([from, nextFrom], [start, nextStart], level + 1);
      }
      [from, start] = [nextFrom, nextStart];
      while (from < to && start < end && source[from] === target[start]) places[from++] = start++;
    }
  }
  match([0, source.length], [0, target.length], 0);
  return places;
}

export interface Alignment {
  /** Over the document's text. A word that the text lacks is left out. */
  readonly trees: readonly Tree[];
  /** The share of the trees' characters that were found in the text. */
  readonly found: number;
  /** The share of the text's characters that are in a tree. */
  readonly covered: number;
}

/** Carries the trees of a treebank's document over to a text that is nearly the same. */
export function alignTrees(treebank: Document, text: string): Alignment {
  const [source, target] = [essence(treebank.text), essence(text)];
  const places = matchCharacters(source.characters, target.characters);
  const offsetOf = new Int32Array(treebank.text.length).fill(-1);
  let matched = 0;
  places.forEach((place, index) => {
    if (place < 0) return;
    offsetOf[source.offsets[index]] = target.offsets[place];
    matched++;
  });
  const move = ({ from, to }: Tree): Range => {
    const offsets = offsetOf.subarray(from, to).filter((offset) => offset >= 0);
    return offsets.length === 0 ? [0, 0] : [offsets[0], offsets[offsets.length - 1] + 1];
  };
  const share = ({ length }: string): number => (length === 0 ? 1 : matched / length);
  return {
    trees: treesOverText(treebank.sentences ?? []).flatMap((tree) => renumbered(tree, move) ?? []),
    found: share(source.characters),
    covered: share(target.characters),
  };
}
