import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, loadModel, normalize, runExperiment, tag } from "../../src/index.js";
import { ROOT, scratch, timex } from "../support/environment.js";

const DCT = "2024-05-10";
const HOLIDAYS = join(ROOT, "test/fixtures/cases/holidays.txt");
const RULES = `# Ours
yest = yesterday                 # a phrase means another
go-live = 2021-09-01
Founders' Day | FD = 12 March
<number> sleeps = <number> days
never: day room
never: May
nxt2 = next
janvier = January
EOB = 5 pm today
今日 = today
always: the morning of admission
<weekday>: lundi => weekday(1)
sure, chemotherapy cycles: <number> cycles => length(product(<number>, 3), week)
sure, ward round: round << #small => bareHour(#small)
never, beds: bay << #year
`;

const shown = (spans) => spans.map(({ text, value }) => `${text}=${value}`).join("; ");
const found = (text, options) => shown(tag(text, { dct: DCT, rules: RULES, ...options }));

test.each([
  ["Seen yest, and Yest evening.", "yest=2024-05-09; Yest evening=2024-05-09TEV"],
  ["It broke at go live.", "go live=2021-09-01"],
  ["We met on Founders’ Day 2020 and will meet next FD.", "Founders’ Day 2020=2020-03-12; next FD=2025-03-12"],
  ["Close the fd.", ""],
  ["Only three sleeps to go; it began 2 sleeps ago.", "three sleeps=P3D; 2 sleeps ago=2024-05-08"],
  ["He sleeps well.", ""],
  ["She sat in the day room on Monday.", "Monday=2024-05-06"],
  ["It opened in May, on 3 May 2020.", "3 May 2020=2020-05-03"],
  ["Back nxt2 week.", "nxt2 week=2024-W20"],
  ["Born 3 janvier 2020.", "3 janvier 2020=2020-01-03"],
  ["Send it by EOB.", "EOB=2024-05-10T17:00"],
  ["会議は今日です", "今日=2024-05-10"],
  ["We leave next lundi.", "next lundi=2024-05-13"],
  ["She had 4 cycles.", "4 cycles=P12W"],
  ["Ward round 9, bed 9.", "9=2024-05-10T09:00"],
  ["Moved to bay 2019 in 2020.", "2020=2020"],
])("%s", (text, expected) => {
  expect(found(text)).toBe(expected);
});

test("a phrase that is always tagged keeps its own meaning", () => {
  const text = "Admitted 2024-05-01. He fell on the morning of admission.";
  expect(found(text, { domain: "clinical" })).toContain("the morning of admission=2024-05-01TMO");
});

test("rules change nothing else, and their spans are certain", () => {
  const text = "Profit rose last quarter, and for two years before that. Results came yest.";
  const [plain, own] = [tag(text, { dct: DCT }), tag(text, { dct: DCT, rules: RULES, explain: true })];
  expect(own.slice(0, -1)).toMatchObject(plain);
  expect(own.at(-1).confidence).toBe(1);
  expect(own.at(-1).explanation[0]).toBe('your rules: read as "yesterday"');
});

test("rules apply to any tagger, and give values to given spans without adding any", () => {
  const text = "Seen yest in the day room.";
  const released = loadModel(join(ROOT, "test/fixtures/stored/1/default.model"));
  expect(found(text, { tagger: "syntime" })).toBe("yest=2024-05-09");
  expect(found(text, { model: released })).toBe("yest=2024-05-09");
  expect(found(text, { normalize: false })).toBe("yest=undefined");
  expect(normalize("two weeks after go-live", { rules: RULES }).value).toBe("2021-09-15");
  expect(normalize({ id: "a", text, spans: [] }, { rules: RULES }).spans).toEqual([]);
});

test("the names of a holidays file are found, but not by a released model", () => {
  const text = "After go-live we will hold Sports Day, and we will mark FD.";
  const expected = "go-live=2021-09-01; Sports Day=2024-06-07; FD=2025-03-12";
  const options = { rules: undefined, holidays: HOLIDAYS };
  expect(found(text, options)).toBe(expected);
  expect(found(text, { ...options, tagger: "default" })).toBe(expected);
  expect(found(text, { ...options, model: loadModel("default") })).toBe(expected);
  expect(found(text, { rules: HOLIDAYS })).toBe(expected);
  const model = loadModel(join(ROOT, "test/fixtures/stored/1/default.model"));
  expect(tag(text, { model, holidays: HOLIDAYS, normalize: false })).toEqual(tag(text, { model, normalize: false }));
  const { stdout } = timex(["tag", "--text", text, "--dct", DCT, "--holidays", HOLIDAYS, "--format", "jsonl"]);
  expect(JSON.parse(stdout).spans.map(({ value }) => value)).toEqual(["2021-09-01", "2024-06-07", "2025-03-12"]);
});

