import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { isWellFormedValue } from "../../src/analysis/values.js";
import { normalize } from "../../src/index.js";
import { ROOT } from "../support/environment.js";

const check = (numRuns, ...rest) => fc.assert(fc.property(...rest), { seed: 490, numRuns });
const utc = (...fields) => DateTime.utc(...fields, { locale: "en-US" });
const years = fc.integer({ min: 1600, max: 2400 });

/** Most days lie within a few of a month's end, where leap days and week 53 are. */
const days = fc.oneof(
  fc.tuple(years, fc.integer({ min: 0, max: 365 })).map(([year, days]) => utc(year, 1, 1).plus({ days })),
  fc
    .tuple(years, fc.constantFrom(1, 2, 3, 6), fc.integer({ min: -4, max: 3 }))
    .map(([year, month, days]) => utc(year, month, 1).plus({ days })),
);

const suffix = (day) =>
  ({ one: "st", two: "nd", few: "rd" })[new Intl.PluralRules("en", { type: "ordinal" }).select(day)] ?? "th";

test.each([
  "yyyy-MM-dd",
  "yyyy/M/d",
  "yyyy.MM.dd",
  "M/d/yyyy",
  "MM-dd-yyyy",
  "d.M.yyyy",
  "kkkk-'W'WW-c",
  "MMMM d, yyyy",
  "MMM. d yyyy",
  "d MMMM yyyy",
  "dd-MMM-yyyy",
  "ddMMMyyyy",
  "yyyy MMM d",
  "cccc, MMMM d'~', yyyy",
  "ccc d MMM yyyy",
  "'the' d'~' 'of' MMMM yyyy",
])("any date written as %s reads back", (form) => {
  check(200, days, (day) => {
    expect(normalize(day.toFormat(form).replace("~", suffix(day.day))).value).toBe(day.toISODate());
  });
});

test("day-first, compact and two-digit forms read back", () => {
  check(300, days, (day) => {
    const value = day.toISODate();
    expect(normalize(day.toFormat("d/M/yyyy"), { dayFirst: true }).value).toBe(value);
    expect(normalize(day.toFormat("M/d/yy"), { dct: day.plus({ years: 30 }).toISODate() }).value).toBe(value);
    if (day.year >= 1800 && day.year < 2200) expect(normalize(day.toFormat("yyyyMMdd")).value).toBe(value);
  });
});

test.each(["yyyy-MM-dd'T'HH:mm:ssZZ", "ccc, dd MMM yyyy HH:mm:ss ZZZ", "h:mm:ss a 'UTC'ZZ 'on' MMMM d, yyyy"])(
  "any time written as %s is the same instant",
  (form) => {
    check(200, days, fc.nat(86_399), fc.constantFrom("UTC", "UTC-7", "UTC+5:30"), (day, seconds, zone) => {
      const time = day.plus({ seconds }).setZone(zone);
      const { value, earliest } = normalize(time.toFormat(form));
      expect([value, Date.parse(earliest)]).toEqual([time.toFormat("yyyy-MM-dd'T'HH:mm:ss"), time.toMillis()]);
    });
  },
);

test.each([
  ["day", "yyyy-MM-dd"],
  ["week", "kkkk-'W'WW"],
  ["month", "yyyy-MM"],
  ["quarter", "yyyy-'Q'q"],
  ["year", "yyyy"],
])("offsets by the %s agree with luxon", (unit, form) => {
  check(300, days, fc.integer({ min: -400, max: 400 }), (day, count) => {
    const expected = day.plus({ [unit]: count });
    const found = normalize(`${Math.abs(count)} ${unit}s ${count < 0 ? "ago" : "from now"}`, { dct: day.toISODate() });
    const bounds = [expected.startOf(unit), expected.endOf(unit)].map((end) => end.toISO().slice(0, 19));
    expect([found.value, found.earliest, found.latest]).toEqual([expected.toFormat(form), ...bounds]);
    const exact = normalize(`${Math.abs(count)} ${unit}s ${count < 0 ? "before" : "after"} ${day.toISODate()}`);
    expect(exact.value).toBe(expected.toISODate());
  });
});

