import type { Document, Tree } from "../../text/document.js";
import { renumbered } from "../../text/trees.js";
import { type BracketCounts, countBrackets } from "../brackets.js";
import { type Parser, parseWords } from "./model.js";
import { harmonizedWords, requireTrees } from "./treebank.js";

export interface ParserScores {
  readonly test: string;
  readonly sentences: number;
  readonly tokens: number;
  readonly counts: BracketCounts;
  /** Of labelled brackets, as fractions; null where there was nothing to count. */
  readonly precision: number | null;
  readonly recall: number | null;
  readonly f1: number | null;
}

/**
 * Scores a parser on the sentences of at most `longest` tokens. It is given their words, but not their tags.
 * The gold trees are left as they are, so a bracket inside a hyphenated word counts as missed.
 */
export function scoreParser(
  parser: Parser,
  { name, documents }: { readonly name: string; readonly documents: readonly Document[] },
  longest = Infinity,
): ParserScores {
  requireTrees(name, documents);
  const counts = { gold: 0, system: 0, matched: 0 };
  let [sentences, tokens] = [0, 0];
  for (const document of documents) {
    for (const sentence of document.sentences ?? []) {
      const { length } = sentence.tokens;
      if (sentence.tree === undefined || length > longest) continue;
      const words = harmonizedWords(document.text, sentence);
      const forms = words.map(({ form }) => form);
      const parsed = renumbered(parseWords(parser, forms), ({ from, to }) => [words[from].from, words[to - 1].to]);
      const own = countBrackets(sentence.tree, parsed as Tree);
      for (const key of ["gold", "system", "matched"] as const) counts[key] += own[key];
      sentences++;
      tokens += length;
    }
  }
  const share = (whole: number): number | null => (whole === 0 ? null : counts.matched / whole);
  const [precision, recall, f1] = [counts.system, counts.gold, (counts.gold + counts.system) / 2].map(share);
  return { test: name, sentences, tokens, counts, precision, recall, f1 };
}
