import { ABSENT, HashIndex, hashText, join } from "./hashing.js";

// Models store the hashes that these functions give. To change a feature, add a new `features` version beside them.

/** For each frequent word, the tags that it takes. Both are hashes. It tells the tagger about words not yet tagged. */
export type TagClasses = { readonly words: Int32Array; readonly classes: Int32Array };

/** All that follows from one word, whatever its sentence. */
export interface WordFacts {
  readonly key: number;
  readonly tagClass: number;
  readonly shape: number;
}

/** A word gives features to the tokens up to this far away. */
export const REACH = 2;
export const PLACES = 2 * REACH + 1;
/** How many features depend on more than one word. */
export const JOINT = 12;
/** No place has more features than this. */
export const MOST_FEATURES = 32;
/** Stands beyond either end of the sentence. No word is white space. */
export const EDGE_WORD = "\n";

const SPELLINGS = new Map(Object.entries({ "“": "``", "”": "''", "‘": "`", "—": "--", "…": "...", "–": "-" }));

function spelt(word: string): string {
  return SPELLINGS.get(word) ?? word.replaceAll("’", "'");
}

/** The word without its case and the values of its digits. */
export function wordKey(word: string): string {
  return spelt(word).toLowerCase().replace(/\d/g, "0");
}

/** `McCain-2` → `XxXx-0` */
function shapeOf(word: string): string {
  if (/^[A-Z]?[a-z]+$/.test(word)) return word < "a" ? "Xx" : "x";
  const classes = word.replace(/\p{Ll}+/gu, "x").replace(/\p{Lu}/gu, "X");
  return classes.replace(/\d+/g, "0").replace(/XX+/g, "XX").slice(0, 8);
}

/** Gives a word's facts, and the features that it gives each place: `features[REACH + d]` when it is `d` to the right. */
export function wordReader({ words, classes }: TagClasses): (word: string) => WordFacts & { features: number[][] } {
  const index = new HashIndex(words);
  const classOf = (text: string): number => {
    const found = index.get(hashText(text));
    return found === ABSENT ? 0 : classes[found];
  };
  return (word) => {
    const text = wordKey(word);
    const key = hashText(text);
    const shape = hashText(shapeOf(spelt(word)));
    const suffix = hashText(text, Math.max(0, text.length - 3));
    const ending = hashText(text, Math.max(0, text.length - 2));
    const capital = /^\p{Lu}/u.test(word) ? 1 : 0;
    const known = classOf(text);
    const tagClass = join(known === 0 ? ending : known, capital);
    const own = [
      1,
      join(2, key),
      join(3, shape),
      join(4, tagClass),
      join(5 + capital, key),
      join(join(7, shape), ending),
    ];
    for (let length = 1; length <= 5 && length < text.length; length++) {
      own.push(join(8, hashText(text, text.length - length)));
      if (length <= 4) own.push(join(9, hashText(text, 0, length)));
    }
    const cut = Math.max(text.lastIndexOf("-"), text.lastIndexOf("/"));
    if (cut > 0) {
      const [head, last] = [text.slice(0, text.search(/[-/]/)), text.slice(cut + 1)];
      own.push(
        10,
        join(11, hashText(last)),
        join(12, classOf(last)),
        join(13, hashText(head)),
        join(14, classOf(head)),
      );
    }
    const stem = /(?:s|ed|ing|ly|er|est)$/.exec(text);
    if (stem !== null) {
      const root = text.slice(0, stem.index);
      own.push(join(join(15, hashText(stem[0])), classOf(root) || classOf(`${root}e`)));
    }
    const features = [
      [join(20, key), join(21, tagClass)],
      [join(30, key), join(31, tagClass), join(32, suffix), join(33, shape)],
      own,
      [join(40, key), join(41, tagClass), join(42, suffix), join(43, shape)],
      [join(50, key), join(51, tagClass)],
    ];
    return { key, tagClass, shape, features };
  };
}

/** Writes the JOINT features of `words[at]`, given the two labels before it. `words` has REACH edges at each end. */
export function jointFeatures(words: readonly WordFacts[], at: number, second: number, last: number, into: Int32Array) {
  const before = words[at - 1];
  const word = words[at];
  const after = words[at + 1];
  const tag = join(60, last);
  into[0] = tag;
  into[1] = join(join(61, second), tag);
  into[2] = join(join(62, word.key), tag);
  into[3] = join(join(63, word.tagClass), tag);
  into[4] = join(join(64, after.tagClass), tag);
  into[5] = join(into[3], after.tagClass);
  into[6] = join(into[1], word.tagClass);
  into[7] = join(join(65, before.key), word.key);
  into[8] = join(join(66, word.key), after.key);
  into[9] = join(join(67, after.tagClass), words[at + 2].tagClass);
  into[10] = join(join(join(68, before.shape), word.shape), after.shape);
  into[11] = join(join(69, word.key), after.tagClass);
}
