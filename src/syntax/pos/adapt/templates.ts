import { EDGE } from "./generation.js";

/** A sentence with the tags that it has so far. There is no gold tag here, so no rule can read one. */
export interface Tagging {
  readonly words: readonly string[];
  readonly tags: string[];
}

/** A symbolic template of the paper's Box 2. Models store its name. */
export interface Template {
  readonly name: string;
  /** Whether its conditions can change when a nearby tag does. */
  readonly readsTags: boolean;
  /** The arguments, joined by tabs, of each of its conditions that holds for a word. */
  conditions(sentence: Tagging, at: number): string[];
}

/** The template of equation 2, which has no arguments. */
export const LEXICAL = "lexical generation";
/** No template reads a tag further away than this. */
export const RULE_REACH = 3;
const LONGEST_AFFIX = 4;

function spelling(name: string, pattern: RegExp): Template {
  return { name, readsTags: false, conditions: ({ words }, at) => (pattern.test(words[at]) ? [""] : []) };
}

function affix(name: string, cut: (characters: string[], length: number) => string[]): Template {
  return {
    name,
    readsTags: false,
    conditions({ words }, at) {
      const characters = [...words[at].toLowerCase()];
      const longest = Math.min(LONGEST_AFFIX, characters.length);
      return Array.from({ length: longest }, (_, shorter) => cut(characters, shorter + 1).join(""));
    },
  };
}

function nearby(kind: "tag" | "word", offsets: readonly number[]): Template {
  return {
    name: `${kind}[${offsets.map((offset) => (offset > 0 ? `+${offset}` : offset))}]`,
    readsTags: kind === "tag",
    conditions({ words, tags }, at) {
      const read = (offset: number) => (kind === "tag" ? tags[at + offset] : words[at + offset]?.toLowerCase()) ?? EDGE;
      return [offsets.map(read).join("\t")];
    },
  };
}

/** In the order of Box 2, which breaks ties. */
export const TEMPLATES: readonly Template[] = [
  spelling("acronym", /^(?:[A-Z][A-Z\d&/-]*[A-Z]\d*s?|(?:[A-Za-z]\.){2,})$/),
  spelling("symbol", /^[^\p{L}\p{N}]+$/u),
  spelling("digit", /\d/),
  spelling("capital", /^\p{Lu}/u),
  affix("prefix", (characters, length) => characters.slice(0, length)),
  affix("suffix", (characters, length) => characters.slice(-length)),
  spelling("plural", /.[^siu'’]s$|.ae$/),
  ...[[-1], [-2], [-2, -1], [-3, -2, -1], [1], [2], [1, 2], [1, 2, 3], [-1, 1]].map((at) => nearby("tag", at)),
  ...[[-1], [-2, -1], [1], [1, 2], [-1, 1]].map((at) => nearby("word", at)),
];
