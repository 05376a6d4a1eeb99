import { InputError } from "../base/errors.js";
import { leastConfidence } from "../text/confidence.js";
import type { Document } from "../text/document.js";
import { textHash } from "../text/fingerprint.js";
import { shuffledGroups } from "../text/groups.js";

export interface SampleOptions {
  readonly size: number;
  readonly by: "random" | "confidence";
  readonly seed: number;
  /** Documents whose texts are not to be picked, such as those corrected already. */
  readonly done?: readonly Document[];
}

/**
 * Picks documents to correct, no text twice. The draw follows from the texts and the seed, not from their order.
 * By confidence, a document counts as its least sure span, and those without spans come last.
 */
export function pickDocuments(
  documents: readonly Document[],
  { size, by, seed, done = [] }: SampleOptions,
): Document[] {
  const taken = new Set(done.map(textHash));
  // Each text has its own chance, whatever its group.
  const ungrouped = documents.map((document) => ({ ...document, group: undefined }));
  const drawn = shuffledGroups(ungrouped, seed)
    .map(([first]) => documents[first])
    .filter((document) => document.text.trim() !== "" && !taken.has(textHash(document)));
  if (by === "random") return drawn.slice(0, size);
  if (documents.every((document) => leastConfidence(document) === undefined)) {
    throw new InputError(
      'no span has a confidence. Sample the output of "timex tag --format jsonl", with a tagger that gives one, such as the default.',
    );
  }
  const ranked = drawn.map((document) => ({ document, confidence: leastConfidence(document) ?? 2 }));
  return ranked
    .sort((a, b) => a.confidence - b.confidence)
    .slice(0, size)
    .map(({ document }) => document);
}
