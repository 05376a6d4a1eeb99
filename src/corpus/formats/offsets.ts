export type Unit = "utf16" | "codepoint";

/** Converts between a file's offsets and UTF-16 units. */
export interface OffsetMap {
  toUnits(offset: number): number;
  fromUnits(offset: number): number;
}

export const SAME_OFFSETS: OffsetMap = { toUnits: (offset) => offset, fromUnits: (offset) => offset };

function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For offsets that count each two-unit match of `pair` as one character. */
export function countingAsOne(text: string, pair: RegExp): OffsetMap {
  const units = Array.from(text.matchAll(pair), (match) => match.index);
  if (units.length === 0) return SAME_OFFSETS;
  const counted = units.map((unit, earlier) => unit - earlier);
  return {
    toUnits: (offset) => offset + countBelow(counted, offset),
    fromUnits: (offset) => offset - countBelow(units, offset),
  };
}

export function codePointOffsets(text: string): OffsetMap {
  return countingAsOne(text, /[\uD800-\uDBFF][\uDC00-\uDFFF]/g);
}

/** For a file whose offsets need `by` added to them. */
export function shifted({ toUnits, fromUnits }: OffsetMap, by: number): OffsetMap {
  return { toUnits: (offset) => toUnits(offset + by), fromUnits: (offset) => fromUnits(offset) - by };
}

export function offsetsIn(text: string, unit: Unit | undefined): OffsetMap {
  return unit === "codepoint" ? codePointOffsets(text) : SAME_OFFSETS;
}

const TWO_IN_A_WORD = /^(?:[\p{L}\p{N}]{2}|[\u{10000}-\u{10FFFF}])$/u;
/** Where these are written, a word may end after any letter. */
const UNSPACED = /^.?(?![\u{10000}-\u{10FFFF}])[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Thai}]/u;

/** Whether an extent runs past the text, starts or ends inside a word or a character, or has a space at an edge. */
export function cutsWords(text: string, start: number, end: number): boolean {
  const isInside = (offset: number): boolean => {
    const around = text.slice(offset - 1, offset + 1);
    return offset > 0 && TWO_IN_A_WORD.test(around) && !UNSPACED.test(around);
  };
  return end > text.length || isInside(start) || isInside(end) || /\s/.test(text[start] + text[end - 1]);
}

/** What to say where so many spans cut words that their text must have moved under them. */
export function movedText(cutting: number, total: number): string | undefined {
  if (cutting <= total / 3 || cutting < Math.min(3, Math.max(2, total))) return undefined;
  return `${cutting} of ${total} spans cut through words. The text may have changed since it was annotated.`;
}
