import { join } from "node:path";
import { expect, test } from "vitest";
import { tag } from "../../src/library/tag.js";
import { parseLexicon } from "../../src/text/lexicon/read.js";
import { scratch } from "../support/environment.js";

test("reads phrases, patterns, conditions and comments", () => {
  const text = "# mine\r\n\r\nweek nn weak : Sat | #tbt  # a note\rTIME: /\\d+h|noon/i\nLINKAGE: / | -";
  expect(parseLexicon(text, "f")).toEqual([
    { type: "WEEK", tags: ["NN"], marks: ["weak"], phrases: ["Sat", "#tbt"] },
    { type: "TIME", tags: [], marks: [], phrases: [], pattern: { source: "\\d+h|noon", flags: "i" } },
    { type: "LINKAGE", tags: [], marks: [], phrases: ["/", "-"] },
  ]);
});

test.each([
  ["MONHT: mai", /unknown token type "MONHT". Did you mean "MONTH"/],
  ["MONTH week: mai", /unknown condition "week". Did you mean "weak"/],
  ["TIME: /(1h/", /the pattern \/\(1h\/ is not valid: Unterminated group/],
  ["TIME: /1h", /must end with \//],
  ["TIME: /1h/g", /flags i and u/],
  ["TIME: /\\d+ h/", /cannot match a space/],
  ["TIME: noon | /1h/", /needs a line of its own/],
  ["TIME: /1h/ | /2h/", /alone on its line|cannot match a space/],
  ["TIME: noon | | one", /a phrase is missing/],
  ["TIME noon", /a type, a colon/],
  ["TIME:", /a type, a colon/],
])("refuses %s with its file and line", (line, message) => {
  const read = () => parseLexicon(`# mine\n\n${line}\n`, "my.txt");
  expect(read).toThrow(/^my\.txt:3: /);
  expect(read).toThrow(message);
});

function found(text, files, choose) {
  const folder = scratch(files);
  const options = choose((name) => join(folder, name));
  return tag(text, { tagger: "syntime", options }).map((span) => span.text);
}

test("a later expansion overrides an earlier one, and spacing counts", () => {
  const files = { "a.txt": "TIMELINE: 2moro | l8r", "b.txt": "NONE: l8r | good morning" };
  const text = "Good morning! 2MORO, not 2 moro or l8r";
  expect(found(text, files, (path) => ({ lexicon: path("a.txt") }))).toEqual(["morning", "2MORO", "l8r"]);
  expect(found(text, files, (path) => ({ lexicon: [path("a.txt"), path("b.txt")] }))).toEqual(["2MORO"]);
});

test("another language replaces the whole lexicon", () => {
  const spanish =
    "MONTH: mayo\nYEAR: /\\d{4}/\nNUMERAL: /\\d\\d?/\nTIME_UNIT: año\nPREFIX article: el\nPREFIX inner: de\nSUFFIX: pasado";
  const text = "Vino el 5 de mayo de 2020, no el an\u0303o pasado ni en mayo pasado ni today.";
  const files = { "es.txt": Buffer.from(`\ufeff${spanish}`, "utf16le") };
  expect(found(text, files, (path) => ({ baseLexicon: path("es.txt") }))).toEqual([
    "el 5 de mayo de 2020",
    "el an\u0303o pasado",
    "mayo pasado",
  ]);
});

test("a misspelt name gets a suggestion", () => {
  expect(() => tag("", { tagger: "syntime", options: { lexicon: "tweet" } })).toThrow(/Did you mean "tweets"/);
  expect(() => tag("", { tagger: "syntime", options: { lexicon: ["tweet"] } })).toThrow(/Did you mean "tweets"/);
});

test("a base lexicon with no time token is refused", () => {
  const run = () => found("today", { "es.txt": "" }, (path) => ({ baseLexicon: path("es.txt") }));
  expect(run).toThrow(/es.txt: this lexicon has no time token/);
});
