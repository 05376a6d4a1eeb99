import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { OPERATIONS } from "../../src/core/operations/evaluate.js";
import { hasMeaning, itemsUnder, patternsOf, wordsUnder } from "../../src/core/pack/pack.js";
import { sampleOf } from "../../src/core/pack/sample.js";
import { CORE_PHRASES } from "../../src/core/parse/reader.js";
import { tag } from "../../src/index.js";
import { compileFolder } from "../../src/languages/source.js";
import { inventedDocuments } from "../../src/taggers/default/invented.js";
import { ROOT, scratch } from "../support/environment.js";

const FOLDER = join(ROOT, "languages/en");
const { pack, examples } = compileFolder(FOLDER);
const marked = examples.flatMap(({ text, spans }) =>
  spans.flatMap(({ start, end, value }) => (value === undefined ? [] : text.slice(start, end).toLowerCase())),
);

test("no example is training text", () => {
  const training = inventedDocuments()
    .map(({ text }) => text)
    .join("\n");
  expect(examples.filter(({ text }) => training.includes(text))).toEqual([]);
});

describe("holidays", () => {
  const lines = readFileSync(join(FOLDER, "holidays.rules"), "utf8").match(/^[^#\s][^=\n]*(?= =)/gm);
  const holidays = lines.map((line) => line.replaceAll("^", "").split(" | "));

  test("each has an example with a value", () => {
    expect(holidays.length).toBeGreaterThanOrEqual(68);
    expect(
      holidays.filter(([name]) => !marked.some((words) => words.replace(" 2024", "") === name.toLowerCase())),
    ).toEqual([]);
  });

  test("each of a holiday's names is found, with the same value", () => {
    const found = (name) => tag(`We will close on ${name}.`, { dct: "2024-01-01" });
    for (const names of holidays) {
      const [{ value }] = found(names[0]);
      for (const name of names) expect(found(name)).toMatchObject([{ text: name, value }]);
    }
  });
});

test("each word of a dosing form has an example with a value", () => {
  const words = wordsUnder(["<dosing>", "<unclear-dosing>"], pack.phrases).map((word) => word.replaceAll("^", ""));
  const shown = new Set(marked.flatMap((example) => example.split(/\b/)));
  expect(words.length).toBeGreaterThan(40);
  expect(words.filter((word) => !shown.has(word))).toEqual([]);
});

test("text that a rule matches has a value, or a stated reason for having none", () => {
  let seed = 1;
  const pick = (count) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
  const beside = (context) => (context?.negated === false ? sampleOf(context.pattern, pack, pick) : "");
  const spans = pack.rules.filter(hasMeaning).flatMap(({ verdicts, left, pattern, right }) => {
    const domains = Object.keys(verdicts).filter((domain) => verdicts[domain] !== "off");
    return Array.from({ length: domains.length === 0 ? 0 : 20 }, (_, at) => {
      const text = `${beside(left)} ${sampleOf(pattern, pack, pick)} ${beside(right)}`;
      return tag(text, { dct: "2023-06-14", domain: domains[at % domains.length], explain: true });
    }).flat();
  });
  const reasons = spans
    .filter(({ value }) => value === undefined)
    .map(({ text, explanation }) => [text, explanation.at(-1)]);
  expect(spans.length).toBeGreaterThan(3000);
  expect(
    reasons.filter(
      ([, reason]) =>
        !/no such date|side of an operation|anniversary|the note does not date|no likely year|hours or in minutes|nearest weekday/.test(
          reason,
        ),
    ),
  ).toEqual([]);
  // Such as "the ninth Monday of June" and "45 billion years ago".
  expect(reasons.filter(([, reason]) => /no such date/.test(reason)).length / spans.length).toBeLessThan(0.03);
});

test("every phrase and every operation is used", () => {
  const used = itemsUnder([...pack.rules.flatMap(patternsOf), ...CORE_PHRASES, "<glued>"], pack.phrases);
  expect(Object.keys(pack.phrases).filter((name) => !used.has(name))).toEqual([]);
  const rules = readdirSync(join(ROOT, "languages"), { recursive: true })
    .filter((name) => name.endsWith(".rules"))
    .map((name) => readFileSync(join(ROOT, "languages", name), "utf8"))
    .join("\n");
  expect([...OPERATIONS.keys()].filter((name) => !new RegExp(`=>.*\\b${name}\\(`).test(rules))).toEqual([]);
});

test("the manual lists every operation", () => {
  const page = readFileSync(join(ROOT, "docs/rules.md"), "utf8");
  expect([...OPERATIONS.keys()].filter((name) => !page.includes(`\`${name}(`))).toEqual([]);
});

test("a mistake in a pack gets its file and line", () => {
  const settings = readFileSync(join(FOLDER, "language.yaml"), "utf8").replace(/files:.*/s, "files: [days.rules]\n");
  const compiled = (files) => () => compileFolder(scratch({ "language.yaml": settings, "days.rules": "", ...files }));
  expect(compiled({ "days.rules": "\nsure, day: <dya>" })).toThrow(/days\.rules:2: no line defines <dya>/);
  expect(compiled({ "language.yaml": settings.replace("dayFirst", "dayFrist") })).toThrow(
    /language\.yaml:1: .*"dayFirst"/,
  );
});
