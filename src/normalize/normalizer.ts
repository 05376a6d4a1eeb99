import { InputError } from "../base/errors.js";
import { confidenceFilter } from "../text/confidence.js";
import { readText } from "../text/decode.js";
import type { Document } from "../text/document.js";
import { normalizeDocument } from "./document.js";
import { withHolidays } from "./holidays.js";
import type { Lexicon } from "./parse/lexicon.js";

export interface NormalizeOptions {
  /** Reads 04/03 as 4 March, unless the document's other dates show the opposite. */
  readonly dayFirst?: boolean;
  /** A file of holidays and named dates, one `name = date` a line. */
  readonly holidays?: string;
  /** Adds the rules, the operations and the anchor to each span's `explanation`. */
  readonly explain?: boolean;
}

export interface ValueOptions extends NormalizeOptions {
  /** False leaves time expressions as their tagger found them. */
  readonly normalize?: boolean;
  /** From 0 to 1. Spans with a lower `confidence` are dropped, before they can anchor others. */
  readonly minConfidence?: number;
}

/** A program may name the same file for each text that it tags. It is read each time, but parsed only if it changed. */
let latest: { readonly content: string; readonly lexicon: Lexicon } | undefined;

function lexiconOf(file: string): Lexicon {
  if (typeof file !== "string") throw new InputError('"holidays" must be the path of a file.');
  const content = readText(file);
  if (latest?.content !== content) latest = { content, lexicon: withHolidays(content, file) };
  return latest.lexicon;
}

/** The step that follows any tagger of time expressions. A fault in the options is found here, before any text. */
export function normalizer({
  dayFirst,
  holidays,
  explain,
  normalize,
  minConfidence,
}: ValueOptions = {}): (document: Document) => Document {
  const confident = confidenceFilter(minConfidence);
  if (normalize === false) return confident;
  const settings = { dayFirst, explain, lexicon: holidays === undefined ? undefined : lexiconOf(holidays) };
  return (document) => normalizeDocument(confident(document), { ...settings, dayFirst: dayFirst ?? document.dayFirst });
}

/** Whether a value has an X that a creation time would have filled. */
export function needsCreationTime({ dct, spans }: Document): boolean {
  return dct === undefined && spans.some(({ anchorSource }) => anchorSource === "unknown");
}
