import { stemmer } from "stemmer";
import { once, perObject } from "../../../base/memo.js";
import { resourceLines } from "../../../base/resources.js";
import type { Extractor, FeatureGroup } from "../../../features/groups.js";
import { chosenPosModel } from "../../../syntax/pos/group.js";
import type { PosModel } from "../../../syntax/pos/tagger.js";
import { lemmaOf, type TaggedToken, taggedLayer, taggedToken } from "./words.js";

/** The source of a regular expression for each class of words. */
type Patterns = { readonly [name: string]: string };
type Resource = { readonly patterns: Patterns; readonly pos: PosModel };

/** An empty string is no value. */
type Feature = (token: TaggedToken) => string;

const wordPatterns = once((): Patterns => {
  const patterns: Record<string, string> = {};
  for (const line of resourceLines("mantime/patterns.txt")) {
    const [head, ...alternatives] = line.split(/\s+/);
    const name = head.slice(0, -1);
    patterns[name] = [patterns[name] ?? [], alternatives].flat().join("|");
  }
  return patterns;
});

/** `Jan-2003` → `Xxx-dddd` */
function patternOf(word: string): string {
  return word
    .replace(/\p{M}/gu, "")
    .replace(/\p{L}/gu, (letter) => (/\p{Lu}/u.test(letter) ? "X" : "x"))
    .replace(/\p{Nd}/gu, "d");
}

const LEXICAL: Record<string, Feature> = {
  form: ({ token }) => token,
  lemma: lemmaOf,
  stem: ({ token }) => stemmer(token),
  first3: ({ token }) => [...token].slice(0, 3).join(""),
  last3: ({ token }) => [...token].slice(-3).join(""),
};

const SHAPES: Record<string, Feature> = {
  pattern: ({ word }) => patternOf(word),
  collapsed: ({ word }) => patternOf(word).replace(/(.)\1+/gu, "$1"),
  noLetters: ({ word }) => word.replace(/[\p{L}\p{M}]/gu, ""),
  noAlphanumerics: ({ word }) => word.replace(/[\p{L}\p{M}\p{N}]/gu, ""),
};

const TENSES: Readonly<Record<string, string>> = {
  VB: "base",
  VBD: "past",
  VBG: "presentParticiple",
  VBN: "pastParticiple",
  VBP: "present",
  VBZ: "present",
};

const TAGS: Record<string, Feature> = {
  tag: ({ tag }) => tag,
  tense: ({ token, tag }) =>
    tag === "MD" && /^(?:will|shall|wo|['’]ll)$/i.test(token) ? "future" : (TENSES[tag] ?? ""),
};

const SPELLINGS: Record<string, RegExp> = {
  upperFirst: /^\p{Lu}/u,
  endsInS: /s$/,
  lowerCase: /^(?=.*\p{Ll})\P{Lu}+$/u,
  alphabetic: /^[\p{L}\p{M}]+$/u,
  digits: /^\p{Nd}+$/u,
  alphanumeric: /^[\p{L}\p{M}\p{N}]+$/u,
  titled: /^\p{Lu}[\p{Ll}\p{M}]*$/u,
  capitalized: /^(?=.*\p{Lu})\P{Ll}+$/u,
  acronym: /^(?:\p{Lu}\.)+\p{Lu}\.?$/u,
  number: /^(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d+)?$/,
  decimal: /^[\d,]*\.\d+$/,
  dottedNumber: /^\d+(?:\.\d+)+$/,
};

/** timex cuts `U.S.` and `10:30` into tokens, so a test holds for a token if it holds for the word around it. */
function tests(patterns: Patterns): Record<string, Feature> {
  const classes = Object.entries(patterns).map(([name, source]) => [name, new RegExp(`^(?:${source})$`, "i")] as const);
  return Object.fromEntries(
    [...Object.entries(SPELLINGS), ...classes].map(([name, pattern]): [string, Feature] => [
      name,
      ({ token, word }) => (pattern.test(token) || pattern.test(word) ? "yes" : ""),
    ]),
  );
}

function extractorsOf(joint: string, features: Record<string, Feature>): Extractor[] {
  return Object.entries(features).map(([name, feature]) => ({
    name: `morphology.${name}`,
    layer: "tagged",
    joint,
    values(entry) {
      const value = feature(taggedToken(entry));
      return value === "" ? [] : [value];
    },
  }));
}

const resourceOf = perObject((pos: PosModel): Resource => ({ patterns: wordPatterns(), pos }));

/** ManTIME's morphological features (section 2.1.1). */
export const morphologyGroup: FeatureGroup = {
  resource: (options) => resourceOf(chosenPosModel(options)),
  layers: (resource) => ({ tagged: taggedLayer((resource as Resource).pos) }),
  extractors: (resource) => [
    ...extractorsOf("lexical", LEXICAL),
    ...extractorsOf("shape", { ...SHAPES, ...tests((resource as Resource).patterns) }),
    ...extractorsOf("tag", TAGS),
  ],
};