test("last and next weekdays are the nearest on each side", () => {
  check(300, days, fc.integer({ min: 1, max: 7 }), (day, gap) => {
    for (const [word, other] of [
      ["last", day.minus({ days: gap })],
      ["next", day.plus({ days: gap })],
    ]) {
      expect(normalize(`${word} ${other.toFormat("cccc")}`, { dct: day.toISODate() }).value).toBe(other.toISODate());
    }
  });
});

test("a day or time that does not exist has no value", () => {
  check(500, years, fc.integer({ min: 1, max: 12 }), fc.integer({ min: 28, max: 39 }), (year, month, day) => {
    const expected = utc(year, month, day).toISODate() ?? undefined;
    for (const text of [
      `${year}-${month}-${day}`,
      `${day}/${month}/${year}`,
      `${utc(year, month).monthLong} ${day}, ${year}`,
    ]) {
      expect(normalize(text, { dct: "2023-06-14" }).value).toBe(expected);
    }
  });
  check(200, fc.integer({ min: 0, max: 99 }), fc.integer({ min: 10, max: 99 }), (hour, minute) => {
    expect(normalize(`${hour}:${minute}`).value === undefined).toBe(hour > 23 || minute > 59);
  });
});

const WORDS =
  `the a of in at to and or - last next this every early end about before after ago later from half first 3rd 0 1 2 12 31 99
  1999 0730 2.5 1/2 3/4/21 10:30 pm GMT BC day days week weeks weekend month quarter year decade century hours Monday May summer
  winter night Easter Christmas today now twice daily few twenty hundred fiscal POD surgery working long time period zebra`.split(
    /\s+/,
  );

test("any jumble of time words gives a well-formed value or none", () => {
  const jumbles = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 5 });
  check(
    15_000,
    jumbles,
    fc.constantFrom("2023-06-14", undefined),
    fc.constantFrom("news", "narrative", "clinical"),
    (words, dct, domain) => {
      const { value, freq, earliest, latest } = normalize(words.join(" "), { dct, domain, explain: true });
      if (value !== undefined && value !== freq && !/^PXX$/.test(value))
        expect(isWellFormedValue(value), value).toBe(true);
      if (earliest && latest) expect(Date.parse(latest) - Date.parse(earliest)).toBeGreaterThanOrEqual(0);
    },
  );
});

test.each([
  ["digits", "9".repeat(2e6)],
  ["a huge offset", `${"9".repeat(300)} days ago`],
  ["modifiers", `${"about the end of ".repeat(1e5)}May`],
  ["offsets", `${"the day after ".repeat(1e5)}tomorrow`],
])("%s without end have no value", (_name, text) => {
  expect(normalize(text, { dct: "2023-06-14" }).value).toBeUndefined();
});

test("results do not change with the machine's time zone or locale", () => {
  const texts = [
    "yesterday",
    "3 hours ago",
    "1:30 am ET on 12 March 2023",
    "04/03/2021",
    "FRIDAY",
    "Passover 2020",
    "this week",
  ];
  const OPTIONS = [{ dct: "2023-03-26T02:30" }, { dct: "2023-03-26T02:30Z", timeZone: "Europe/London" }];
  const results = (run) => texts.map((text) => OPTIONS.map((options) => run(text, options)));
  const script = `import { normalize } from "${pathToFileURL(join(ROOT, "dist/library/normalize.js"))}";
    console.log(JSON.stringify(${JSON.stringify(texts)}.map((text) => ${JSON.stringify(OPTIONS)}.map((options) => normalize(text, options)))));`;
  for (const [TZ, LC_ALL] of [
    ["Pacific/Kiritimati", "tr_TR.UTF-8"],
    ["Europe/Berlin", "ar_EG.UTF-8"],
  ]) {
    const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      env: { TZ, LC_ALL },
      encoding: "utf8",
    });
    expect(JSON.parse(stdout)).toEqual(results(normalize));
  }
});
