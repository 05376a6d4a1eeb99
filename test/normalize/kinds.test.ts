import { describe, expect, test } from "vitest";
import { rows, spansIn, summary } from "./support.ts";

function kind(name, type, table, options) {
  describe(name, () => {
    test.each(rows(table))("%s is %s", (text, expected) => {
      expect(summary(text, options)).toBe(expected);
      expect(spansIn(text, options).at(-1).type).toBe(type);
    });
  });
}

kind(
  "numeric dates",
  "DATE",
  `
  2021-03-08 → 2021-03-08
  2021/3/8 → 2021-03-08
  20210308 → 2021-03-08
  3/8/2021 → 2021-03-08
  23-08-2019 → 2019-08-23
  08.03.2021 → 2021-03-08
  3/8/98 → 1998-03-08
  3/8/24 → 2024-03-08
  6/20 → 2023-06-20
  03/2021 → 2021-03
  2021-03 → 2021-03
  2020-W53 → 2020-W53
  2020-W53-7 → 2021-01-03`,
);

kind(
  "written dates",
  "DATE",
  `
  Sept. 3rd, 2001 → 2001-09-03
  3 SEP 2001 → 2001-09-03
  03-Sep-01 → 2001-09-03
  03SEP2001 → 2001-09-03
  2001 September 3 → 2001-09-03
  Monday, the third of September, 2001 → 2001-09-03
  the 3rd day of September 2001 → 2001-09-03
  September the twenty-second, nineteen ninety-six → 1996-09-22
  June of '98 → 1998-06
  two thousand and five → 2005
  twenty twenty-one → 2021
  nineteen oh five → 1905
  the 12th → 2023-06-12
  the 5th of next month → 2023-07-05
  the last day of February 2024 → 2024-02-29
  the second Tuesday in March 2022 → 2022-03-08
  the last Friday of the month → 2023-06-30
  the first business day of 2022 → 2022-01-03`,
);

kind(
  "weekdays, weeks and weekends",
  "DATE",
  `
  last Wednesday → 2023-06-07
  next Wednesday → 2023-06-21
  this Friday → 2023-06-16
  this past Monday → 2023-06-12
  Friday next week → 2023-06-23
  Monday of last week → 2023-06-05
  next week → 2023-W25
  the week after next → 2023-W26
  week 3 of 2021 → 2021-W03
  the week of March 6, 2000 → 2000-W10
  the first week of July → 2023-W27
  this weekend → 2023-W24-WE
  last weekend → 2023-W23-WE
  next weekend → 2023-W25-WE
  July 4th weekend → 2023-W26-WE
  Memorial Day weekend → 2023-W21-WE`,
);

kind(
  "parts of a year",
  "DATE",
  `
  Q3 2021 → 2021-Q3
  3Q21 → 2021-Q3
  2021-Q3 → 2021-Q3
  Q1 FY24 → 2024-Q1
  the fourth quarter of last year → 2022-Q4
  this year's first quarter → 2023-Q1
  the April-June quarter → 2023-Q2
  next quarter → 2023-Q3
  H1 2020 → 2020-H1
  the second half of 2019 → 2019-H2
  fiscal 2021 → 2021
  FY2019-20 → 2020
  FY22 → 2022
  the next fiscal year → 2024
  last summer → 2022-SU
  this fall → 2023-FA
  last winter → 2023-WI
  next winter → 2024-WI
  the spring of 1968 → 1968-SP`,
);

kind(
  "decades, centuries and eras",
  "DATE",
  `
  the 1990s → 199
  the '80s → 198
  the sixties → 196
  the 2000s → 200
  the 1800s → 18
  the 19th century → 18
  the twenty-first century → 20
  the first century → 00
  last century → 19
  the third millennium → 2
  44 BC → BC0044
  15 March 44 B.C. → BC0044-03-15
  AD 79 → 0079
  the 470s BC → BC047
  the 5th century BCE → BC04`,
);

