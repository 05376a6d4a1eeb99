import { describe, expect, test } from "vitest";
import { normalize } from "../../src/index.js";
import { CASES } from "../support/cases.ts";
import { DCT, rows, spansIn, summary } from "./support.ts";

function table(name, text, options) {
  describe(name, () => {
    test.each(rows(text))("%s gives %s", (marked, expected) => expect(summary(marked, options)).toBe(expected));
  });
}

const reported = CASES.filter(({ file, spans }) => file === "reported" && spans.length > 0).slice(0, 17);

test.each(reported)("the reported case $id gets its types and values", ({ file: _, ...document }) => {
  const bare = document.spans.map(({ start, end }) => ({ start, end }));
  expect(normalize({ ...document, spans: bare }).spans).toMatchObject(document.spans.map(({ text, ...span }) => span));
});

table(
  "tense",
  `
  The mayor spoke on [Friday]. → 2023-06-09
  The mayor will speak on [Friday]. → 2023-06-16
  The vote will be held [Monday], she said. → 2023-06-19
  She said [Monday] that she will resign. → 2023-06-12
  They plan to meet [Tuesday]. → 2023-06-20
  On [Monday], the board will vote. → 2023-06-19
  It will rain. The river rose [Monday]. → 2023-06-12
  She spoke [Wednesday]. → 2023-06-14
  The bridge opened on [June 20]. → 2022-06-20
  The bridge will open in [February]. → 2024-02
  They extended the offer to [July 3]. → 2023-07-03
  It happened on [February 29]. → 2020-02-29
  The shop will open in [three days]. → 2023-06-17
  The shop was built in [three days]. → P3D
  Prices rose over [the last year]. → P1Y`,
);

table(
  "ranges",
  `
  It runs [3]-[5 July 2021]. → 2021-07-03, 2021-07-05
  It runs [July 3]–[5, 2021]. → 2021-07-03, 2021-07-05
  from [the 3rd] to [the 5th of July] → 2023-07-03, 2023-07-05
  between [April] and [June 2010] → 2010-04, 2010-06
  from [November] to [February 2010] → 2009-11, 2010-02
  from [28 December 2010] to [3 January] → 2010-12-28, 2011-01-03
  in [1998]-[02] → 1998, 2002
  in [490]-[480 BC] → BC0490, BC0480
  for [two] to [three weeks] → P2W, P3W
  open [3]-[5 pm] → 2023-06-14T15:00, 2023-06-14T17:00
  open [3:30]-[5:00 pm] → 2023-06-14T15:30, 2023-06-14T17:00
  open [11]-[1 pm] → 2023-06-14T11:00, 2023-06-14T13:00
  open [10 pm] to [2 am] → 2023-06-14T22:00, 2023-06-15T02:00
  the [18th] and [19th centuries] → 17, 18
  It shut at [6 pm] on [Sunday]. → 2023-06-11T18:00, 2023-06-11
  Come [tonight] at [8]. → 2023-06-14TNI, 2023-06-14T20:00
  It airs [Sundays] at [9 p.m.] → XXXX-WXX-7, XXXX-WXX-7T21:00
  Take it [daily] at [08:00]. → P1D, XXXX-XX-XXT08:00
  Start it [every 2 hours] at [10:15]. → PT2H EVERY, 2023-06-14T10:15`,
);

