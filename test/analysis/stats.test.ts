import { expect, test } from "vitest";
import { expansionFile, uncoveredWords } from "../../src/analysis/expansion.js";
import { corpusStats } from "../../src/analysis/stats.js";
import { readCorpus } from "../../src/corpus/read.js";
import { statsTables } from "../../src/report/corpus-tables.js";
import { chosenLexicon } from "../../src/text/lexicon/choice.js";
import { parseLexicon } from "../../src/text/lexicon/read.js";
import { marked } from "../support/documents.js";
import { needFolder } from "../support/environment.js";

const corpus = (name, ...lines) => ({ name, documents: lines.map((line) => marked(line)) });

test("counts lengths, time tokens, vocabulary, tags and overlap", () => {
  const one = corpus("one", "He left [three years ago] or [soon].", "She came [Jan. 5] for [5yrs].");
  const { corpora, overlap } = corpusStats([one, corpus("two", "In [January 1990] it froze.")], chosenLexicon());
  expect(corpora[0]).toMatchObject({ documents: 2, words: 15, expressions: 4, lengths: [2, 1, 1], meanLength: 1.75 });
  expect(corpora[0]).toMatchObject({ withTimeToken: 0.75, timeTokens: ["january", "year"], distinctWords: 4 });
  expect(corpora[1].pos).toContainEqual({ tag: "CD", inExpressions: 1, inText: 1 });
  expect(overlap).toEqual({
    inAny: 3,
    inSeveral: 1,
    inAll: 1,
    shared: [
      [2, 1],
      [1, 2],
    ],
  });
});

test("a corpus with no expressions has no shares", () => {
  const stats = corpusStats([corpus("bare", "Nothing here.")], chosenLexicon());
  expect(stats.corpora[0]).toMatchObject({ meanLength: null, withTimeToken: null, lengths: [] });
  expect(JSON.stringify(statsTables(stats))).not.toContain("NaN");
});

test("TimeBank is as the paper finds it", async (context) => {
  needFolder(context, "TIMEX_DATA", "timebank");
  const [stats] = corpusStats([await readCorpus("timebank")], chosenLexicon()).corpora;
  expect(stats.expressions).toBe(1243);
  expect(stats.meanLength).toBeCloseTo(2, 1);
  expect(Math.abs(stats.withTimeToken - 0.9461)).toBeLessThan(0.02);
});

test("lists uncovered words with counts, ambiguity, a type and a gain, and writes them as a lexicon", () => {
  const { documents } = corpus(
    "c",
    "Come [tmrw].",
    "Come [tmrw] or [nxt week].",
    "It was [2 days back].",
    "Go back [soon].",
    "So soon, too soon.",
  );
  const words = uncoveredWords(documents, chosenLexicon());
  expect(words.map(({ word, count, outside, type, gain }) => [word, count, outside, type, gain])).toEqual([
    ["tmrw", 2, 0, "TIMELINE", 2],
    ["back", 1, 1, "SUFFIX", 2],
    ["nxt", 1, 0, "PREFIX", 2],
    ["soon", 1, 2, "TIMELINE", -1],
  ]);
  expect(words[3].ambiguity).toBeCloseTo(2 / 3);
  expect(parseLexicon(expansionFile(words, "c"), "f").flatMap(({ phrases }) => phrases)).toEqual([
    "tmrw",
    "back",
    "nxt",
  ]);
});
