import { groupBy } from "../base/group.js";
import type { Corpus } from "../corpus/corpus.js";
import { taggedSentences } from "../syntax/pos/layer.js";
import { shippedPosModel } from "../syntax/pos/tagger.js";
import { type Document, textOf } from "../text/document.js";
import { foldWord } from "../text/lexicon/match.js";
import { isTimeType, type Lexicon } from "../text/lexicon/types.js";
import { piecesOf } from "../text/pieces.js";
import { typedTokensOf, within } from "./expressions.js";
import { baseForm } from "./variants.js";

/** The four findings of Zhong et al. 2017, section 3.2, for one corpus. Shares are fractions, or null of nothing. */
export interface CorpusStats {
  readonly name: string;
  readonly notice?: string;
  readonly documents: number;
  /** Punctuation included. */
  readonly words: number;
  readonly expressions: number;
  /** How many expressions are of each type, the commonest first. */
  readonly types: readonly { readonly type: string; readonly count: number }[];
  /** How many expressions have one word, two words, and so on. */
  readonly lengths: readonly number[];
  readonly meanLength: number | null;
  readonly withTimeToken: number | null;
  /** In expressions, less numerals and punctuation, and with the variants of a time token counted once. */
  readonly distinctWords: number;
  readonly timeTokens: readonly string[];
  /** How many words in expressions have each tag, and how many in the whole text. The commonest in expressions first. */
  readonly pos: readonly { readonly tag: string; readonly inExpressions: number; readonly inText: number }[];
}

export interface Overlap {
  /** Distinct time tokens in any corpus, in two or more, and in all. */
  readonly inAny: number;
  readonly inSeveral: number;
  readonly inAll: number;
  /** How many each pair of corpora shares. */
  readonly shared: readonly (readonly number[])[];
}

export interface Stats {
  readonly format: 1;
  readonly corpora: readonly CorpusStats[];
  readonly overlap: Overlap;
}

function tally<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function typeCounts(documents: Corpus["documents"]): CorpusStats["types"] {
  const counts = new Map<string, number>();
  for (const { type } of documents.flatMap(({ spans }) => spans)) if (type !== undefined) tally(counts, type);
  const all = [...counts].map(([type, count]) => ({ type, count }));
  return all.sort((a, b) => b.count - a.count || (a.type < b.type ? -1 : 1));
}

function* inTurn(documents: Corpus["documents"]): Generator<Document> {
  for (const document of documents) yield* piecesOf(document);
}

function statsOf({ name, notice, documents }: Corpus, lexicon: Lexicon): CorpusStats {
  const [inText, inExpressions, byLength] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Map<number, number>(),
  ];
  const [vocabulary, timeTokens] = [new Set<string>(), new Set<string>()];
  let [words, expressions, length, covered] = [0, 0, 0, 0];
  for (const document of inTurn(documents)) {
    const tagged = taggedSentences(document, shippedPosModel()).flatMap(({ tokens }) => tokens);
    const typed = document.spans.length === 0 ? [] : typedTokensOf(document, lexicon);
    words += tagged.length;
    for (const { pos = "" } of tagged) tally(inText, pos);
    for (const span of document.spans) {
      const own = within(tagged, span);
      const time = within(typed, span).filter(({ type }) => isTimeType(type));
      expressions++;
      length += own.length;
      if (time.length > 0) covered++;
      tally(byLength, Math.max(1, own.length));
      for (const token of time) timeTokens.add(baseForm(textOf(document, token), token.type, lexicon));
      for (const word of own) {
        tally(inExpressions, word.pos ?? "");
        const counted = within(typed, word).some(({ type }) => isTimeType(type) || type === "NUMERAL");
        if (!counted && /\p{L}/u.test(textOf(document, word))) vocabulary.add(foldWord(textOf(document, word)));
      }
    }
  }
  const pos = [...inExpressions].map(([tag, count]) => ({ tag, inExpressions: count, inText: inText.get(tag) ?? 0 }));
  return {
    name,
    notice,
    documents: documents.length,
    words,
    expressions,
    types: typeCounts(documents),
    lengths: Array.from({ length: Math.max(0, ...byLength.keys()) }, (_, index) => byLength.get(index + 1) ?? 0),
    meanLength: expressions === 0 ? null : length / expressions,
    withTimeToken: expressions === 0 ? null : covered / expressions,
    distinctWords: new Set([...vocabulary, ...timeTokens]).size,
    timeTokens: [...timeTokens].sort(),
    pos: pos.sort((a, b) => b.inExpressions - a.inExpressions || (a.tag < b.tag ? -1 : 1)),
  };
}

function overlapOf(corpora: readonly CorpusStats[]): Overlap {
  const sets = corpora.map(({ timeTokens }) => timeTokens);
  const spread = [...groupBy(sets.flat(), (token) => token).values()].map(({ length }) => length);
  return {
    inAny: spread.length,
    inSeveral: spread.filter((count) => count > 1).length,
    inAll: spread.filter((count) => count === sets.length).length,
    shared: sets.map((one) => sets.map((other) => one.filter((token) => other.includes(token)).length)),
  };
}

export function corpusStats(corpora: readonly Corpus[], lexicon: Lexicon): Stats {
  const all = corpora.map((corpus) => statsOf(corpus, lexicon));
  return { format: 1, corpora: all, overlap: overlapOf(all) };
}
