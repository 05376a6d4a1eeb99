import { getOrAdd } from "../base/memo.js";
import { shippedPosModel } from "../syntax/pos/tagger.js";
import { runsOf, spansOf } from "../taggers/syntime/recognize.js";
import { type Document, type Extent, type Sentence, textOf } from "../text/document.js";
import { foldWord } from "../text/lexicon/match.js";
import type { TypedToken } from "../text/lexicon/types.js";
import { type Entry, isTimeType, type Lexicon, type Mark, type TokenType } from "../text/lexicon/types.js";
import { typedTokensOf, within, wordSentences } from "./expressions.js";
import { abbreviates } from "./variants.js";

/** A word of the training expressions that the lexicon does not cover (section 4.3). */
export interface Uncovered {
  readonly word: string;
  /** How often it is uncovered in an expression. */
  readonly count: number;
  /** How often it stands outside every expression. */
  readonly outside: number;
  /** `outside` as a share of the two counts together. */
  readonly ambiguity: number;
  readonly type: TokenType;
  readonly marks: readonly Mark[];
  /** How many fewer strict errors SynTime makes on these documents with this one entry. It can be negative. */
  readonly gain: number;
  readonly example: string;
}

type Role = Pick<Entry, "type" | "marks">;

interface Sightings {
  readonly roles: Role[];
  outside: number;
  example: string;
  /** Each sentence that holds the word, as a document of its own. */
  readonly sentences: Set<Document>;
}

/** The type that a word's place in an expression suggests. */
function roleOf(word: Extent, typed: readonly TypedToken[], isLast: boolean): Role {
  const time = typed.filter(({ type }) => isTimeType(type));
  const [before, after] = [time.some(({ end }) => end <= word.start), time.some(({ start }) => start >= word.end)];
  if (after) return { type: "PREFIX", marks: before ? ["inner"] : [] };
  if (before) return { type: "SUFFIX", marks: [] };
  if (!isLast) return { type: "PREFIX", marks: [] };
  const previous = typed.findLast(({ end }) => end <= word.start);
  if (previous === undefined) return { type: "TIMELINE", marks: [] };
  return { type: "TIME_UNIT", marks: [previous.type === "NUMERAL" ? "counted" : "weak"] };
}

/** The commonest role, and for a word seen mostly in expressions that of an entry which it may abbreviate, as `tmr` does `tomorrow`. */
function rolesToTry(word: string, { roles, outside }: Sightings, lexicon: Lexicon): Role[] {
  const keys = roles.map(({ type, marks }) => `${type} ${marks}`);
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const usual = roles[keys.findIndex((key) => counts.get(key) === Math.max(...counts.values()))];
  const longer = lexicon
    .filter(({ type }) => outside <= roles.length && !["NONE", "HOLIDAY", "DECADE"].includes(type))
    .flatMap(({ type, phrases }) => phrases.map((phrase) => ({ type, phrase })))
    .filter(({ phrase }) => phrase.length <= 3 * word.length && abbreviates(word, phrase))
    .sort((a, b) => a.phrase.length - b.phrase.length);
  return [usual, ...longer.slice(0, 1).map(({ type }) => ({ type, marks: [] }))];
}

/** Spans that only one of SynTime and the gold has. */
function strictErrors(document: Document, lexicon: Lexicon): number {
  const found = spansOf(document.text, runsOf(document, lexicon, { conditions: "listed", model: shippedPosModel }));
  const right = found.filter(({ start, end }) =>
    document.spans.some((gold) => gold.start === start && gold.end === end),
  );
  return found.length + document.spans.length - 2 * right.length;
}

function sightingsIn(documents: readonly Document[], lexicon: Lexicon): Map<string, Sightings> {
  const seen = new Map<string, Sightings>();
  for (const document of documents) {
    const typed = typedTokensOf(document, lexicon);
    const isCovered = (word: Extent): boolean =>
      within(typed, word).reduce(
        (sum, one) => sum + Math.min(one.end, word.end) - Math.max(one.start, word.start),
        0,
      ) ===
      word.end - word.start;
    const note = ({ tokens }: Sentence): void => {
      const [start, end] = [tokens[0].start, tokens[tokens.length - 1].end];
      const spans = document.spans.filter((span) => span.start < end && start < span.end);
      const moved = spans.map((span) => ({ start: span.start - start, end: span.end - start }));
      const sentence = { id: document.id, text: document.text.slice(start, end), spans: moved };
      for (const token of tokens) {
        const span = spans.find((one) => one.start < token.end && token.start < one.end);
        const word =
          span === undefined ? token : { start: Math.max(span.start, token.start), end: Math.min(span.end, token.end) };
        const written = foldWord(textOf(document, word));
        if (!/^[^\s|]*\p{L}[^\s|]*$/u.test(written) || /^[/#]/.test(written)) continue;
        const entry = getOrAdd(seen, written, () => ({
          roles: [],
          outside: 0,
          example: "",
          sentences: new Set<Document>(),
        }));
        entry.sentences.add(sentence);
        if (span === undefined) entry.outside++;
        else if (!isCovered(word)) {
          entry.roles.push(roleOf(word, within(typed, span), word.end === span.end));
          const example = textOf(document, span).replace(/\s+/g, " ");
          if (entry.example === "" || example.length < entry.example.length) entry.example = example;
        }
      }
    };
    wordSentences(document).forEach(note);
  }
  return seen;
}

/** The uncovered words of some training documents, the most useful first. */
export function uncoveredWords(documents: readonly Document[], lexicon: Lexicon, minCount = 1): Uncovered[] {
  const errors = new Map<Document, number>();
  const words = [...sightingsIn(documents, lexicon)].filter(([, { roles }]) => roles.length >= Math.max(1, minCount));
  const listed = words.map(([word, sightings]): Uncovered => {
    const { roles, outside, example, sentences } = sightings;
    const trials = rolesToTry(word, sightings, lexicon).map((role) => {
      const expanded = [{ ...role, tags: [], phrases: [word] }, ...lexicon];
      let gain = 0;
      for (const one of sentences)
        gain += getOrAdd(errors, one, () => strictErrors(one, lexicon)) - strictErrors(one, expanded);
      return { ...role, gain };
    });
    const best = trials.reduce((leader, trial) => (trial.gain > leader.gain ? trial : leader));
    return { word, count: roles.length, outside, ambiguity: outside / (outside + roles.length), ...best, example };
  });
  return listed.sort((a, b) => b.gain - a.gain || b.count - a.count || (a.word < b.word ? -1 : 1));
}

/** A lexicon file for the user to edit. Entries that gain nothing are commented out. */
export function expansionFile(words: readonly Uncovered[], corpus: string): string {
  const lines = words.map(({ word, count, outside, type, marks, gain, example }) => {
    const entry = `${gain > 0 ? "" : "# "}${[type, ...marks].join(" ")}: ${word}`;
    return `${entry.padEnd(36)} # ${count} in, ${outside} out, gain ${gain}: ${example}`;
  });
  const header = [
    `# Words in the time expressions of ${corpus} that SynTime's lexicon does not cover.`,
    "# The types are suggestions. Keep the words that are generic and unambiguous, and correct their types.",
    "# Each comment gives the word's counts in and out of expressions, the strict errors that it saves, and an example.",
    "# This file holds words and phrases from the corpus.",
  ];
  return `${[...header, "", ...lines].join("\n")}\n`;
}