kind(
  "edges and limits",
  "DATE",
  `
  early 2020 → 2020 START
  mid-March → 2023-03 MID
  the late 1970s → 197 END
  the end of next month → 2023-07 END
  year-end → 2023 END
  earlier this week → 2023-W24 START
  circa 1900 → 1900 APPROX
  pre-1990 → 1990 BEFORE
  2025 or later → 2025 ON_OR_AFTER
  no later than June 30 → 2023-06-30 ON_OR_BEFORE`,
);

kind(
  "holidays",
  "DATE",
  `
  Christmas 2020 → 2020-12-25
  last Christmas Eve → 2022-12-24
  New Year’s Day 2024 → 2024-01-01
  the Fourth of July → 2023-07-04
  Thanksgiving 2023 → 2023-11-23
  Black Friday last year → 2022-11-25
  Election Day 2016 → 2016-11-08
  Memorial Day → 2023-05-29
  Easter 2038 → 2038-04-25
  Easter 1818 → 1818-03-22
  next Good Friday → 2024-03-29
  Orthodox Easter 2024 → 2024-05-05
  Chinese New Year 2024 → 2024-02-10
  Yom Kippur 1973 → 1973-10-06
  Easter Monday 2019 → 2019-04-22
  D-Day → 1944-06-06`,
);

kind(
  "references",
  "DATE",
  `
  right now → PRESENT_REF
  at present → PRESENT_REF
  the past → PAST_REF
  a few years ago → PAST_REF
  a long time ago → PAST_REF
  the near future → FUTURE_REF
  several days later → FUTURE_REF`,
);

kind(
  "offsets",
  "DATE",
  `
  the day before yesterday → 2023-06-12
  the day after tomorrow → 2023-06-16
  3 days ago → 2023-06-11
  two weeks ago → 2023-W22
  a fortnight ago → 2023-W22
  eighteen months ago → 2021-12
  a decade ago → 2013
  about ten years ago → 2013 APPROX
  more than a year ago → 2022 ON_OR_BEFORE
  this time last year → 2022-06-14
  the eve of 1 March 2020 → 2020-02-29
  in three days → 2023-06-17
  in two weeks' time → 2023-W26
  a week from today → 2023-06-21
  two years from now → 2025
  a year ago today → 2022-06-14
  3 business days from now → 2023-06-19
  ten days before Christmas 2020 → 2020-12-15
  the Monday after Easter 2021 → 2021-04-05
  one month after 31 January 2024 → 2024-02-29`,
);

kind(
  "times",
  "TIME",
  `
  2021-11-04T18:25:40.250Z → 2021-11-04T18:25:40.250
  2021-11-04 18:25 → 2021-11-04T18:25
  20211104T182540Z → 2021-11-04T18:25:40
  Thu, 04 Nov 2021 18:25:40 -0700 → 2021-11-04T18:25:40
  04/Nov/2021:18:25:40 +0100 → 2021-11-04T18:25:40
  Thu Nov 4 18:25:40 UTC 2021 → 2021-11-04T18:25:40
  12 a.m. → 2023-06-14T00:00
  12:30 PM → 2023-06-14T12:30
  9.15pm → 2023-06-14T21:15
  noon tomorrow → 2023-06-15T12:00
  midnight → 2023-06-14T24:00
  0730 hrs → 2023-06-14T07:30
  14h30 → 2023-06-14T14:30
  half past six in the evening → 2023-06-14T18:30
  a quarter to nine → 2023-06-14T08:45
  seven thirty pm → 2023-06-14T19:30
  ten o'clock last night → 2023-06-13T22:00
  2 am last night → 2023-06-14T02:00
  tomorrow at 5 pm → 2023-06-15T17:00
  9:34 p.m., March 19 EST → 2023-03-19T21:34
  this morning → 2023-06-14TMO
  tonight → 2023-06-14TNI
  late yesterday afternoon → 2023-06-13TAF END
  the evening of 3 May 2020 → 2020-05-03TEV`,
);

