import { groupBy } from "../../base/group.js";
import type { Document } from "../../text/document.js";
import { textHash } from "../../text/fingerprint.js";
import type { AlignOptions, OutputDocument } from "./output.js";
import { areSimilar } from "./words.js";

/** How many unused documents after the last match are tried, so that a few extra ones do not lose the thread. */
const LOOK_AHEAD = 5;

/** Finds each gold document's version in a system's output, if there is one. */
export function pairDocuments(
  documents: readonly Document[],
  output: readonly OutputDocument[],
  { align, missing }: AlignOptions,
): (OutputDocument | undefined)[] {
  const named = new Map(output.filter(({ nameless }) => !nameless).map((document) => [document.id, document]));
  const byText = groupBy(
    output.filter(({ textless }) => !textless),
    textHash,
  );
  const positions = new Map(output.map((document, index) => [document, index]));
  const paired = documents.map((): OutputDocument | undefined => undefined);
  const used = new Set<OutputDocument | undefined>([undefined]);
  /** Offers each gold document that is still alone some candidates, and pairs it with the first that is unused. */
  function pairWith(candidates: (document: Document, index: number) => readonly (OutputDocument | undefined)[]): void {
    for (const [index, document] of documents.entries()) {
      paired[index] ??= candidates(document, index).find((candidate) => !used.has(candidate));
      used.add(paired[index]);
    }
  }
  const namesake = (fits: (document: Document, other: OutputDocument) => boolean) => (document: Document) => {
    const other = named.get(document.id);
    return other !== undefined && fits(document, other) ? [other] : [];
  };

  pairWith(namesake((document, other) => other.textless === true || textHash(other) === textHash(document)));
  pairWith((document) => byText.get(textHash(document)) ?? []);
  if (align === "loose") {
    // Ids that a reader made from positions shift where a document was dropped, so the text has a say too.
    pairWith(namesake((document, other) => areSimilar(document.text, other.text)));
    let next = 0;
    pairWith(({ text }, index) => {
      const previous = paired[index - 1];
      if (previous !== undefined) next = (positions.get(previous) ?? 0) + 1;
      return output.slice(next, next + LOOK_AHEAD).filter((other) => !used.has(other) && areSimilar(text, other.text));
    });
  }
  if (output.length === documents.length) {
    pairWith((_, index) => (output[index].nameless && output[index].textless ? [output[index]] : []));
  }
  // One answer serves every copy of a text, unless the copies without one are to count as missing.
  if (missing !== "empty") {
    for (const [index, document] of documents.entries()) paired[index] ??= byText.get(textHash(document))?.[0];
  }
  pairWith(namesake(() => true));
  return paired;
}
