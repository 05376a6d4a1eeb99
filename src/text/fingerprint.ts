import { sha256 } from "../base/hash.js";
import type { Document } from "./document.js";

const textHashes = new WeakMap<Document, string>();
const contentHashes = new WeakMap<Document, string>();

function remembered(hashes: WeakMap<Document, string>, document: Document, content: () => string): string {
  let hash = hashes.get(document);
  if (hash === undefined) {
    hash = sha256(content()).slice(0, 16);
    hashes.set(document, hash);
  }
  return hash;
}

/** Equal for documents with the same text, white space aside. Model files store it, so it must never change. */
export function textHash(document: Document): string {
  return remembered(textHashes, document, () => document.text.replace(/\s+/g, ""));
}

/** Equal only for documents with the same text and the same annotations. The id plays no part. */
export function contentHash(document: Document): string {
  return remembered(contentHashes, document, () =>
    JSON.stringify([
      document.text,
      document.dct,
      document.domain,
      document.spans.map((span) => [span.start, span.end, span.type, span.value, span.mod, span.quant, span.freq]),
      document.sentences?.map(({ tokens, tree }) => [tokens.map((token) => [token.start, token.end, token.pos]), tree]),
      document.sections?.map((section) => [section.start, section.end, section.name]),
    ]),
  );
}

/** Identifies a set of annotated documents, whatever their order and ids. */
export function dataHash(documents: readonly Document[]): string {
  return sha256(documents.map(contentHash).sort().join("")).slice(0, 12);
}
