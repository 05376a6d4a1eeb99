import { checkMemory } from "../base/memory.js";
import type { Token } from "./document.js";

/** Scripts written without spaces. With no dictionary to find their words, each character is a token. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;

interface Alphabet {
  readonly letter: string;
  readonly digit: string;
  /** One visible character, with whatever marks and joiners belong to it. */
  readonly single: string;
}

// Every repeat is bounded, so that no input can make a match slow or overflow the matcher's stack.
function tokenPattern({ letter, digit, single }: Alphabet, flags: string): RegExp {
  const alternatives = [
    String.raw`(?:https?://|www\.)[!#-;=?-~]{0,2000}[\w\/=#]`,
    String.raw`@\w{1,50}`,
    `${letter}{1,200}`,
    `[0-9]{1,4}(?:st|nd|rd|th|ST|ND|RD|TH|s)(?!${letter})`,
    String.raw`(?<![0-9]\.)(?:[0-9]{1,3}(?:,[0-9]{3}){1,6}(?:\.[0-9]{1,20})?|[0-9]{1,20}\.[0-9]{1,20})(?!\.?[0-9])`,
    `${digit}{1,200}`,
    `(?<=[A-Za-z0-9])['’](?:[sSdDmMt]|re|ve|ll)(?!${letter})`,
    String.raw`\.{2,20}|-{2,20}|''|\x60\x60`,
    single,
  ];
  return new RegExp(alternatives.join("|"), flags);
}

const ASCII = tokenPattern({ letter: "[A-Za-z]", digit: "[0-9]", single: String.raw`\S` }, "g");
let unicode: RegExp | undefined;

/** The full pattern is slow to compile and to run, and on ASCII text the two agree. */
function patternFor(text: string): RegExp {
  if (!/[\u0080-\uffff]/.test(text)) return ASCII;
  const extenders = String.raw`(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic})`;
  unicode ??= tokenPattern(
    {
      letter: String.raw`(?:[[\p{L}\p{M}]--[${UNSPACED}]]|[\u00ad\u200c\u200d](?=\p{L}))`,
      digit: String.raw`\p{Nd}`,
      single: String.raw`\p{Regional_Indicator}{2}|[^\s\p{Cf}]${extenders}{0,30}`,
    },
    "gv",
  );
  return unicode;
}

/** The least that is yet to be spent on each token, in its list and its sentence. */
const BYTES_A_TOKEN = 32;

/**
 * Cuts text into runs of letters, runs of digits and single signs, so that a span can end inside `1957-58` or `q6h`.
 * Web addresses, @names, ordinals, decades, decimals and English clitics stay whole.
 */
export function tokenize(text: string): Token[] {
  const pattern = patternFor(text);
  const tokens: Token[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    tokens.push({ start: match.index, end: pattern.lastIndex });
    if (tokens.length % 4096 === 1) checkMemory(Math.min(text.length, 2 ** 14), BYTES_A_TOKEN * tokens.length);
  }
  return tokens;
}
