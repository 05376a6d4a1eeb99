// The judge is tested on phrases of its own. No test runs a tool on the set, which is for reporting only.
import { describe, expect, it } from "vitest";
import { chronoFindings } from "../../bench/phrases/chrono.js";
import { isRight, needsOnlyDates } from "../../bench/phrases/judge.js";
import { GENRES, phraseOf, readPhrases } from "../../bench/phrases/phrase.js";
import { reportGenre } from "../../bench/phrases/run.js";
import { timexFindings } from "../../bench/phrases/timex.js";
import { tag } from "../../src/index.js";

// Two days before the clocks go forward.
const phrase = (text, ...means) => phraseOf({ text, means, now: "Fri 2022-03-11T09:00", zone: "America/Denver" });
const chronoIsRight = (one) => isRight(one, chronoFindings(one, { strict: false, forwardDate: true }));
const timexIsRight = (one, tagText = tag) => isRight(one, timexFindings(one, "calendar", tagText));

describe("both tools", () => {
  it.each([
    ["The kiln is lit on [14 March].", "Mon 2022-03-14", "Tue 2022-03-15"],
    ["The kiln is lit on [Monday at 4 pm].", "Mon 2022-03-14T16:00", "Mon 2022-03-14T04:00"],
    ["The kiln is lit on [14 March at 4 pm EDT].", "Mon 2022-03-14T16:00-04:00", "Mon 2022-03-14T16:00"],
    ["The kiln is lit [tomorrow afternoon].", "Sat 2022-03-12 afternoon", "Sat 2022-03-12 morning"],
    ["The kiln is lit [next month].", "2022-04", "2022-05"],
    ["The kiln will be lit [in three weeks].", "Fri 2022-04-01", "Thu 2022-03-31"],
    ["The kiln is lit from [2 April to 5 April].", "Sat 2022-04-02 to Tue 2022-04-05", "Sat 2022-04-02"],
    [
      "The kiln is lit [tomorrow from 1 pm to 3 pm].",
      "Sat 2022-03-12T13:00 to Sat 2022-03-12T15:00",
      "Sat 2022-03-12T13:00 to Sat 2022-03-12T15:30",
    ],
  ])("are held to the answer of %s", (text, right, wrong) => {
    for (const judged of [timexIsRight, chronoIsRight]) {
      expect(judged(phrase(text, right))).toBe(true);
      expect(judged(phrase(text, wrong))).toBe(false);
      expect(judged(phrase(text, `${wrong} or ${right}`))).toBe(true);
    }
  });

  it("lose by a finding on other words, unless those are optional", () => {
    for (const judged of [timexIsRight, chronoIsRight]) {
      expect(judged(phrase("The kiln is cold."))).toBe(true);
      expect(judged(phrase("The kiln is cold today."))).toBe(false);
      expect(judged(phrase("The kiln is cold {today}."))).toBe(true);
    }
  });
});

describe("chrono-node", () => {
  it("may join a time to a day that it found apart", () => {
    expect(chronoIsRight(phrase("On [Tuesday] we light the kiln at [4 pm].", "Tue 2022-03-15T16:00"))).toBe(true);
  });

  it("reads the day first outside America", () => {
    const entry = { text: "Lit on [04/05/2022].", now: "Fri 2022-03-11T09:00", means: ["Wed 2022-05-04"] };
    expect(chronoIsRight(phraseOf({ ...entry, zone: "Europe/Dublin" }))).toBe(true);
    expect(chronoIsRight(phraseOf({ ...entry, zone: "America/Denver" }))).toBe(false);
  });
});

describe("timex", () => {
  it.each([
    ["It cools for [36 hours].", "P1DT12H", "P1D"],
    ["It cools for [2-3 days].", "P2D..P3D", "P2D"],
    ["It is lit [every Sunday at 7 am].", "FREQ=WEEKLY;BYDAY=SU;BYHOUR=7", "FREQ=WEEKLY;BYDAY=SU"],
    ["It is lit in [late August].", "Sun 2022-08-21..Wed 2022-08-31", "Mon 2022-08-01..Wed 2022-08-10"],
  ])("is held to the answer of %s", (text, right, wrong) => {
    expect(timexIsRight(phrase(text, right))).toBe(true);
    expect(timexIsRight(phrase(text, wrong))).toBe(false);
  });

  it("loses by a wrong range beside a right value", () => {
    const range = { start: "2022-03-14T00:00:00", end: "2022-03-20T23:59:59" };
    const withRange = (text, options) => tag(text, options).map((span) => ({ ...span, range }));
    expect(timexIsRight(phrase("It is lit on [14 March].", "Mon 2022-03-14"), withRange)).toBe(false);
  });

  it("may spell a recurrence in another way", () => {
    const spelt = () => [{ start: 0, end: 5, type: "SET", rrule: "FREQ=MONTHLY;INTERVAL=1;BYSETPOS=2;BYDAY=SU" }];
    expect(timexIsRight(phrase("[Often]", "FREQ=MONTHLY;BYDAY=+2SU"), spelt)).toBe(true);
    expect(timexIsRight(phrase("[Often]", "FREQ=MONTHLY;BYDAY=3SU"), spelt)).toBe(false);
  });
});

it("reports a genre in all and without lengths, and lists the misses", () => {
  const phrases = [phrase("It is lit on [2 March].", "Thu 2023-03-02"), phrase("It cools for [36 hours].", "PT36H")];
  expect(phrases.map(needsOnlyDates)).toEqual([true, false]);
  expect(reportGenre("calendar", phrases, tag, true)).toEqual([
    "  calendar: 2 against 1 of 2; without lengths and recurrences, 1 against 1 of 1 (casual, forwardDate)",
    "    chrono-node misses: It cools for [36 hours]. (Fri 2022-03-11T09:00, America/Denver)",
    "      means PT36H",
    '      found "for 36 hours" 2022-03-12 21:00:00',
  ]);
});

it("refuses an answer whose weekday is not its date's", () => {
  expect(() => phrase("[Soon]", "Tue 2022-03-14")).toThrow("2022-03-14 is not a Tue.");
});

it("has 150 phrases, with marked words wherever there is an answer", () => {
  const phrases = GENRES.flatMap(readPhrases);
  expect(new Set(phrases.map(({ text }) => text)).size).toBe(150);
  expect(phrases.filter(({ marked, answers }) => marked.length > 0 !== answers.length > 0)).toEqual([]);
});
