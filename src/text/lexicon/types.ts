import type { Extent } from "../document.js";

/** The 15 time-token types of Zhong et al. 2017, section 4.1, and am/pm. */
export const TIME_TYPES = [
  "DECADE",
  "YEAR",
  "SEASON",
  "MONTH",
  "WEEK",
  "DATE",
  "TIME",
  "DAY_TIME",
  "TIMELINE",
  "HOLIDAY",
  "PERIOD",
  "DURATION",
  "TIME_UNIT",
  "TIME_ZONE",
  "ERA",
  "AM_PM",
] as const;

export const MODIFIER_TYPES = ["PREFIX", "SUFFIX", "LINKAGE", "COMMA", "IN_ARTICLE"] as const;

/** `NONE` keeps a phrase from getting any type. */
export const TOKEN_TYPES = [...TIME_TYPES, ...MODIFIER_TYPES, "NUMERAL", "NONE"] as const;
export type TokenType = (typeof TOKEN_TYPES)[number];

const TIME = new Set<TokenType | undefined>(TIME_TYPES);

export function isTimeType(type: TokenType | undefined): boolean {
  return TIME.has(type);
}

export const MARKS = ["counted", "weak", "inner", "article"] as const;
export type Mark = (typeof MARKS)[number];

/** One line of a lexicon. Models store these, so they are part of the model file's format. */
export type Entry = {
  readonly type: TokenType;
  /** The word's Penn tag must start with one of these, if there are any. */
  readonly tags: readonly string[];
  readonly marks: readonly Mark[];
  readonly phrases: readonly string[];
  readonly pattern?: { readonly source: string; readonly flags: string };
};

/** Entries in order of precedence. */
export type Lexicon = readonly Entry[];

/** A word or phrase with its type. It covers the tokens `from` to `to` (exclusive) of its sentence. */
export interface TypedToken extends Extent {
  readonly from: number;
  readonly to: number;
  readonly type: TokenType;
  readonly marks: readonly Mark[];
}
