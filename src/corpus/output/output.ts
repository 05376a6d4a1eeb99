import type { Document, Span } from "../../text/document.js";

export const ALIGN_MODES = ["strict", "loose"] as const;
export const MISSING_MODES = ["error", "empty"] as const;

/** How far an outside system's output may stray from the documents that it was given. */
export interface AlignOptions {
  /** `loose` also takes spans without offsets, output without text, rewritten text, and columns by position. */
  readonly align?: (typeof ALIGN_MODES)[number];
  /** With `empty`, a document that is missing or failed counts as one in which nothing was found. */
  readonly missing?: (typeof MISSING_MODES)[number];
}

export const LOOSE_FLAG = '--align loose (in a spec, "align: loose")';
export const MISSING_FLAG = '--missing empty (in a spec, "missing: empty")';

/** A span as a system wrote it. Its offsets, in the file's unit, may be absent or wrong. */
export interface QuotedSpan {
  readonly text?: string;
  readonly start?: number;
  readonly end?: number;
  readonly attributes: Omit<Span, "start" | "end">;
}

/** A document of a system's output. The extra fields come only from reading with `align` or `missing`. */
export interface OutputDocument extends Document {
  /** The spans that are still to be found in the gold text. */
  readonly quoted?: readonly QuotedSpan[];
  readonly offsets?: "utf16" | "codepoint";
  /** It has no text of its own, and `text` is empty. */
  readonly textless?: boolean;
  /** It has no id of its own, and `id` is made from its position. */
  readonly nameless?: boolean;
  /** Why the system gave no answer for it. */
  readonly failure?: string;
}

/** A span that is nowhere in the text. Being empty, it pairs with no gold span, and so counts as spurious. */
export function unplacedSpan({ text = "", attributes }: QuotedSpan): Span {
  return { start: 0, end: 0, ...attributes, unplaced: text };
}
