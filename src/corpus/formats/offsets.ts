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

/** Whether an extent runs past the text, starts or ends inside a word or a character, or has a space at an edge. */
export function cutsWords(text: string, start: number, end: number): boolean {
  const isInside = (offset: number): boolean =>
    offset > 0 && /^(?:[\p{L}\p{N}]{2}|[\u{10000}-\u{10FFFF}])$/u.test(text.slice(offset - 1, offset + 1));
  return end > text.length || isInside(start) || isInside(end) || /\s/.test(text[start] + text[end - 1]);
}
