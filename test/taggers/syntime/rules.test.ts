import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tag } from "../../../src/library/tag.js";
import { untrainedTagger } from "../../../src/library/untrained.js";
import { marked } from "../../support/documents.js";

const found = (text, options = {}) => tag(text, { tagger: "syntime", options });

/** Checks a sentence whose expressions are in brackets. */
function expectSpans(source, options = {}) {
  const { text, spans } = marked(source);
  expect(found(text, options).map((span) => [span.start, span.text])).toEqual(
    spans.map(({ start, end }) => [start, text.slice(start, end)]),
  );
}

describe("Figure 4", () => {
  test.each([
    [
      "a",
      "In [the last week] he left, she said [Friday].",
      "PREFIX/the  PREFIX/last  TIME_UNIT/week",
      "s1 [the last week]",
      "none",
    ],
    [
      "b",
      "[the third quarter of 1984]",
      "PREFIX/the  NUMERAL/third  TIME_UNIT/quarter  PREFIX/of  YEAR/1984",
      "s1 [the third quarter]  s2 [of 1984]",
      "s1 and s2 are adjacent",
    ],
    [
      "c",
      "[January 13 1951]",
      "MONTH/January  NUMERAL/13  YEAR/1951",
      "s1 [January 13]  s2 [13 1951]",
      "s1 and s2 overlap",
    ],
    [
      "d",
      "[June 30, 1990]",
      "MONTH/June  NUMERAL/30  COMMA/,  YEAR/1990",
      "s1 [June 30,]  s2 [, 1990]",
      "s1 and s2 share a comma between different types",
    ],
    ["e", "[8] to [20 days]", "NUMERAL/8  LINKAGE/to", "s1 [8 to] dependent", "none"],
  ])("(%s) %s", (_part, source, types, segments, merges) => {
    expectSpans(source);
    const [{ explanation }] = tag(marked(source).text, { tagger: "syntime", explain: true });
    expect(explanation.slice(0, 3)).toEqual([`types:    ${types}`, `segments: ${segments}`, `merges:   ${merges}`]);
  });
});

test.each([
  ["a range of years is cut", "He served [1957]-[58] and [1961]-[1963]."],
  ["a range of months is cut", "It runs [June]-[August]."],
  ["a range of weekdays is cut", "We open [Monday]-[Friday]."],
  ["a range of clock times is cut", "We open [9:30]-[17:00]."],
  ["a range of numbers is cut", "Wait [3]-[5 days], or come [May 5]-[7] at [5]-[6pm]."],
  ["a preposition joins segments", "It ends at [the end of March]."],
  ["a preposition that comes first is dropped", "It was the news of [Tuesday]."],
  ["commas at the edges are dropped", "Well, [yesterday], it rained."],
  ["linking words at the edges are dropped", "Talks moved to [Monday] and stalled."],
  ["an article before a year stays outside", "They passed the [1990] budget after a [1988] study."],
  ["a final possessive stays outside", "Read [last year]'s report."],
  ["a plural apostrophe stays inside", "She gave [two weeks'] notice."],
  ["a closing quotation mark does not", "She said 'wait [two weeks]' and left."],
  ["a month needs a noun tag", "They may march in [May]."],
  ["a weekday needs a noun tag", "She sat down and they were wed."],
  ["a season needs a noun tag", "Prices will fall in [the spring]."],
  ["a unit needs a noun tag", "He took the second exit within [30 seconds]."],
  ["years, dates, times and holidays need no tag", "[1989] | [10/26/89] | [2024-05-10] | [12:55] | [Halloween]"],
  ["am and pm count after a number or a clock time", "I am free at [9 am] or [10:30 p.m.] if the PM calls."],
  ["a time zone counts only after a time", "The CT scan is at [14:00 GMT]."],
  ["an era counts only after a number", "It fell in [44 BC], says the BC government."],
  ["holidays may have several words", "We close on [New Year's Eve], [St. Patrick’s Day] and [Yom Kippur]."],
  ["periods and durations gather no modifiers", "It is the [weekly] report on a [three-day] strike."],
  ["a duration that qualifies a unit does", "It rose over [a three-year period]."],
  ["segments do not merge at a linking word", "from [May 2001] to [June 2002]"],
  ["nor at a comma between equal types", "in [1990], [1991] and [1992]"],
  ["a word may be a prefix or a suffix", "[Two days later] he left, and came back [later this year]."],
  ["a numeral may follow its unit", "On [day 3] she woke."],
  ["a numeral before a weekday counts something else", "The index fell 12 [Friday]."],
  ["pieces of words and quantities have no type", "A day-care bill of $1999 for IL-2010, up 2000%, at 5'10."],
  ["a weak word needs company", "The sun rose over the period, 5/8 of the way, on [Fri 5/8]."],
])("%s", (_behaviour, source) => expectSpans(source));

test.each([
  ["mid-1990s", "DECADE"],
  ["mid-May", "MONTH"],
  ["5yrs", "DURATION"],
  ["three-day", "DURATION"],
  ["8pm", "TIME"],
])("%s is one %s token", (word, type) => {
  expect(tag(word, { tagger: "syntime", explain: true })[0].explanation[0]).toBe(`types:    ${type}/${word}`);
});

test("POS conditions can be waived, or laid on every month, weekday, season, unit, era and decade", () => {
  expectSpans("They [may] go.", { posConditions: "none" });
  expectSpans("They will [summer] in Maine.");
  expectSpans("They will summer in Maine.", { posConditions: "all" });
});

test.each([
  ["news", "in [the weeks ahead]"],
  ["wikiwars", "It took [over a year] to plan the march."],
  ["tweets", "see you [tmr nite]"],
  ["clinical", "A 54 year old took it [q6h] when [post-op]."],
])("the %s expansion adds its words", (lexicon, source) => {
  expectSpans(source, { lexicon });
  expect(found(marked(source).text)).not.toEqual(found(marked(source).text, { lexicon }));
});

test("a corpus's own coarse tokens are cut as usual", () => {
  const tokens = [
    { start: 0, end: 2 },
    { start: 3, end: 10 },
  ];
  const { spans } = untrainedTagger("syntime").tag({ id: "a", text: "In 1957-58", spans: [], sentences: [{ tokens }] });
  expect(spans).toMatchObject([
    { start: 3, end: 7 },
    { start: 8, end: 10 },
  ]);
});

test("spans are in order and apart, whatever the words", () => {
  const words = "the a of last 3 1990 May days ' ago , to - pm daily 5yrs today Friday x".split(" ");
  const pieces = fc.array(fc.tuple(fc.constantFrom(...words), fc.constantFrom(" ", " ", "")), { maxLength: 12 });
  fc.assert(
    fc.property(pieces, (parts) => {
      const spans = tag(parts.flat().join(""), { tagger: "syntime", explain: true });
      return spans.every(({ start, end }, index) => start < end && start >= (spans[index - 1]?.end ?? 0));
    }),
    { numRuns: 2000, seed: 1 },
  );
});

test.each([
  [" ", 1],
  ["7", 1],
  ["the last ", 1],
  ["January ", 1],
  ["1 to ", 2],
])("a long run of %j is tagged to its end", (piece, count) => {
  const spans = found(`${piece.repeat(30_000)} 2 days`);
  expect(spans).toHaveLength(count);
  expect(spans.at(-1).text.endsWith("2 days")).toBe(true);
});
