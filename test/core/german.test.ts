import { join } from "node:path";
import { expect, test } from "vitest";
import { tag } from "../../src/index.js";
import { compileFolder } from "../../src/languages/source.js";
import { ROOT } from "../support/environment.js";

const { examples } = compileFolder(join(ROOT, "languages/de"));
const valuesIn = (text, options) =>
  tag(text, { language: "de", dct: "2024-05-15", ...options }).map(({ value }) => value);

const SPELLED_OUT = { ä: "ae", ö: "oe", ü: "ue", Ä: "Ae", Ö: "Oe", Ü: "Ue", ß: "ss" };

test.each([
  ["ae, oe, ue and ss", (text) => text.replace(/[äöüÄÖÜß]/g, (letter) => SPELLED_OUT[letter])],
  ["capitals", (text) => text.toUpperCase()],
])("German examples have the same values with %s", (_, retyped) => {
  const differing = examples.filter(({ text, dct, domain, spans }) => {
    const expected = spans.map(({ value }) => (value === "-" ? undefined : value));
    return spans.length > 0 && valuesIn(retyped(text), { dct, domain }).join() !== expected.join();
  });
  expect(differing.map(({ text }) => text)).toEqual([]);
});

test.each([
  ["de", "Nationalfeiertag 2024", "2024-10-03"],
  ["de-DE", "Vatertag 2024", "2024-05-09"],
  ["de-AT", "Nationalfeiertag 2024", "2024-10-26"],
  ["de-AT", "Vatertag 2024", "2024-06-09"],
  ["de-CH", "Nationalfeiertag 2024", "2024-08-01"],
  ["de-CH", "Auffahrt 2024", "2024-05-09"],
  ["de-CH", "Bettag 2024", "2024-09-15"],
])("%s: %s", (language, text, value) => {
  expect(valuesIn(text, { language })).toEqual([value]);
});

test("prefer chooses a side, unless a German verb says otherwise", () => {
  expect(valuesIn("Zahnarzt am 3. März", { prefer: "future" })).toEqual(["2025-03-03"]);
  expect(valuesIn("Zahnarzt am Freitag", { prefer: "past" })).toEqual(["2024-05-10"]);
  expect(valuesIn("Ich habe am Freitag gekocht.", { prefer: "future" })).toEqual(["2024-05-10"]);
});
