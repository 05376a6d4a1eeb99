import { at, InputError, type Place, type Warn } from "../../base/errors.js";
import type { Input, Part } from "./format.js";
import { codePointOffsets, countingAsOne, type OffsetMap, SAME_OFFSETS } from "./offsets.js";

/** A span as a stand-off file states it: in the file's own offsets, and perhaps with a copy of its text. */
export interface Claim {
  readonly parts: readonly Part[];
  readonly quote?: string;
  /** Lazy, because finding a line can be slow. */
  readonly place: () => Place;
}

type Slicer = (start: number, end: number) => string;

function slicer(text: string, { toUnits }: OffsetMap): Slicer {
  return (start, end) => text.slice(toUnits(start), toUnits(end));
}

function quoted(claim: Claim, slice: Slicer): string {
  return claim.parts.map(([start, end]) => slice(start, end)).join(" ");
}

function holds(claim: Claim, slice: Slicer): boolean {
  if (claim.quote === undefined) return true;
  const found = quoted(claim, slice);
  // Formats cannot quote a line break, and editors trim lines.
  const plain = (text: string) => text.replace(/\s+/g, " ").trim();
  return found === claim.quote || plain(found) === plain(claim.quote);
}

export function allHold(text: string, claims: readonly Claim[], offsets: OffsetMap): boolean {
  const slice = slicer(text, offsets);
  return claims.every((claim) => holds(claim, slice));
}

/**
 * Git and some editors turn LF into CRLF after the offsets were counted. This undoes that, where the annotation file
 * has CRLF too and every quote then fits.
 */
export function withOriginalLineEnds(
  annotations: Input,
  text: string,
  claims: readonly Claim[],
  offsetsOf: (text: string) => OffsetMap,
): string {
  if (!text.includes("\r") || !annotations.text.includes("\r") || allHold(text, claims, offsetsOf(text))) return text;
  const folded = text.replace(/\r\n?/g, "\n");
  return allHold(folded, claims, offsetsOf(folded)) ? folded : text;
}

/** Tries the usual ways in which offsets go wrong, and names the one that explains most of the wrong claims. */
function likelyCause(text: string, wrong: readonly Claim[], offsets: OffsetMap): string {
  const slice = slicer(text, offsets);
  const bytes = Buffer.from(text);
  const crlf = text.replace(/\r?\n/g, "\r\n");
  const causes: [string, Slicer][] = [
    [
      "The text has CRLF line ends, but the offsets count each as one character: convert the text to LF.",
      slicer(text, countingAsOne(text, /\r\n/g)),
    ],
    [
      "The offsets count CRLF line ends, but the text has LF: restore its CRLF line ends.",
      slicer(crlf, offsets === SAME_OFFSETS ? offsets : codePointOffsets(crlf)),
    ],
    [
      "The offsets count code points, not UTF-16 units: for JSON Lines, give --offsets codepoint.",
      slicer(text, codePointOffsets(text)),
    ],
    ["The offsets count UTF-16 units, where code points are expected.", slicer(text, SAME_OFFSETS)],
    ["The offsets count UTF-8 bytes, not characters.", (start, end) => bytes.toString("utf8", start, end)],
    ["The end offsets include the last character: add 1 to each.", (start, end) => slice(start, end + 1)],
    ["The offsets are 1 too high: they count from 1, or count a byte-order mark.", (s, e) => slice(s - 1, e - 1)],
    ["The offsets are 1 too low: the text has gained a character at its start.", (s, e) => slice(s + 1, e + 1)],
  ];
  const sample = wrong.filter(({ quote }) => quote !== undefined).slice(0, 50);
  const found = causes.find(([, other]) => sample.filter((claim) => holds(claim, other)).length > sample.length * 0.7);
  return found?.[0] ?? "The text may have been edited after it was annotated, or read in the wrong --encoding.";
}

function mismatch(claim: Claim, slice: Slicer): string {
  const show = (text = "") => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
  const range = claim.parts.map((part) => part.join("-")).join(";");
  return `offsets ${range} hold ${show(quoted(claim, slice))}, but the span quotes ${show(claim.quote)}.`;
}

/** Compares spans' offsets with the text that they quote. A few that differ are a warning, and many an error. */
export class Quotes {
  private total = 0;
  private wrong = 0;
  private first?: { place: Place; message: string };

  /** With `onEach`, every difference goes to it, and none is an error. */
  constructor(
    private readonly warn: Warn,
    private readonly onEach?: Warn,
  ) {}

  /** Checks one document's claims, and returns the parts of each in UTF-16 units. */
  resolve(text: string, claims: readonly Claim[], offsets: OffsetMap = SAME_OFFSETS): Part[][] {
    const slice = slicer(text, offsets);
    const wrong = claims.filter((claim) => !holds(claim, slice));
    const length = offsets.fromUnits(text.length);
    for (const claim of claims) {
      for (const [start, end] of claim.parts) {
        if (start >= 0 && start < end && end <= length) continue;
        const fault =
          start >= end
            ? "hold no text: the end must come after the start."
            : `lie outside the text, which has ${length} characters. ${likelyCause(text, wrong, offsets)}`;
        throw new InputError(`offsets ${start}-${end} ${fault}`, claim.place());
      }
    }
    this.total += claims.filter(({ quote }) => quote !== undefined).length;
    if (this.onEach !== undefined) for (const claim of wrong) this.onEach(at(claim.place(), mismatch(claim, slice)));
    else if (wrong.length > 0) {
      const describe = () => ({
        place: wrong[0].place(),
        message: `${mismatch(wrong[0], slice)} ${likelyCause(text, wrong, offsets)}`,
      });
      if (wrong.length >= 10 && wrong.length > claims.length / 2) {
        const { place, message } = describe();
        throw new InputError(`${wrong.length} of ${claims.length} spans differ from their text: ${message}`, place);
      }
      this.first ??= describe();
      this.wrong += wrong.length;
    }
    return claims.map(({ parts }) => parts.map(([start, end]) => [offsets.toUnits(start), offsets.toUnits(end)]));
  }

  /** Judges all the documents together. `advice` follows the error, if there is one. */
  finish(advice?: string): void {
    if (this.first === undefined) return;
    const { place, message } = this.first;
    const summary = `${this.wrong} of ${this.total} spans differ from their text: ${message}`;
    if (this.wrong > 2 ? this.wrong > this.total / 10 : this.wrong === 2 && this.total === 2)
      throw new InputError(advice ? `${summary} ${advice}` : summary, place);
    this.warn(at(place, `${summary} The offsets were used; "timex corpus check" lists each.`));
  }
}
