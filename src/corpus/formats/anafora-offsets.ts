// Anafora quotes no text, so what its offsets count shows only in which reading of them cuts the fewest words.
import type { Warn } from "../../base/errors.js";
import type { Part } from "./format.js";
import { codePointOffsets, countingAsOne, cutsWords, movedText, type OffsetMap, SAME_OFFSETS } from "./offsets.js";

interface Reading {
  readonly text: string;
  readonly offsets: OffsetMap;
  /** What the user is told if it is chosen. */
  readonly change?: string;
}

/** For offsets that count a carriage return before each line feed of a text that has none. */
function countingReturns(text: string): OffsetMap {
  const { toUnits, fromUnits } = countingAsOne(text.replaceAll("\n", "\r\n"), /\r\n/g);
  return { toUnits: fromUnits, fromUnits: toUnits };
}

function readingsOf(text: string): Reading[] {
  const lineEnds: Reading = text.includes("\r\n")
    ? {
        text: text.replaceAll("\r\n", "\n"),
        offsets: SAME_OFFSETS,
        change: "the offsets fit this text only without its carriage returns, so it was read with LF line ends.",
      }
    : {
        text,
        offsets: countingReturns(text),
        change: "the offsets count CRLF line ends, but this text has LF, so they were moved to fit it.",
      };
  const change = "the offsets fit this text only as code points, so they were read that way.";
  return [{ text, offsets: SAME_OFFSETS }, lineEnds, { text, offsets: codePointOffsets(text), change }];
}

/** The text as it was annotated, and how its offsets are counted. */
export function asAnnotated(saved: string, parts: readonly Part[], file: string, warn: Warn): Reading {
  const faultsOf = ({ text, offsets: { toUnits } }: Reading): number =>
    parts.filter(([start, end]) => cutsWords(text, toUnits(start), toUnits(end))).length;
  const readings = readingsOf(saved);
  const faults = readings.map(faultsOf);
  const fewest = Math.min(...faults);
  const best = readings[fewest > parts.length / 5 ? 0 : faults.indexOf(fewest)];
  const message = best.change ?? movedText(faults[0], parts.length);
  if (message !== undefined) warn(`${file}: ${message}`);
  return best;
}
