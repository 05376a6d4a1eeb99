import { byCodeUnit } from "../base/hash.js";
import { getOrAdd } from "../base/memo.js";
import { type Document, textOf } from "../text/document.js";
import { sentencesOf } from "../text/layers.js";
import { chunksOf } from "../text/schemes.js";
import { classLookup, type WordClasses } from "./gazetteer.js";
import type { FeatureGroup } from "./groups.js";

/** Lee and Choi's threshold. It keeps the lists from giving away the labels of the tokens that they were made from. */
const FREQUENT = 10;

/** The words that often start a span, and the modifiers that often come just before one. */
function frequentWords(documents: readonly Document[]): WordClasses {
  const lists = new Map<string, Map<string, number>>();
  for (const document of documents) {
    const sentences = sentencesOf(document);
    chunksOf(document.spans, sentences).forEach((chunks, index) => {
      for (const { from } of chunks) {
        for (const [role, at] of Object.entries({ first: from, before: from - 1 })) {
          if (at < 0) continue;
          const counts = getOrAdd(lists, role, () => new Map<string, number>());
          const word = textOf(document, sentences[index].tokens[at]).toLowerCase();
          counts.set(word, (counts.get(word) ?? 0) + 1);
        }
      }
    });
  }
  const frequent = (counts: Map<string, number>): string[] =>
    [...counts].flatMap(([word, count]) => (count > FREQUENT ? [word] : [])).sort(byCodeUnit);
  return Object.fromEntries([...lists].map(([name, counts]) => [name, frequent(counts)]));
}

/** Longer tokens are sequences or addresses, whose pieces would only swell the model. */
const LONGEST_WORD = 40;

function substrings(word: string): string[] {
  const characters = [...word.toLowerCase()].slice(0, LONGEST_WORD);
  const pieces = [2, 3, 4].flatMap((length) =>
    characters.slice(length - 1).map((_, start) => characters.slice(start, start + length).join("")),
  );
  return [...new Set(pieces)];
}

/** Groups made for named entities. */
export const ENTITY_GROUPS = {
  substring: {
    window: 0,
    extractors: () => [{ name: "substring", layer: "word", values: substrings }],
  },
  vocabulary: {
    window: 1,
    resource: (_options, training) => frequentWords(training),
    extractors: (lists) => [{ name: "vocabulary", layer: "word", values: classLookup(lists as WordClasses) }],
  },
} satisfies Record<string, FeatureGroup>;
