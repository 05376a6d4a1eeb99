import fc from "fast-check";
import { DateTime } from "luxon";
import { afterEach, describe, expect, test, vi } from "vitest";
import { normalize, tag } from "../../src/index.js";
import * as core from "../../src/library/portable.js";

const check = (numRuns, ...rest) => fc.assert(fc.property(...rest), { seed: 1905, numRuns });
const iso = (time) => time.toFormat("yyyy-MM-dd'T'HH:mm:ssZZ");
const NEW_YORK = { timeZone: "America/New_York" };

/** Among them: changes at midnight, of half an hour and of two hours, and offsets that are no whole hours. */
const ZONES =
  `America/New_York America/Los_Angeles America/St_Johns America/Sao_Paulo America/Havana America/Santiago Europe/London
  Europe/Berlin Africa/Casablanca Asia/Tehran Asia/Kathmandu Australia/Lord_Howe Pacific/Chatham Antarctica/Troll`.split(
    /\s+/,
  );

/** The first change of offset in the half year after an instant, or else the end of that half year. */
function nextChange(from) {
  let [low, high] = [from, from.plus({ hours: 4400 })];
  while (high - low > 60_000) {
    const middle = low.plus({ minutes: Math.floor((high - low) / 120_000) });
    if (middle.offset === from.offset) low = middle;
    else high = middle;
  }
  return high;
}

/** Instants within a day or so of a change, most of them within two hours. */
const instants = fc
  .tuple(
    fc.constantFrom(...ZONES),
    fc.integer({ min: 1990, max: 2037 }),
    fc.constantFrom(1, 7),
    fc.oneof(fc.integer({ min: -120, max: 120 }), fc.integer({ min: -1800, max: 1800 })),
  )
  .map(([zone, year, month, minutes]) => nextChange(DateTime.fromObject({ year, month }, { zone })).plus({ minutes }));

/** luxon's own choice between two readings depends on the season in which it runs. */
const firstOf = (fields, zone) => DateTime.min(...DateTime.fromObject(fields, { zone }).getPossibleOffsets());

describe("instants agree with luxon", () => {
  test("for hours and minutes from a Date", () => {
    check(
      300,
      instants,
      fc.integer({ min: -200, max: 200 }),
      fc.constantFrom("minutes", "hours"),
      (now, count, unit) => {
        const words = `${Math.abs(count)} ${unit} ${count < 0 ? "ago" : "from now"}`;
        const then = now.plus({ [unit]: count });
        expect(normalize(words, { dct: now.toJSDate(), timeZone: now.zoneName })).toMatchObject({
          value: then.toFormat("yyyy-MM-dd'T'HH:mm"),
          earliest: iso(then),
          latest: iso(then.plus({ seconds: 59 })),
        });
      },
    );
  });

  test("for a day, from a creation time in UTC", () => {
    check(300, instants, (now) => {
      const startOf = ({ year, month, day }) => firstOf({ year, month, day }, now.zoneName);
      const next = DateTime.utc(now.year, now.month, now.day).plus({ days: 1 });
      expect(normalize("today", { dct: now.toUTC().toISO(), timeZone: now.zoneName })).toMatchObject({
        value: now.toISODate(),
        earliest: iso(startOf(now)),
        latest: iso(startOf(next).minus({ seconds: 1 })),
      });
    });
  });

  test("for a time on the clock, even one that is skipped or shown twice", () => {
    const kinds = new Set();
    check(400, instants, fc.integer({ min: 0, max: 60 }), (near, minutes) => {
      const clock = near.setZone("utc", { keepLocalTime: true }).plus({ minutes });
      const expected = firstOf(clock.toObject(), near.zoneName);
      kinds.add(expected.hour === clock.hour ? expected.getPossibleOffsets().length : 0);
      const value = clock.toFormat("yyyy-MM-dd'T'HH:mm");
      expect(normalize(value, { timeZone: near.zoneName })).toMatchObject({ value, earliest: iso(expected) });
    });
    expect([...kinds].sort()).toEqual([0, 1, 2]);
  });
});