test("--rules and the spec key read a file, in the encodings that people save", async () => {
  const windows = Buffer.from(`\ufeff${RULES.replaceAll("\n", "\r\n").replace("yest =", "yest\u00a0=")}`, "utf16le");
  const gold = { text: "Seen yest.", dct: DCT, spans: [{ start: 5, end: 9, value: "2024-05-09" }] };
  const spec = "test: gold.jsonl\nsystems: [default]\nresamples: 0\nrules: ward.rules";
  const cwd = scratch({ "ward.rules": windows, "gold.jsonl": JSON.stringify(gold), "spec.yaml": spec });
  expect(timex(["tag", "gold.jsonl", "--rules", "ward.rules"], { cwd }).stdout).toContain("2024-05-09");
  const [row] = (await runExperiment(join(cwd, "spec.yaml"), { cache: false })).rows;
  expect(row).toMatchObject({ counts: { value: 1 }, settings: { rules: { file: "ward.rules" } } });
});

test("timex rules check runs a file's examples", () => {
  const good =
    "yest = yesterday\nexample: Seen {yest=2024-05-09}.\ndct: 2020-01-02\nexample clinical: {yest=2020-01-01}";
  const cwd = scratch({ "good.rules": good, "wrong.rules": `${good}\nexample: Seen yest.`, "bad.rules": "\na = b" });
  const check = (file) => timex(["rules", "check", file], { cwd });
  expect(check("good.rules")).toMatchObject({ status: 0, stdout: "good.rules: 2 examples passed.\n" });
  expect(check("wrong.rules")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("wrong.rules:5: expected nothing, but found {yest=2020-01-01}"),
  });
  expect(check("bad.rules")).toMatchObject({ status: 2, stderr: expect.stringContaining("bad.rules:2:") });
  expect(check("no=such.rules")).toMatchObject({ status: 2, stderr: expect.stringContaining("no=such.rules") });
});

test("the manual's lines of a pack's notation load", () => {
  const [, rules] = /```rules\n(<cycles>.*?)```/s.exec(readFileSync(join(ROOT, "docs/rules.md"), "utf8"));
  expect(found("One cycle, from next lundi.", { rules })).toBe("One cycle=P3W; next lundi=2024-05-13");
});

