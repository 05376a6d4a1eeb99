// A language as the build writes it, and the same language at work.
import { once, perObject } from "../base/memo.js";
import { type Document, withSpans } from "../text/document.js";
import { Language } from "./language.js";
import { Finder } from "./select/finder.js";
import { type PackedWeights, unpackedWeights } from "./select/packed-weights.js";

/** What `timex-lab/languages/…` exports. Its content is private, and is parsed only when it is first used. */
export interface CompiledLanguage {
  /** Such as `en`. */
  readonly code: string;
  /** The pack, as JSON. */
  readonly pack: string;
  /** The shipped model's. */
  readonly weights: PackedWeights;
}

export interface Engine {
  readonly language: Language;
  finder(): Finder;
}

export const engineOf = perObject((compiled: CompiledLanguage): Engine => {
  const language = new Language(JSON.parse(compiled.pack));
  return { language, finder: once(() => new Finder(language.grammar, unpackedWeights(compiled.weights))) };
});

/** The document with the finder's spans in place of its own. */
export function withFound(document: Document, finder: Finder, explain?: boolean): Document {
  return withSpans(document, finder.find(document.text, document.domain, { explain }));
}
