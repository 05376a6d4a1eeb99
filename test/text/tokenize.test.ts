import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findSections } from "../../src/text/sections.js";
import { splitSentences } from "../../src/text/sentences.js";
import { tokenize } from "../../src/text/tokenize.js";

const words = (text) => tokenize(text).map(({ start, end }) => text.slice(start, end));
const sentences = (text) =>
  splitSentences(text, tokenize(text)).map(({ tokens }) => text.slice(tokens[0].start, tokens.at(-1).end));

describe("tokens", () => {
  test.each([
    ["1957-58", "1957 - 58"],
    ["q6h x2wks", "q 6 h x 2 wks"],
    ["10:30p.m.", "10 : 30 p . m ."],
    ["the 1990s and the 21st", "the 1990s and the 21st"],
    ["3.5 mg, 12,500.25", "3.5 mg , 12,500.25"],
    ["04.03.2021", "04 . 03 . 2021"],
    ["May 3,2021", "May 3 , 2021"],
    ["today's news isn’t", "today 's news isn ’t"],
    ["@sam_1 #friday (http://example.org/a/2020).", "@sam_1 # friday ( http://example.org/a/2020 ) ."],
    ["cafe\u0301 l'été", "cafe\u0301 l ' été"],
    ["вчера в 5ч", "вчера в 5 ч"],
    ["2024年5月 कल", "2024 年 5 月 कल"],
    ["٢٠٢٤م", "٢٠٢٤ م"],
    ["now👩‍👩‍👧👍🏽🇫🇷!", "now 👩‍👩‍👧 👍🏽 🇫🇷 !"],
    ["a\ud800b\u200bc", "a \ud800 b c"],
  ])("%s", (text, expected) => expect(words(text).join(" ")).toBe(expected));

  test("cover all visible text, in order, and fall in exactly one sentence", () => {
    fc.assert(
      fc.property(
        fc.string({ unit: fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("\n", ". ")) }),
        (text) => {
          const visible = (part) => part.replace(/[\s\p{Cf}]/gu, "");
          expect(visible(words(text).join(""))).toBe(visible(text));
          expect(splitSentences(text, tokenize(text)).flatMap(({ tokens }) => tokens)).toEqual(tokenize(text));
        },
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  test("of ASCII text do not depend on what else the document holds", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."ast19 .,'-@_`\n", "www.") }), (text) => {
        expect(words(`${text} é`)).toEqual([...words(text), "é"]);
      }),
      { seed: 2, numRuns: 2000 },
    );
  });

  test.each(["é", "7", "1.", " ", "\u0301"])("a run of a million %j does not overflow the matcher", (unit) => {
    const text = unit.repeat(1_000_000);
    expect(words(text).join("")).toBe(text.trim());
  });
});

describe("sentences", () => {
  test.each([
    ["It rained. We left!", ["It rained.", "We left!"]],
    ["Dr. Okafor came on Jan. 5 at 9 a.m. Monday.", ["Dr. Okafor came on Jan. 5 at 9 a.m. Monday."]],
    ['"Go now." She went.', ['"Go now."', "She went."]],
    ["PLAN:\n1. Rest 2 days\n2. Fluids\n- call back", ["PLAN:", "1. Rest 2 days", "2. Fluids", "- call back"]],
    ["BP 120/80\r\nHR 72\r\n\r\nstable", ["BP 120/80", "HR 72", "stable"]],
    ["seen two\nweeks ago", ["seen two\nweeks ago"]],
    ["明天见。好的。", ["明天见。", "好的。"]],
    ["", []],
  ])("%j", (text, expected) => expect(sentences(text)).toEqual(expected));

  test("wrapped prose stays whole", () => {
    const text = "The council said that the bridge would stay closed until next\nTuesday at the earliest.";
    expect(sentences(text)).toEqual([text]);
  });
});

describe("sections", () => {
  const named = (text) => findSections(text).map(({ name, start, end }) => [name, text.slice(start, end).trim()]);

  test("come from headings", () => {
    expect(named("Seen today.\nPast history:\r\nAsthma\nPLAN: rest\nShe said: no")).toEqual([
      ["past history", "Past history:\r\nAsthma"],
      ["plan", "PLAN: rest\nShe said: no"],
    ]);
  });

  test("come from markers, where a note has them", () => {
    const text = '[start section id="20112"]\nPLAN: rest\n[end section id="20112"]\n[start section id=x]\nWell';
    expect(named(text)).toEqual([
      ["20112", "PLAN: rest"],
      ["x", "Well"],
    ]);
  });
});
