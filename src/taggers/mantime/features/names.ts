import { getOrAdd, perObject } from "../../../base/memo.js";
import type { FeatureGroup } from "../../../features/groups.js";
import type { Document, Extent } from "../../../text/document.js";
import { sentencesOf } from "../../../text/layers.js";
import { tokenize } from "../../../text/tokenize.js";
import { checkGazetteers, chosenGazetteers, type Gazetteer, type GazetteerChoice } from "./gazetteers.js";

/** A tree of phrases, word by word in lower case. A node lists the phrases that end at it, as they were written. */
interface Trie {
  next?: Map<string, Trie>;
  ends?: { readonly list: number; readonly words: readonly string[] }[];
}

function formsOf(text: string, tokens: readonly Extent[]): string[] {
  return tokens.map(({ start, end }) => text.slice(start, end).normalize("NFC").replaceAll("’", "'"));
}

const trieOf = perObject((lists: readonly Gazetteer[]): Trie => {
  const root: Trie = {};
  lists.forEach(({ phrases }, list) => {
    for (const phrase of phrases) {
      const words = formsOf(phrase, tokenize(phrase));
      let node = root;
      for (const word of words) {
        node.next ??= new Map();
        node = getOrAdd(node.next, word.toLowerCase(), () => ({}));
      }
      node.ends ??= [];
      node.ends.push({ list, words });
    }
  });
  return root;
});

/** A word in lower case matches any case. One with capitals must not match "will" or "may", so only itself or all capitals. */
function caseAgrees(listed: string, found: string): boolean {
  return listed === found || listed === listed.toLowerCase() || found === found.toUpperCase();
}

/** For each list and each word, B, I or O. From left to right, each list takes its longest phrase. */
function marksOf(lists: readonly Gazetteer[], words: readonly string[]): string[][] {
  const marks = lists.map(() => new Array<string>(words.length).fill("O"));
  for (let from = 0; from < words.length; from++) {
    let node: Trie | undefined = trieOf(lists);
    for (let last = from; last < words.length && node !== undefined; last++) {
      node = node.next?.get(words[last].toLowerCase());
      for (const { list, words: listed } of node?.ends ?? []) {
        if (marks[list][from] === "I" || !listed.every((word, at) => caseAgrees(word, words[from + at]))) continue;
        marks[list].fill("I", from + 1, last + 1)[from] = "B";
      }
    }
  }
  return marks;
}

/** An entry has one letter for each list. Phrases are matched on timex's tokens, whatever tokens the corpus has. */
function namesLayer(lists: readonly Gazetteer[], document: Document): string[] {
  const found = tokenize(document.text);
  const marks = marksOf(lists, formsOf(document.text, found));
  let at = 0;
  return sentencesOf(document).flatMap(({ tokens }) =>
    tokens.map(({ start }) => {
      while (at < found.length && found[at].end <= start) at++;
      return marks.map((own) => own[at] ?? "O").join("");
    }),
  );
}

/** ManTIME's gazetteers in BIO form (section 2.1.1). */
export const namesGroup: FeatureGroup = {
  check: (options) => checkGazetteers(options as GazetteerChoice),
  resource: (options) => chosenGazetteers(options as GazetteerChoice),
  layers: (lists) => ({ names: (document) => namesLayer(lists as Gazetteer[], document) }),
  extractors: (lists) =>
    (lists as Gazetteer[]).map(({ name }, list) => ({
      name: `names.${name}`,
      layer: "names",
      joint: "names",
      values: (marks) => (marks[list] === "O" ? [] : [marks[list]]),
    })),
};
