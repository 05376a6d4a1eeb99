import type { Document, Sentence, Token } from "../document.js";
import { tokenize } from "../tokenize.js";
import { joinCompounds } from "./compounds.js";
import { type Match, matcherOf } from "./match.js";
import { type Entry, type Lexicon, TIME_TYPES, type TokenType, type TypedToken } from "./types.js";

/** Whether the word at an offset meets an entry's POS condition. */
export type PosCheck = (entry: Entry, offset: number) => boolean;

/** The types that count only straight after one of these. */
const FOLLOWS: Partial<Record<TokenType, readonly TokenType[]>> = {
  AM_PM: ["NUMERAL", "TIME"],
  TIME_ZONE: ["NUMERAL", "TIME", "AM_PM", "YEAR", "DAY_TIME"],
  ERA: ["NUMERAL", "YEAR", "TIME_UNIT", "DECADE"],
  SUFFIX: [...TIME_TYPES, "SUFFIX"],
};
/** A word such as `later`, which can also be a prefix, is a suffix only after one of these. */
const LENGTHS: readonly TokenType[] = ["TIME_UNIT", "DURATION"];
const COUNTS: readonly TokenType[] = ["NUMERAL"];

/** A sentence's tokens as timex cuts them, even where the corpus has coarser ones of its own. */
export function fineTokens({ text, sentences }: Document, { tokens }: Sentence): readonly Token[] {
  if (sentences === undefined) return tokens;
  return tokens.flatMap((token) =>
    tokenize(text.slice(token.start, token.end)).map(({ start, end }) => ({
      start: token.start + start,
      end: token.start + end,
    })),
  );
}

/** The first step of SynTime: the tokens of a sentence that have a type. With no `check`, POS conditions are waived. */
export function typeTokens(text: string, tokens: readonly Token[], lexicon: Lexicon, check?: PosCheck): TypedToken[] {
  const matchesAt = matcherOf(lexicon);
  const typed: TypedToken[] = [];

  function follows(from: number, types: readonly TokenType[]): boolean {
    let last = typed.at(-1);
    // The hyphen of `year-ago` or `24-h`.
    if (last?.type === "LINKAGE" && last.to === from && last.end === tokens[from].start) {
      [from, last] = [last.from, typed.at(-2)];
    }
    return last?.to === from && types.includes(last.type);
  }

  function firstThatHolds(matches: readonly Match[], from: number): TypedToken | undefined {
    const { start } = tokens[from];
    for (const { to, entries } of matches) {
      const { start: head, end } = tokens[to - 1];
      for (const entry of entries) {
        const { type, marks } = entry;
        const twoSided = type === "SUFFIX" && entries.some((other) => other.type === "PREFIX");
        const before = marks.includes("counted") ? COUNTS : twoSided ? LENGTHS : FOLLOWS[type];
        if (before !== undefined && !follows(from, before)) continue;
        if (check?.(entry, head) !== false) return { start, end, from, to, type, marks };
      }
    }
    return undefined;
  }

  for (let from = 0; from < tokens.length; ) {
    const matches = matchesAt(text, tokens, from);
    const token = matches.length === 0 ? undefined : firstThatHolds(matches, from);
    if (token !== undefined && token.type !== "NONE") typed.push(token);
    from = token?.to ?? from + 1;
  }
  return joinCompounds(text, typed);
}
