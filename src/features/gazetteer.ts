import { once } from "../base/memo.js";
import { resourceLines } from "../base/resources.js";

/** Each class with its words, in lower case. */
export type WordClasses = { readonly [name: string]: readonly string[] };

function expand(entry: string): string[] {
  const range = /^(\d+)\.\.(\d+)$/.exec(entry);
  if (range === null) return [entry];
  const [first, last] = [Number(range[1]), Number(range[2])];
  return Array.from({ length: last - first + 1 }, (_, step) => String(first + step).padStart(range[1].length, "0"));
}

export const temporalClasses = once((): WordClasses => {
  const classes: Record<string, string[]> = {};
  for (const line of resourceLines("gazetteer.txt")) {
    const [head, ...entries] = line.split(/\s+/);
    const name = head.slice(0, -1);
    classes[name] = [...(classes[name] ?? []), ...entries.flatMap(expand)];
  }
  return classes;
});

/** Gives the classes of a word, in any case. */
export function classLookup(classes: WordClasses): (word: string) => readonly string[] {
  const byWord = new Map<string, string[]>();
  for (const [name, words] of Object.entries(classes)) {
    for (const word of words) byWord.set(word, [...(byWord.get(word) ?? []), name]);
  }
  return (word) => byWord.get(word.toLowerCase()) ?? [];
}
