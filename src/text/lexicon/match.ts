import { getOrAdd, perObject } from "../../base/memo.js";
import type { Token } from "../document.js";
import { tokenize } from "../tokenize.js";
import type { Entry, Lexicon } from "./types.js";

/** A pattern sees no more than this, which keeps the time linear on any text. */
const MOST_TOKENS = 20;
const MOST_CHARACTERS = 40;
/** How many distinct words are remembered before the memory starts afresh. */
const REMEMBERED = 100_000;

/** The entries that fit the tokens before `to`, in order of precedence. */
export interface Match {
  readonly to: number;
  readonly entries: readonly Entry[];
}

/** Gives the matches that begin at a token, the longest first. */
export type Matcher = (text: string, tokens: readonly Token[], from: number) => readonly Match[];

interface Branch {
  /** The places in the lexicon of the entries whose phrases end here. */
  readonly ranks: number[];
  readonly next: Map<string, Branch>;
}

const NO_MATCHES: readonly Match[] = [];
const newBranch = (): Branch => ({ ranks: [], next: new Map() });

/** The form in which phrases are compared. */
export function foldWord(word: string): string {
  return word.normalize("NFC").toLowerCase().replaceAll("’", "'");
}

/** A token within a phrase. Spacing counts, so `2day` is not `2 day`, but treebanks set `'s` apart. */
function stepOf(text: string, tokens: readonly Token[], index: number, from: number): string {
  const word = foldWord(text.slice(tokens[index].start, tokens[index].end));
  return index === from || tokens[index - 1].end === tokens[index].start || word === "'s" ? word : ` ${word}`;
}

function phraseTree(lexicon: Lexicon): Branch {
  const root = newBranch();
  lexicon.forEach(({ phrases }, rank) => {
    for (const phrase of phrases) {
      const tokens = tokenize(phrase);
      const steps = tokens.map((_, index) => stepOf(phrase, tokens, index, 0));
      steps.reduce((branch, step) => getOrAdd(branch.next, step, newBranch), root).ranks.push(rank);
    }
  });
  return root;
}

export const matcherOf: (lexicon: Lexicon) => Matcher = perObject((lexicon: Lexicon): Matcher => {
  const root = phraseTree(lexicon);
  const patterns = lexicon.flatMap(({ pattern }, rank) =>
    pattern === undefined ? [] : { rank, whole: new RegExp(`^(?:${pattern.source})$`, pattern.flags) },
  );
  const seen = new Map<string, { readonly branch?: Branch; readonly ranks: readonly number[] }>();

  function lookUp(word: string) {
    let found = seen.get(word);
    if (found === undefined) {
      const ranks: number[] = [];
      if (word.length <= MOST_CHARACTERS)
        for (const { rank, whole } of patterns) if (whole.test(word)) ranks.push(rank);
      found = { branch: root.next.get(foldWord(word)), ranks };
      if (seen.size === REMEMBERED) seen.clear();
      seen.set(word, found);
    }
    return found;
  }

  return (text, tokens, from) => {
    const { start, end } = tokens[from];
    let { branch, ranks } = lookUp(text.slice(start, end));
    let matches = NO_MATCHES;
    let unbroken = true;
    for (let to = from + 1; ; to++) {
      if (ranks.length > 0 || branch?.ranks.length) {
        const all = [...ranks, ...(branch?.ranks ?? [])].sort((a, b) => a - b);
        matches = [{ to, entries: all.map((rank) => lexicon[rank]) }, ...matches];
      }
      const next = tokens[to];
      if (next === undefined) return matches;
      unbroken &&= next.start === tokens[to - 1].end && to - from < MOST_TOKENS && next.end - start <= MOST_CHARACTERS;
      branch = branch?.next.size ? branch.next.get(stepOf(text, tokens, to, from)) : undefined;
      if (!unbroken && branch === undefined) return matches;
      ranks = unbroken ? lookUp(text.slice(start, next.end)).ranks : [];
    }
  };
});
