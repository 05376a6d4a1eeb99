// What must hold of every registered pack. A new language adds its entry to WRITING.
import { join } from "node:path";
import fc from "fast-check";
import { DateTime } from "luxon";
import { describe, expect, test } from "vitest";
import { failureOf } from "../../src/core/pack/examples.js";
import { tag } from "../../src/index.js";
import { LANGUAGES } from "../../src/languages/registry.js";
import { compileFolder } from "../../src/languages/source.js";
import { ROOT } from "../support/environment.js";

/** Dates in Luxon's notation, whose names come from Intl and not from the pack, and a sentence with its values. */
const WRITING = {
  en: {
    dates: ["MMMM d, yyyy", "cccc, d MMMM yyyy", "d MMM yyyy", "MM/dd/yyyy"],
    sentence: ["Renée left on 3 August 2021, and came back on New Year's Eve 2022.", "2021-08-03", "2022-12-31"],
  },
  de: {
    dates: ["d. MMMM yyyy", "cccc, 'den' d. MMMM yyyy", "d. MMM yyyy", "dd.MM.yyyy"],
    sentence: ["Sie kam am 3. März 2021 und blieb fünf Tage.", "2021-03-03", "P5D"],
  },
  es: {
    dates: ["d 'de' MMMM 'de' yyyy", "cccc, d 'de' MMMM 'del' yyyy", "d MMM yyyy", "dd/MM/yyyy"],
    sentence: ["Llegó el miércoles 3 de marzo de 2021 y se quedó dieciséis días.", "2021-03-03", "P16D"],
  },
  fr: {
    dates: ["d MMMM yyyy", "cccc d MMMM yyyy", "d MMM yyyy", "dd/MM/yyyy"],
    sentence: ["Arrivée le 3 août 2021, elle repart aujourd'hui.", "2021-08-03", "2024-05-10"],
  },
  it: {
    dates: ["d MMMM yyyy", "cccc d MMMM yyyy", "d MMM yyyy", "dd/MM/yyyy"],
    sentence: ["Arrivò lunedì 8 marzo 2021 e riparte quest'anno.", "2021-03-08", "2024"],
  },
  pt: {
    dates: ["d 'de' MMMM 'de' yyyy", "cccc, d 'de' MMMM 'de' yyyy", "d 'de' MMM 'de' yyyy", "dd/MM/yyyy"],
    sentence: ["Chegou na terça-feira, 2 de março de 2021, e ficou três dias.", "2021-03-02", "P3D"],
  },
};

const TYPINGS = {
  "decomposed accents": (text) => text.normalize("NFD"),
  "curly apostrophes": (text) => text.replaceAll("'", "’"),
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00a0"),
  capitals: (text) => text.toUpperCase(),
};

/** The example as it would be typed, with its spans at their new offsets. */
function retyped(example, type) {
  const offset = (at) => type(example.text.slice(0, at)).length;
  const spans = example.spans.map((span) => ({ ...span, start: offset(span.start), end: offset(span.end) }));
  return { ...example, text: type(example.text), spans };
}

const days = fc.integer({ min: 0, max: 146_096 }).map((days) => DateTime.utc(1700, 1, 1).plus({ days }));

describe.each(Object.keys(LANGUAGES))("%s", (language) => {
  const { pack, examples } = compileFolder(join(ROOT, "languages", language));
  const failures = (some) =>
    some.flatMap((example) => {
      const { text, dct, domain } = example;
      const failure = failureOf(example, tag(text, { dct, domain, language }));
      return failure === undefined ? [] : `${text} ${failure}`;
    });

  test("has at least 300 examples, negative ones among them", () => {
    expect(new Set(examples.map(({ text }) => text)).size).toBeGreaterThanOrEqual(300);
    expect(examples.filter(({ spans }) => spans.length === 0).length).toBeGreaterThanOrEqual(15);
  });

  test("passes its examples", () => {
    expect(failures(examples)).toEqual([]);
  });

  test.each([...WRITING[language].dates, "yyyy-MM-dd"])("any date written as %s reads back", (form) => {
    const readsBack = (day) => {
      const text = day.setLocale(language).toFormat(form);
      expect(tag(text, { language })).toMatchObject([{ text, value: day.toISODate() }]);
    };
    fc.assert(fc.property(days, readsBack), { seed: 490, numRuns: 150 });
  });

  test.each(Object.entries(TYPINGS))("%s give the same values, at the right offsets", (name, type) => {
    const [text, ...values] = WRITING[language].sentence;
    const options = { dct: "2024-05-10", domain: "news" };
    const found = tag(text, { ...options, language });
    expect(found.map(({ value }) => value)).toEqual(values);
    // Capitals tell names from words, so only the sentence is tried with them, and the examples with the rest.
    const others = pack.settings.evenTypography && name !== "capitals" ? examples : [];
    expect(failures([{ ...options, text, spans: found }, ...others].map((one) => retyped(one, type)))).toEqual([]);
  });
});
