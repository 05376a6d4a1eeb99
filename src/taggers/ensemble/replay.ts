// Stored output as a component. The run reads and aligns it once, and each job carries the result in its options.
import { sha256 } from "../../base/hash.js";
import type { Document } from "../../text/document.js";
import type { Options, Tagger } from "../tagger.js";

export type Replay = Readonly<Record<string, Pick<Document, "spans" | "alignment">>>;

/** The same for a document and for its view under `ignorePunctuation`. */
export function replayKey({ id, text }: Document): string {
  return sha256(JSON.stringify([id, text.length, text.replace(/[^\p{L}\p{N}]/gu, "")])).slice(0, 16);
}

/** Stands in for a tagger that `reads`. */
export function replaying({ name }: Tagger): Tagger {
  return {
    name,
    load:
      (_state, { replay }: Options) =>
      (document) => ({ ...document, ...(replay as Replay)[replayKey(document)] }),
  };
}