table(
  "plans and appointments",
  `
  We will meet [Friday] at [3pm] and [Monday] at [4pm]. → 2023-06-16, 2023-06-16T15:00, 2023-06-19, 2023-06-19T16:00
  We will meet [Friday] at [3pm], [Monday] at [4pm]. → 2023-06-16, 2023-06-16T15:00, 2023-06-19, 2023-06-19T16:00
  It will run [Friday] at [3] to [5 pm]. → 2023-06-16, 2023-06-16T15:00, 2023-06-16T17:00
  Are you free on [Monday]? → 2023-06-19
  Does [Tuesday] work for you? → 2023-06-20
  See you at [New Year's Day]. → 2024-01-01
  We are up 3% in [April]. → 2023-04
  Thanks for your email on [Monday]. → 2023-06-12
  Your appointment is on [Monday]. → 2023-06-19
  Here are your notes from [Monday]. → 2023-06-12
  They have until [April 30] to respond. → 2024-04-30
  Submit by [midnight] on [Monday]. → 2023-06-19T24:00, 2023-06-19
  He could not be reached [Monday]. → 2023-06-12
  It opens at [9] and closes at [5]. → 2023-06-14T09:00, 2023-06-14T17:00
  Come [tomorrow] at [3]. → 2023-06-15, 2023-06-15T15:00
  Come [tomorrow morning] at [6]. → 2023-06-15TMO, 2023-06-15T06:00
  Allow [3-5 business days]. → PXD`,
);

table(
  "offsets that follow the text in news",
  `
  It sank on [3 May 2001] and was raised [two weeks later]. → 2001-05-03, 2001-05-17
  It sank on [1 March 2000], having sailed [the previous evening]. → 2000-03-01, 2000-02-29TEV
  It sank in [May 2001] and was found [the next day]. → 2001-05, 2001-05-XX
  It sank in [2001], was raised [the following year], and sold [yesterday]. → 2001, 2002, 2023-06-13
  Profit fell in [the first quarter] from [a year earlier]. → 2023-Q1, 2022-Q1`,
);

table(
  "narrative",
  `
  On [3 May 1850] he sailed. In [July] he landed, and [that winter] he starved. → 1850-05-03, 1850-07, 1851-WI
  He left on [20 December 1850] and arrived on [4 January]. → 1850-12-20, 1851-01-04
  In [May 1850] he cited a law of [1701]. In [June] he won. → 1850-05, 1701, 1850-06
  In [490 BC] they lost. [Ten years later] they returned, and left in [479]. → BC0490, BC0480, BC0479
  In [2 BC] it began, and [three years later] it ended. → BC0002, 0002`,
  { domain: "narrative" },
);

table(
  "clinical events",
  `
  Admitted [2022-04-10]. Febrile on [hospital day 3]. → 2022-04-10, 2022-04-12
  Admitted [2022-04-10]. Fell [two days prior to admission]. → 2022-04-10, 2022-04-08
  Discharge date: [04/15/2022]. Seen [2 weeks after discharge]. → 2022-04-15, 2022-04-29
  Colectomy on [2022-04-11]. Walked on [the second postoperative day]. → 2022-04-11, 2022-04-13
  Fed on [POD 1]. The surgery was on [2022-04-11]. → 2022-04-12, 2022-04-11
  Admitted [2022-04-10], operated [2022-04-12], home on [POD 2], well on [POD 3]. → 2022-04-10, 2022-04-12, 2022-04-14, 2022-04-15
  Seen on [2022-04-11]. The drain came out on [POD 3]. → 2022-04-11, XXXX-XX-XX
  Fell [two days prior to admission]. → P2D
  Extubated at [1420]. Diagnosed in [2019]. → 2023-06-14T14:20, 2019`,
  { domain: "clinical" },
);

table(
  "the order of day and month",
  `
  Signed [04/03/2019]. → 2019-04-03
  Signed [04/03/2019], paid [23/08]. → 2019-03-04, 2022-08-23
  Signed [04/03/2019], paid 23/08/2019. → 2019-03-04
  Signed [04/03/2019], vision 20/10. → 2019-04-03`,
);

table(
  "day first",
  `
  Signed [04/03/2019]. → 2019-03-04
  Signed [2019-04-03]. → 2019-04-03
  Signed [04/03/2019], paid [08/23/2019]. → 2019-04-03, 2019-08-23`,
  { dayFirst: true },
);

