import { byCodeUnit, sha256 } from "../base/hash.js";
import { perObject } from "../base/memo.js";
import type { Document } from "./document.js";

/** Equal for documents with the same text, white space aside. Model files store it, so it must never change. */
export const textHash = perObject((document: Document): string => {
  // One replacement over a long text would take many times its size.
  const slices = document.text.match(/.{1,65536}/gs) ?? [];
  return sha256(slices.map((slice) => slice.split(/\s+/).join("")).join("")).slice(0, 16);
});

/** Equal only for documents with the same text and the same annotations. The id plays no part. */
export const contentHash = perObject((document: Document): string => {
  const content = [
    document.text,
    document.dct,
    document.domain,
    document.spans.map((span) => [span.start, span.end, span.type, span.value, span.mod, span.quant, span.freq]),
    document.sentences?.map(({ tokens, tree, fine }) => [
      tokens.map((token) => [token.start, token.end, token.pos]),
      tree ?? fine,
    ]),
    document.sections?.map((section) => [section.start, section.end, section.name]),
    ...(document.silver ? ["silver"] : []),
    ...(document.trees === undefined ? [] : [document.trees]),
  ];
  return sha256(JSON.stringify(content)).slice(0, 16);
});

/** Identifies a set of annotated documents, whatever their order and ids. */
export function dataHash(documents: readonly Document[]): string {
  return sha256(documents.map(contentHash).sort().join("")).slice(0, 12);
}

/** Order can change a model or a resample. This one follows from the documents' content, not their ids or files. */
export function inContentOrder(documents: readonly Document[]): Document[] {
  return [...new Set(documents)].sort((a, b) => byCodeUnit(contentHash(a), contentHash(b)));
}
