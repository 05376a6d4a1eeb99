// A compiled language pack. It is plain JSON: the build writes it for each language, and a model stores part of it.
import type { Domain } from "../../text/document.js";
import type { TimeTree } from "../tree.js";

/** What a word stands for, such as `3`, `week` or `"Eastern Time"`. A text keeps its opening quote. */
export type Constant = number | string;

/**
 * A string is a word (`may`, `^may`), a shape (`#year`), one number of a shape (`#small:3`), a phrase (`<month>`) or
 * `...`. An optional part is an `either` whose last choice is an empty `sequence`.
 */
export type Pattern = string | readonly ["sequence" | "either", ...Pattern[]] | readonly ["value", Constant, Pattern];

/** A constant, a captured part (`<day>`, `<day 2>`, `#year`, `it`), `nothing`, or an operation with its arguments. */
export type Expression = Constant | readonly [operation: string, ...Expression[]];

/** One line's pattern and meaning. With no `meaning`, it means what its parts mean together. */
export interface Form {
  readonly pattern: Pattern;
  readonly meaning?: Expression;
}

export interface RuleContext {
  readonly pattern: Pattern;
  readonly negated: boolean;
}

/** From weakest to strongest. */
export const VERDICTS = ["off", "maybe", "likely", "sure", "never"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Rule extends Form {
  readonly name: string;
  readonly verdicts: Readonly<Record<Domain, Verdict>>;
  readonly left?: RuleContext;
  readonly right?: RuleContext;
}

/** A pattern that is read as other words, in which `<name>` stands for what that phrase matched. */
export interface Rewrite {
  readonly pattern: Pattern;
  readonly replacement: string;
}

/** What some fixed words are: a named date, a way to say other words, or never a time expression. */
export interface FixedPhrase {
  /** Its tokens in lower case, with spaces between them. */
  readonly key: string;
  /** The least case that its first word must have. */
  readonly letterCase: number;
  readonly kind: "yearly" | "once" | "rewrite" | "never";
  readonly date?: TimeTree;
  readonly replacement?: string;
  /** Whether a user's file gave it. */
  readonly own?: boolean;
}

/** How a language is typed without its accents. */
export interface Unaccented {
  /** Letters that are also spelled out, as "ä" is by "ae". */
  readonly also?: Readonly<Record<string, string>>;
  /** Whether an apostrophe may stand for a final accent, as in "lunedi'". */
  readonly apostrophe?: boolean;
  /** Plain spellings that are other words. */
  readonly except?: readonly string[];
}

/** A pack's `language.yaml`. docs/rules.md describes the optional keys. */
export interface Settings {
  /** How 04/03 is read where nothing else shows it. */
  readonly dayFirst: boolean;
  readonly decimalMark: "." | ",";
  /** After digits, as in 3rd. */
  readonly ordinalEndings: readonly string[];
  /** After digits, as in 1990s. */
  readonly decadeEnding: string;
  /** Makes an unknown word `#plural`. */
  readonly pluralEnding: string;
  /** What joins an apostrophe as one token, as in 's. */
  readonly clitics: readonly string[];
  /** For each month, how it is spelled inside a date such as 14-Feb-2019. */
  readonly months: readonly (readonly string[])[];
  /** The phrases whose words the learned features see as one class. */
  readonly featureClasses: readonly string[];
  readonly evenTypography?: boolean;
  readonly unaccented?: Unaccented;
  readonly elisions?: readonly string[];
  readonly compounds?: readonly string[];
  readonly dottedOrdinals?: boolean;
  readonly abbreviations?: readonly string[];
  readonly capitalNouns?: boolean;
  readonly verbsFollow?: boolean;
  /** Outside chat, an hour in digits is on the 24-hour clock unless a word says otherwise. */
  readonly writesFullClock?: boolean;
  readonly southernSeasons?: boolean;
}

export interface Pack {
  readonly settings: Settings;
  /** By name, with its angle brackets. */
  readonly phrases: Readonly<Record<string, readonly Form[]>>;
  /** The phrases that a user's file cannot add to. One of the same name there is that file's own. */
  readonly closedPhrases?: readonly string[];
  readonly rules: readonly Rule[];
  /** A user's rules, which need no model's consent. */
  readonly ownRules: readonly Rule[];
  readonly rewrites: readonly Rewrite[];
  readonly fixedPhrases: readonly FixedPhrase[];
  /** The words that finding knows. Any other is `#word`, `#name`, `#caps` or `#plural`. */
  readonly words: readonly string[];
  /** Words around an expression that settle its value, by kind. One that starts with a hyphen is an ending. */
  readonly cues: Readonly<Record<string, readonly string[]>>;
}

/** Any words that say nothing of a date. */
export const OTHER_WORDS = "...";
/** A word that the cues list as a clinical event. */
export const EVENT_WORD = "#event";

export const isPhrase = (item: string): boolean => item.length > 2 && item[0] === "<";
export const isShape = (item: string): boolean => item.length > 1 && item[0] === "#";

/** The parts of a pattern that is not a single item. */
export function partsOf(pattern: Exclude<Pattern, string>): readonly Pattern[] {
  return pattern.slice(pattern[0] === "value" ? 2 : 1) as Pattern[];
}

export function itemsOf(pattern: Pattern): string[] {
  return typeof pattern === "string" ? [pattern] : partsOf(pattern).flatMap(itemsOf);
}

export function patternsOf({ pattern, left, right }: Rule): Pattern[] {
  return [pattern, left?.pattern, right?.pattern].filter((one) => one !== undefined);
}

/** Whether finding needs it. A rule that is off everywhere only reads other taggers' spans. */
export function takesPartInFinding({ verdicts, left, right }: Rule): boolean {
  return (left ?? right) !== undefined || Object.values(verdicts).some((verdict) => verdict !== "off");
}

/** Whether it says what its words mean. A guard does not. */
export function hasMeaning({ verdicts }: Rule): boolean {
  return !Object.values(verdicts).includes("never");
}

/** Every item that some patterns hold, directly or through their phrases. */
export function itemsUnder(patterns: readonly Pattern[], phrases: Pack["phrases"]): Set<string> {
  const items = new Set(patterns.flatMap(itemsOf));
  // A set's iterator also visits what is added meanwhile.
  for (const item of items) {
    if (!isPhrase(item)) continue;
    for (const { pattern } of phrases[item] ?? []) for (const inner of itemsOf(pattern)) items.add(inner);
  }
  return items;
}

export function wordsUnder(patterns: readonly Pattern[], phrases: Pack["phrases"]): string[] {
  return [...itemsUnder(patterns, phrases)].filter((item) => !isPhrase(item));
}