kind(
  "offsets from a time",
  "TIME",
  `
  two hours ago → 2023-06-13T23:30
  in 45 minutes → 2023-06-14T02:15
  half an hour ago → 2023-06-14T01:00`,
  { dct: "2023-06-14T01:30" },
);

kind(
  "durations",
  "DURATION",
  `
  one hundred and twenty days → P120D
  1,000 years → P1000Y
  two decades → P20Y
  a fortnight → P2W
  2-day → P2D
  48 hrs → PT48H
  a thirty-second → PT30S
  five-year-old → P5Y
  the past six months → P6M
  the next couple of weeks → P2W
  a dozen years → P12Y
  1.5 days → P1.5D
  half an hour → PT30M
  an hour and a half → PT1H30M
  two and a half years → P2Y6M
  2½ hours → PT2H30M
  three quarters of an hour → PT45M
  2 years, 3 months and 5 days → P2Y3M5D
  1 day 6 hours → P1DT6H
  1h30min → PT1H30M
  several weeks → PXW
  a few minutes → PTXM
  hundreds of years → PXY
  3-4 days → PXD
  more than four hours → PT4H MORE_THAN
  at least 30 days → P30D EQUAL_OR_MORE
  a month or so → P1M APPROX
  ten long weeks of rehearsals → P10W
  1990-1995 → P6Y
  Oct 24-26 → P3D`,
);

kind(
  "sets",
  "SET",
  `
  daily → P1D
  every other week → P2W EVERY
  every 15 minutes → PT15M EVERY
  quarterly → P3M EVERY
  three times a year → P1Y 3X
  twice weekly → P1W 2X
  once every two years → P2Y EVERY 1X
  every Monday → XXXX-WXX-1 EVERY
  the first Monday of every month → P1M EVERY 1X
  Sundays → XXXX-WXX-7
  Friday nights → XXXX-WXX-5TNI
  each morning → XXXX-XX-XXTMO EVERY
  every Tuesday at 9 am → XXXX-WXX-2T09:00 EVERY
  every day at noon → XXXX-XX-XXT12:00 EVERY
  every summer → XXXX-SU EVERY
  every March 3 → XXXX-03-03 EVERY
  five days a week → P1W 5D
  It costs $3 million [a year]. → P1Y`,
);

kind(
  "dosing",
  "SET",
  `
  q4h → PT4H EVERY
  q 12 hrs → PT12H EVERY
  q.6.h. → PT6H EVERY
  Q2W → P2W EVERY
  q6 → PT6H EVERY
  q15min → PT15M EVERY
  q4-6h → PTXH EVERY
  q8h prn → PT8H EVERY
  b.i.d. → P1D 2X
  TDS → P1D 3X
  qid → P1D 4X
  qod → P2D EVERY
  qhs → XXXX-XX-XXTNI EVERY
  qAM → XXXX-XX-XXTMO EVERY
  3x/day → P1D 3X
  6-hourly → PT6H
  x 2 → 2X 2X`,
  { domain: "clinical" },
);

kind(
  "clinical durations",
  "DURATION",
  `
  x 10 d → P10D
  32 weeks' gestation → P32W
  32+4 weeks → P32W4D
  32w4d → P32W4D
  36 2/7 weeks → P36W2D
  the 25th gestational week → P25W
  6/52 → P6W
  Unwell for [3/7]. → P3D
  3 weeks after chemotherapy → P3W`,
  { domain: "clinical" },
);

kind(
  "what is no date, or is not understood",
  undefined,
  `
  February 30 → -
  30 February 2021 → -
  2021-02-29 → -
  2021-13-01 → -
  31/04/2021 → -
  13/13/2021 → -
  June 32 → -
  2021-W53 → -
  the fifth Monday of February 2021 → -
  25:61 → -
  24:30 → -
  12:60 → -
  13 am → -
  2021-11-04T25:61:00 → -
  March 3 at 25:61 → -
  120/80 → -
  not Tuesday → -
  March next week → -
  Monday or Tuesday → -
  99999999999 days ago → -
  the harvest → -`,
);
