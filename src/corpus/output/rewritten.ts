import { diffArrays } from "diff/lib/diff/array.js";
import type { Extent } from "../../text/document.js";
import { areSimilar, type Word, wordsOf } from "./words.js";

/** The comparison takes quadratic time in this. Texts that differ more are no versions of each other. */
const MOST_EDITS = 3000;
/** The most words on either side of a replacement that still says the same thing, such as "2 wks" for "two weeks". */
const MOST_REPLACED = 3;

/** Words of the system's text, and the gold words that they stand for. An insertion stands for none. */
interface Link {
  readonly from: Extent;
  readonly to?: Extent;
  readonly same?: boolean;
}

const extentOf = (words: readonly Word[]): Extent => ({ start: words[0].start, end: words[words.length - 1].end });

function replacementLinks(removed: readonly Word[], added: readonly Word[]): Link[] {
  if (added.length === 0) return [];
  if (removed.length === 0 || Math.max(removed.length, added.length) > MOST_REPLACED) {
    return added.map((from) => ({ from }));
  }
  if (removed.length === added.length) return added.map((from, index) => ({ from, to: removed[index] }));
  return [{ from: extentOf(added), to: extentOf(removed) }];
}

function linksOf(gold: readonly Word[], system: readonly Word[]): Link[] {
  const [before, after] = [gold, system].map((words) => words.map(({ form }) => form));
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? [];
  const links: Link[] = [];
  // Where the last run of equal words ended in each text, and where the comparison stands.
  let [goldFrom, systemFrom, goldAt, systemAt] = [0, 0, 0, 0];
  for (const { added, removed, count } of [...changes, { added: false, removed: false, count: 0 }]) {
    if (added) systemAt += count;
    else if (removed) goldAt += count;
    else {
      for (const link of replacementLinks(gold.slice(goldFrom, goldAt), system.slice(systemFrom, systemAt))) {
        links.push(link);
      }
      for (let word = 0; word < count; word++) links.push({ from: system[systemAt++], to: gold[goldAt++], same: true });
      [goldFrom, systemFrom] = [goldAt, systemAt];
    }
  }
  return links;
}

/** Carries extents from a rewritten text to the gold one, word by word. One that has no counterpart gives undefined. */
export function rewriteMap(gold: string, system: string): (extent: Extent) => Extent | undefined {
  const links = areSimilar(gold, system) ? linksOf(wordsOf(gold), wordsOf(system)) : [];
  return ({ start, end }) => {
    const covered = links.filter(({ from }) => from.start < end && start < from.end);
    const [first, last] = [covered[0], covered[covered.length - 1]];
    // An edge on a word that the system added has no place, and trimming it would turn a wrong span into a right one.
    if (first?.to === undefined || last.to === undefined) return undefined;
    const [inStart, inEnd] = [Math.max(0, start - first.from.start), Math.max(0, last.from.end - end)];
    if ((inStart > 0 && !first.same) || (inEnd > 0 && !last.same)) return undefined;
    const moved = { start: first.to.start + inStart, end: last.to.end - inEnd };
    return moved.start < moved.end ? moved : undefined;
  };
}
