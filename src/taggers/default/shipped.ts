// The default tagger without the registry, a schema or the model's file, which would triple the time of a short command.
import { packagePath } from "../../base/package.js";
import { withFound } from "../../core/engine.js";
import { engineFor } from "../../languages/packs.js";
import type { SpanSource } from "../../normalize/normalizer.js";
import { withSpans } from "../../text/document.js";
import type { Tag } from "../tagger.js";

export const DEFAULT_TAGGER = "default";
export const GRAMMAR_TAGGER = "grammar-crf";

export function spanSourceFor(tagger: string): SpanSource {
  return tagger === DEFAULT_TAGGER || tagger === GRAMMAR_TAGGER ? "pack" : "other";
}

export function defaultModelPath(): string {
  return packagePath("models/default.model");
}

/** Finds extents and their confidence. The normaliser adds types and values. A language with no pack has no spans. */
export function defaultTag(explain = false): Tag {
  return (document) => {
    const engine = engineFor(document.language);
    return engine === undefined ? withSpans(document, []) : withFound(document, engine.finder(), explain);
  };
}
