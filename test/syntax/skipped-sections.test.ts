import { expect, test } from "vitest";
import { withoutSections } from "../../src/corpus/skip-sections.js";
import { wordsIn } from "../../src/syntax/words.js";
import { marked } from "../support/documents.js";

test("hiding a section leaves the other sentences their treebank-style words", () => {
  const [note] = withoutSections([marked("PLAN: She isn't due at 10:30.\nALLERGIES: none")], ["allergies"]);
  const words = note.sentences.flatMap((sentence) => wordsIn(note, sentence));
  expect(words.map(({ start, end }) => note.text.slice(start, end)).join(" ")).toBe("PLAN : She is n't due at 10:30 .");
});
