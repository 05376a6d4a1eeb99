import { InputError } from "../base/errors.js";
import type { Document, Span } from "./document.js";

/** Drops the spans whose confidence is below `least`. */
export function confidenceFilter(least: number | undefined): (document: Document) => Document {
  if (least === undefined) return (document) => document;
  if (typeof least !== "number" || !(least >= 0 && least <= 1)) {
    throw new InputError("the minimum confidence must be a number from 0 to 1, such as 0.9.");
  }
  const isKept = ({ confidence }: Span): boolean => {
    if (confidence !== undefined) return confidence >= least;
    throw new InputError("this tagger gives its spans no confidence. Drop the minimum, or use the default tagger.");
  };
  return (document) => ({ ...document, spans: document.spans.filter(isKept) });
}

/** The confidence of a document's least sure span, if any has one. */
export function leastConfidence({ spans }: Document): number | undefined {
  const least = spans.reduce((lowest, { confidence = lowest }) => Math.min(lowest, confidence), Infinity);
  return least === Infinity ? undefined : least;
}