table(
  "no creation time",
  `
  yesterday → XXXX-XX-XX
  March 3 → XXXX-03-03
  February 29 → XXXX-02-29
  Friday at 3 pm → XXXX-WXX-5T15:00
  next week → XXXX-WXX
  last quarter → XXXX-QX
  two years ago → XXXX
  two hours ago → XXXX-XX-XXTXX:XX
  Christmas → XXXX-12-25
  Thanksgiving → XXXX-11-XX
  Easter → XXXX-XX-XX
  3/8/98 → XX98-03-08
  3 May 2001 → 2001-05-03
  On [March 3] and again [the next day] → XXXX-03-03, XXXX-03-04
  On [February 28] and again [the next day] → XXXX-02-28, XXXX-XX-XX`,
  { dct: undefined },
);

test.each([
  ["3 May 2001", "2001-05-03T00:00:00", "2001-05-03T23:59:59", undefined],
  ["February 2024", "2024-02-01T00:00:00", "2024-02-29T23:59:59", undefined],
  ["2020-W53", "2020-12-28T00:00:00", "2021-01-03T23:59:59", undefined],
  ["the 1990s", "1990-01-01T00:00:00", "1999-12-31T23:59:59", undefined],
  ["winter 2020", "2019-12-01T00:00:00", "2020-02-29T23:59:59", undefined],
  ["44 BC", "-000043-01-01T00:00:00", "-000043-12-31T23:59:59", undefined],
  ["last night", "2023-06-13T18:00:00", "2023-06-14T05:59:59", undefined],
  ["midnight", "2023-06-15T00:00:00", "2023-06-15T00:00:59", undefined],
  ["1990-1995", "1990-01-01T00:00:00", "1995-12-31T23:59:59", undefined],
  ["before 1990", undefined, "1989-12-31T23:59:59", undefined],
  ["5 pm EST", "2023-06-14T17:00:00-05:00", "2023-06-14T17:00:59-05:00", "EST"],
  ["5 pm ET", "2023-06-14T17:00:00-04:00", "2023-06-14T17:00:59-04:00", "ET"],
  ["5 pm ET on 3 January 2023", "2023-01-03T17:00:00-05:00", "2023-01-03T17:00:59-05:00", "ET"],
  ["5 pm IST", "2023-06-14T17:00:00", "2023-06-14T17:00:59", "IST"],
  ["9:00 UTC+5:30", "2023-06-14T09:00:00+05:30", "2023-06-14T09:00:59+05:30", "UTC+5:30"],
  ["2021-11-04T18:25:40-07:00", "2021-11-04T18:25:40-07:00", "2021-11-04T18:25:40-07:00", "-07:00"],
  ["fiscal 2021", undefined, undefined, undefined],
  ["the current fiscal year", undefined, undefined, undefined],
  ["three days", undefined, undefined, undefined],
])("%s lies between %s and %s", (text, ...expected) => {
  const [{ earliest, latest, timeZone }] = spansIn(text);
  expect([earliest, latest, timeZone]).toEqual(expected);
});

test("each result says what it was anchored to", () => {
  const text = "Surgery on [3 May 2023], fever [the next day], home [POD 4], seen [yesterday].";
  expect(spansIn(text, { domain: "clinical" }).map(({ anchor, anchorSource }) => [anchor, anchorSource])).toEqual([
    [undefined, undefined],
    ["2023-05-03", "text"],
    ["2023-05-03", "surgery"],
    [DCT, "dct"],
  ]);
  expect(normalize("yesterday")).toEqual({
    start: 0,
    end: 9,
    text: "yesterday",
    type: "DATE",
    value: "XXXX-XX-XX",
    anchorSource: "unknown",
  });
});

test("a span keeps its tagger's type and value, and that value anchors what follows", () => {
  const spans = [
    { start: 0, end: 6, value: "2001-05-04" },
    { start: 11, end: 23, type: "TIME" },
  ];
  const [given, next] = normalize({ id: "d", text: "Friday and the next day", dct: DCT, spans }).spans;
  expect(given).toEqual({ ...spans[0], type: "DATE" });
  expect(next).toMatchObject({ type: "TIME", value: "2001-05-05" });
});
