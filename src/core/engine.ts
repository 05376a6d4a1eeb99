// A language as the build writes it, and the same language at work.
import { once, perObject } from "../base/memo.js";
import { type Document, withSpans } from "../text/document.js";
import { Language } from "./language.js";
import { Finder } from "./select/finder.js";
import type { Weights } from "./select/weights.js";

/** What `timex-lab/languages/…` exports. Its content is private, and is parsed only when it is first used. */
export interface CompiledLanguage {
  /** Such as `en`. */
  readonly code: string;
  /** The pack, as JSON. */
  readonly pack: string;
  /** The shipped model's features (32 bits each) and weights (16 bits each), little-endian, in base 64. */
  readonly features: string;
  readonly weights: string;
  readonly calibration: Weights["calibration"];
}

export interface Engine {
  readonly language: Language;
  finder(): Finder;
}

function bytesOf(base64: string): ArrayBuffer {
  // Node decodes far faster than its own atob does.
  const native = (globalThis as { Buffer?: { from(text: string, encoding: string): Uint8Array } }).Buffer;
  if (native !== undefined) return new Uint8Array(native.from(base64, "base64")).buffer;
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)).buffer;
}

function weightsOf({ features, weights, calibration }: CompiledLanguage): Weights {
  const steps = new Int32Array(new Int16Array(bytesOf(weights)));
  return { features: new Int32Array(bytesOf(features)), weights: steps, calibration };
}

export const engineOf = perObject((compiled: CompiledLanguage): Engine => {
  const language = new Language(JSON.parse(compiled.pack));
  return { language, finder: once(() => new Finder(language.grammar, weightsOf(compiled))) };
});

/** The document with the finder's spans in place of its own. */
export function withFound(document: Document, finder: Finder, explain?: boolean): Document {
  return withSpans(document, finder.find(document.text, document.domain, { explain }));
}