test.each([
  ["2:30 am on March 10, 2024", NEW_YORK, "2024-03-10T03:30:00-04:00"],
  ["1:30 am on November 3, 2024", NEW_YORK, "2024-11-03T01:30:00-04:00"],
  ["2 hours after 1 am on March 10, 2024", NEW_YORK, "2024-03-10T04:00:00-04:00"],
  ["3 pm GMT on July 1, 2024", NEW_YORK, "2024-07-01T15:00:00+00:00"],
  ["3 pm IST on July 1, 2024", NEW_YORK, "2024-07-01T15:00:00"],
  ["1850", NEW_YORK, "1850-01-01T00:00:00-04:56"],
  ["30 December 2011", { timeZone: "Pacific/Apia" }, undefined],
  ["1 May 2024", { timeZone: "utc" }, "2024-05-01T00:00:00+00:00"],
  ["1 May 2024", { timeZone: "+05:30" }, "2024-05-01T00:00:00+05:30"],
  ["tomorrow", { dct: "2024-03-09T23:30-0800" }, "2024-03-10T00:00:00-08:00"],
  ["tomorrow", { dct: "2024-03-09T23:30-08:00", ...NEW_YORK }, "2024-03-10T00:00:00-08:00"],
  ["next week", { dct: "2024-03-09T23:30-05:00", ...NEW_YORK }, "2024-03-11T00:00:00-04:00"],
  ["tomorrow", { dct: "2024-03-10T03:00Z", ...NEW_YORK }, "2024-03-10T00:00:00-05:00"],
  ["tomorrow", { dct: "2024-03-10", ...NEW_YORK }, "2024-03-11T00:00:00-04:00"],
  ["tomorrow", { dct: "2024-03-10T03:00" }, "2024-03-11T00:00:00"],
])("%s with %j starts at %s", (words, options, earliest) => {
  expect(normalize(words, options).earliest).toBe(earliest);
  expect(core.normalize(words, options).earliest).toBe(earliest);
});

test.each([
  ["21:30 GMT yesterday", "2024-05-09T21:30Z"],
  ["3 pm ET on July 1, 2024", "2024-07-01T15:00-04:00"],
  ["3 pm ET on January 5, 2024", "2024-01-05T15:00-05:00"],
  ["2:30 am ET on March 10, 2024", "2024-03-10T02:30-05:00"],
  ["2024-05-14T08:15:30+05:30", "2024-05-14T08:15:30+05:30"],
  ["3 pm IST", "2024-05-10T15:00"],
  ["3 pm", "2024-05-10T15:00"],
  ["two hours ago", "2024-05-10T07:00"],
])("zoneInValue writes %s as %s", (words, value) => {
  expect(normalize(words, { dct: "2024-05-10T09:00", zoneInValue: true, ...NEW_YORK }).value).toBe(value);
});

test.each([
  ["America/New_Yrok", "America/New_York"],
  ["New York", "America/New_York"],
  ["Europe/Sydney", "Australia/Sydney"],
  ["Asia/Kolkatta", "Asia/Kolkata"],
  ["BST", "Europe/London"],
  ["EST", "America/New_York"],
])("the zone %s is refused for %s, before any text is read", (timeZone, meant) => {
  for (const run of [tag, core.tag]) expect(() => run("", { timeZone })).toThrow(`Did you mean "${meant}"?`);
});

test("other bad zones and dates are refused", () => {
  for (const timeZone of ["", "+25:00", "Nowhere/Atall"])
    expect(() => tag("", { timeZone })).toThrow(/unknown time zone/);
  expect(() => tag("", { timeZone: 2 })).toThrow(/must be a string/);
  expect(() => tag("", { dct: new Date(0) })).toThrow(/Give "timeZone"/);
  expect(() => tag("", { dct: new Date(Number.NaN), ...NEW_YORK })).toThrow(/invalid/);
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test("today is the zone's own day", () => {
  vi.useFakeTimers({ now: Date.parse("2024-05-10T23:30Z"), toFake: ["Date"] });
  const today = (timeZone) => normalize("today", { dct: "today", timeZone }).value;
  expect(["Asia/Tokyo", "America/Denver"].map(today)).toEqual(["2024-05-11", "2024-05-10"]);
});

test("only a zone's name needs Intl", () => {
  const made = vi.spyOn(Intl, "DateTimeFormat");
  for (const options of [{}, { timeZone: "UTC" }, { dct: "2024-05-10T09:00+02:00" }])
    expect(tag("We left three hours ago.", { dct: "2024-05-10T09:00", ...options })[0].earliest).toMatch(/T06:00/);
  expect(made).not.toHaveBeenCalled();
});