describe("mistakes", () => {
  const doubling = Array.from({ length: 30 }, (_, at) => `<p${at + 1}>: <p${at}> | a <p${at}>`).join("\n");

  test.each([
    ["yest = yesterdy", /:1: "yesterdy" has no meaning: no rule or earlier line knows "yesterdy"/],
    ["a1 = b1\nb1 = a1", /:1: .* has no meaning/],
    ["week = 2 week", /:1: this line is recursive/],
    ["\n<a>: x | <b>\n<b>: <a> y", /:3: <a> is recursive \(<a> → <b> → <a>\)/],
    ["<number>: <number> dozen", /:1: <number> is recursive/],
    ["<number> sleeps = <number> sleeps more", /:1: .*recursive/],
    ["yest =", /:1: "yest" has no meaning/],
    ["yest", /:1: a line needs a name and a date/],
    ["never:", /:1: .*matches nothing/],
    ["nevr: day room", /:1: unknown kind of line "nevr". Did you mean "never"/],
    ["sure: soon? => now", /:1: every part of this pattern is optional/],
    ["sure: a | => now", /:1: .*matches nothing/],
    [`sure: ${"a ".repeat(61)}=> now`, /:1: this matches nothing/],
    ["sure: <number> cycles => month(13)", /:1: this rule matches nothing/],
    ["sure: tea time", /:1: this rule has no meaning/],
    ["sure: <number> cycles", /:1: this rule has no meaning: it gives a number/],
    ["always: tea break", /:1: "tea break" has no meaning/],
    ["<numbr> sleeps = <numbr> days", /:1: no line defines <numbr>. Did you mean <number>/],
    ["<number> sleeps = <hour> days", /:1: the pattern has no <hour>/],
    ["sure: (a b => now", /:1: a bracket is not closed/],
    ["sure: a => lenght(1, day)", /:1: unknown operation "lenght". Did you mean "length"/],
    ["sure: a => length(day, 1)", /:1: value 1 of length\(count, unit\) must be a number, but it is a unit/],
    ["sure: a => length(1)", /:1: length\(count, unit\) cannot take 1/],
    ["sure: a => process.exit(1)", /:1: unknown operation "process.exit"/],
    ["sure: a => constructor(1)", /:1: unknown operation "constructor"/],
    ["sure: #smal => now", /:1: unknown shape "#smal"/],
    ["sure ward=off: a => now", /:1: unknown domain "ward"/],
    ["<weekday>: lundi", /:1: <weekday> gives a time, but this line gives no value/],
    ["x = 30 February", /:1: "30 February" is no real date/],
    ["x = 04/03", /:1: "04\/03" reads two ways/],
    ["\u001b[1myest = yesterday", /:1: this line holds a terminal's colour code/],
    ["example: Seen {yest.", /:1: the braces/],
    ["dct: 2024-02-30", /:1: cannot read the creation time/],
    [`<p0>: a b\n${doubling}\nsure: <p30> => now`, /:32: the patterns are too large/],
  ])("%j", (rules, message) => {
    expect(() => tag("", { rules: `${rules}\n` })).toThrow(message);
  });

  test("a missing file is named", () => {
    expect(() => tag("", { rules: "ward.rules" })).toThrow(/ward\.rules/);
  });

  test("any jumble of the notation loads and tags, or is refused with its line", () => {
    const heads = [
      "sure:",
      "maybe clinical=sure, x:",
      "never:",
      "never, x:",
      "off:",
      "always:",
      "<mine>:",
      "<number>:",
      "",
    ];
    const items =
      `<number> <mine> <date> <unit> #small #year #holiday #event ... a days yest 3 ^May "(" 2day - ( ( ) ) | | ? ! =1 =day
      << >> = { } é 😀 __proto__ <constructor> toString`.split(/\s+/);
    const tails = [
      ...[
        "",
        "",
        "= yesterday",
        "= <number> days",
        "= 3 May",
        "=> now",
        "=> it",
        "=> nothing",
        "=> length(<number>, day)",
      ],
      ...["=> year(it)", "=> clock(some)", "=> nth(some, week, <date>)", "=> decade(0.5)", "=> before(<date>, now)"],
      ...[
        "=> steps(99999999, year)",
        "=> every(now)",
        '=> zone("a/b")',
        '=> feast("easter")',
        "=> times(-1)",
        "=> (",
        "=> week(it",
      ],
    ];
    const line = fc
      .tuple(
        fc.constantFrom(...heads),
        fc.array(fc.constantFrom(...items), { minLength: 1, maxLength: 3 }),
        fc.constantFrom(...tails),
      )
      .map((parts) => parts.flat().join(" "));
    let loaded = 0;
    const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const text = "a 3 days yest (2day) é 😀 3 May 2020 - toString __proto__ Easter a";
      try {
        for (const { start, end, value = "" } of tag(text, { dct: DCT, rules: `${lines.join("\n")}\n` })) {
          expect(start >= 0 && start < end && end <= text.length).toBe(true);
          expect(value).not.toMatch(/NaN|undefined|Infinity|^-/);
        }
        loaded++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^rules:[12]: /);
      }
    });
    fc.assert(property, { seed: 18, numRuns: 1500 });
    expect(loaded).toBeGreaterThan(30);
  });
});

test("100,000 phrases load", () => {
  const kinds = [
    (n) => `code${n} = ${(n % 90) + 1} days ago`,
    (n) => `Fest ${n} = ${(n % 28) + 1} March`,
    (n) => `never: ward ${n}`,
  ];
  const rules = Array.from({ length: 100_000 }, (_, n) => kinds[n % 3](n)).join("\n");
  expect(found("Seen code99999, at Fest 99997 and in ward 2012.", { rules })).toBe(
    "code99999=2024-04-30; Fest 99997=2024-03-10",
  );
});

test("a very ambiguous rule tags a long run of its words", () => {
  const rules = `sure: ${"(la | la la)? ".repeat(28)}la => now\n<number> la = <number> days\n`;
  const spans = tag("la ".repeat(20_000), { rules });
  expect(spans.at(-1).end).toBe(3 * 20_000 - 1);
});

test("a phrase of your own stays your own when the pack has gained one of that name", () => {
  const rules = `<filed>: logged=3 | noted=4
sure, our stamp: stamp <filed> <filed> => length(sum(<filed>, <filed 2>), day)`;
  expect(found("stamp logged noted", { rules })).toBe("stamp logged noted=P7D");
  expect(found("stamp sent noted", { rules })).toBe("");
  expect(found("Invoice sent 30/4.", { rules })).toBe("30/4=2024-04-30");
  expect(found("Invoice logged 30/4.", { rules })).toBe("");
});
