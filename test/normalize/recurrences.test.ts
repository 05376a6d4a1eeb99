import { join } from "node:path";
import fc from "fast-check";
import { DateTime } from "luxon";
import rrule from "rrule";
import { describe, expect, test } from "vitest";
import { bracedText, failureOf } from "../../src/core/pack/examples.js";
import { normalize, readCorpus, tag } from "../../src/index.js";
import { scratch, timex } from "../support/environment.js";

const check = (numRuns, ...rest) => fc.assert(fc.property(...rest), { seed: 5545, numRuns });
const NAMES = ["", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const weekdays = fc.integer({ min: 1, max: 7 });
const starts = fc.nat(3000).map((days) => DateTime.utc(2020, 1, 1, { locale: "en-US" }).plus({ days }));
const stamp = (time) => time.toISO().slice(0, 16);
const listed = (words) => (words.length === 1 ? words[0] : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`);
const daysFrom = (start, length) => Array.from({ length }, (_, days) => start.plus({ days }));

/** What the rrule package makes of the one rule in a sentence, in so many days from a start. */
function expanded(words, start, days, options) {
  const spans = tag(`It will run ${words}.`, { dct: start.toISODate(), domain: "social", ...options });
  const rules = [...new Set(spans.flatMap((span) => span.rrule ?? []))];
  expect(rules, words).toHaveLength(1);
  return new rrule.RRule({ ...rrule.RRule.parseString(rules[0]), dtstart: start.toJSDate() })
    .between(start.toJSDate(), start.plus({ days, seconds: -1 }).toJSDate(), true)
    .map((date) => date.toISOString().slice(0, 16));
}

describe("a rule expands to the days that are meant", () => {
  test("for lists of weekdays, in every week or every few, at a time", () => {
    const days = fc.uniqueArray(weekdays, { minLength: 1, maxLength: 3 });
    const clock = fc.record({ hour: fc.nat(23), minute: fc.constantFrom(0, 15, 30) });
    check(80, starts, days, fc.integer({ min: 1, max: 4 }), clock, (start, chosen, weeks, time) => {
      const names = listed(chosen.map((day) => NAMES[day]));
      const words = `${weeks === 1 ? "every" : `every ${weeks} weeks on`} ${names} at ${start.set(time).toFormat("h:mm a")}`;
      const inWeek = (day) => day.startOf("week").diff(start.startOf("week"), "weeks").weeks % weeks === 0;
      const meant = daysFrom(start, 70).filter((day) => chosen.includes(day.weekday) && inWeek(day));
      expect(expanded(words, start, 70)).toEqual(meant.map((day) => stamp(day.set(time))));
    });
  });

  test("for stretches of weekdays and exceptions", () => {
    check(60, starts, weekdays, fc.integer({ min: 1, max: 5 }), (start, first, more) => {
      const last = ((first + more - 1) % 7) + 1;
      const days = (keeps) => daysFrom(start, 21).filter(keeps).map(stamp);
      expect(expanded(`every ${NAMES[first]} through ${NAMES[last]}`, start, 21)).toEqual(
        days(({ weekday }) => (weekday - first + 7) % 7 <= more),
      );
      expect(expanded(`every day except ${NAMES[first]}`, start, 21)).toEqual(days(({ weekday }) => weekday !== first));
      expect(expanded("every weekday", start, 21)).toEqual(days(({ weekday }) => weekday <= 5));
      expect(expanded("MWF", start, 21)).toEqual(days(({ weekday }) => [1, 3, 5].includes(weekday)));
    });
  });

  test("for a day by its place in a month, quarter or year", () => {
    const places = fc.constantFrom(["first", 0], ["second", 1], ["third", 2], ["fourth", 3], ["last", -1]);
    const kinds = fc.oneof(
      weekdays.map((day) => [NAMES[day], [day]]),
      fc.constantFrom(["business day", [1, 2, 3, 4, 5]], ["day", [1, 2, 3, 4, 5, 6, 7]]),
    );
    check(
      60,
      starts,
      places,
      kinds,
      fc.constantFrom("month", "quarter", "year"),
      (day, [place, index], [name, kept], unit) => {
        const start = day.startOf(unit);
        const wholes = [0, 1, 2].map((count) => start.plus({ [unit]: count }));
        const lengthOf = (from, count) => from.plus({ [unit]: count }).diff(from, "days").days;
        const meant = wholes.map((whole) =>
          daysFrom(whole, lengthOf(whole, 1))
            .filter(({ weekday }) => kept.includes(weekday))
            .at(index),
        );
        expect(expanded(`on the ${place} ${name} of every ${unit}`, start, lengthOf(start, 3))).toEqual(
          meant.map(stamp),
        );
      },
    );
  });

  test("for any two times of day, for a length or until a date", () => {
    const times = fc.uniqueArray(fc.nat(95), { minLength: 2, maxLength: 2 });
    check(60, starts, times, fc.integer({ min: 2, max: 20 }), fc.boolean(), (start, quarters, length, counted) => {
      const at = (day) => quarters.toSorted((a, b) => a - b).map((quarter) => day.plus({ minutes: 15 * quarter }));
      const end = counted ? `for ${length} days` : `until ${start.plus({ days: length - 1 }).toFormat("MMMM d, yyyy")}`;
      const words = `twice daily at ${listed(at(start).map((time) => time.toFormat("h:mm a")))} ${end}`;
      expect(expanded(words, start, 40)).toEqual(daysFrom(start, length).flatMap(at).map(stamp));
    });
  });

  test("for doses", () => {
    check(40, starts, fc.constantFrom(2, 4, 6, 8, 12), fc.integer({ min: 2, max: 10 }), (start, hours, days) => {
      const meant = Array.from({ length: (24 * days) / hours }, (_, dose) =>
        stamp(start.plus({ hours: dose * hours })),
      );
      expect(expanded(`q${hours}h x ${days} days`, start, 30, { domain: "clinical" })).toEqual(meant);
    });
  });
});

test("in a zone, a rule ends in UTC and a range may change its offset", () => {
  const options = { dct: "2024-03-09", timeZone: "America/New_York", domain: "social" };
  expect(tag("It will run every Monday until June 30.", options)[0].rrule).toMatch(/UNTIL=20240701T035959Z$/);
  const range = { start: "2024-03-09T22:00:00-05:00", end: "2024-03-10T06:00:00-04:00" };
  expect(tag("My shift is 10pm to 6am.", options).map((span) => span.range)).toEqual([range, range]);
});

test.each([
  ["every second Friday", "FREQ=WEEKLY;INTERVAL=2;BYDAY=FR"],
  ["every Monday at 9 am", "FREQ=WEEKLY;BYDAY=MO;BYHOUR=9;BYMINUTE=0"],
  ["every weekday at 9 am", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR;BYHOUR=9;BYMINUTE=0"],
  ["weekly on Friday", "FREQ=WEEKLY;BYDAY=FR"],
  ["the first Monday of every month at noon", "FREQ=MONTHLY;BYDAY=1MO;BYHOUR=12;BYMINUTE=0"],
  ["the first week of every month", undefined],
  ["monthly on Friday", undefined],
  ["per day", undefined],
])("the single span %s has the rule %s", (words, rule) => {
  const { type, rrule } = normalize(words, { dct: "2024-05-15" });
  expect([type, rrule]).toEqual(["SET", rule]);
});

test("a span whose tagger gave another value gets no rule or range", () => {
  const spans = [
    { start: 0, end: 5, value: "P1W" },
    { start: 7, end: 11, value: "1980" },
    { start: 12, end: 16 },
  ];
  const found = normalize({ id: "a", text: "daily; 1990-1995", spans }).spans;
  expect(found.map(({ rrule, range }) => rrule ?? range)).toEqual([undefined, undefined, undefined]);
});

test("a list without end is cut, and still has values", () => {
  const spans = tag(`every Monday${", Friday".repeat(3000)}`, { dct: "2024-05-15" });
  expect(spans.filter(({ value }) => value !== undefined)).toHaveLength(3001);
});

test("JSON Lines, CSV and the table hold the fields, even beside a kept column of the same name", async () => {
  const text = "Come 3-5pm. We open MWF. It takes 7-10 days. I will call in two weeks.";
  const cwd = scratch({ "n.jsonl": JSON.stringify({ id: "n", text, minimum: "40 kg" }) });
  const flags = ["tag", "n.jsonl", "--dct", "2024-05-15", "--time-zone", "Europe/Berlin", "--keep-columns", "minimum"];
  const expected = tag(text, { dct: "2024-05-15", timeZone: "Europe/Berlin" }).map(({ text: _, ...span }) => span);
  expect(["range", "rrule", "minimum", "exact"].filter((name) => !expected.some((span) => span[name]))).toEqual([]);
  for (const out of ["out.jsonl", "out.csv"]) {
    expect(timex([...flags, "--out", out], { cwd }).status).toBe(0);
    const [{ spans, kept }] = (await readCorpus(join(cwd, out), { keepColumns: ["minimum"] })).documents;
    expect([spans, kept]).toEqual([expected, { minimum: "40 kg" }]);
  }
  expect(timex(flags, { cwd }).stdout).toMatch(/17:00:00\+02:00.*BYDAY=MO,WE,FR.*P7D to P10D.*2024-05-29/s);
});

test("an example can state a span's other fields", () => {
  const failure = (marked) => {
    const example = bracedText(marked);
    return failureOf(example, tag(example.text));
  };
  expect(failure("Take it {daily=P1D | type: SET | rrule: FREQ=DAILY | range: -}.")).toBeUndefined();
  expect(failure("Take it {daily | rrule: -}.")).toBe("expected {daily} to have the rrule -, but found FREQ=DAILY");
  expect(() => failure("{daily | rule: x}")).toThrow(/Did you mean "rrule"/);
});
