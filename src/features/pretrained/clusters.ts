import { InputError } from "../../base/errors.js";
import { getOrAdd, perObject } from "../../base/memo.js";
import type { PretrainedFile } from "./choice.js";
import type { PretrainedGroup } from "./group.js";
import { entryOf, fieldsOf, linesIn, lookUp } from "./lines.js";

/** Each word and its path, one a line. A model holds them all. */
type Paths = { readonly words: string; readonly paths: string };
type Clusters = Paths & { readonly name: string; readonly prefixes: readonly number[] };

/** Those of Ratinov and Roth 2009. */
const PREFIXES = [4, 6, 10, 20];

/** Reads the `paths` file of Brown clustering: a path of bits, a word, and perhaps its count. */
export function readPaths(file: string): Map<string, string> {
  const table = new Map<string, string>();
  for (const [text, line] of linesIn(file)) {
    // Between tabs, a word may hold spaces.
    const fields = text.includes("\t") ? text.replace(/[ \t]+$/, "").split(/ *\t */) : fieldsOf(text);
    const [path, word, count = "0"] = fields;
    if (!/^ *[01]+$/.test(path) || !word || !(Number(count) >= 0) || fields.length > 3) {
      const found = fields.join(" ").slice(0, 60);
      throw new InputError(`a line must be a path of 0s and 1s, a word and perhaps a count, but this is "${found}".`, {
        file,
        line,
      });
    }
    getOrAdd(table, entryOf(word), () => entryOf(path.trim()));
  }
  if (table.size === 0) throw new InputError("this file has no clusters.", { file });
  return table;
}

const read = new Map<string, Paths>();

function pathsIn({ path, sha256 }: PretrainedFile): Paths {
  return getOrAdd(read, sha256, () => {
    const table = readPaths(path);
    return { words: [...table.keys()].join("\n"), paths: [...table.values()].join("\n") };
  });
}

const tableOf = perObject(({ words, paths }: Paths) => {
  const all = paths.split("\n");
  return new Map(words.split("\n").map((word, index) => [word, all[index]]));
});

export const clusters: PretrainedGroup<Clusters> = {
  plan: (source, { prefixes = PREFIXES }, suffix) => ({ name: `clusters${suffix}`, prefixes, ...pathsIn(source) }),
  extractors(resource) {
    const table = tableOf(resource);
    const values = (word: string): string[] => {
      const path = lookUp(table, word);
      return path === undefined ? [] : [...new Set(resource.prefixes.map((length) => path.slice(0, length)))];
    };
    return [{ name: resource.name, layer: "word", values }];
  },
};
