// A language as the build writes it, and the same language at work.
import { once, perObject } from "../base/memo.js";
import { type Document, withSpans } from "../text/document.js";
import { Language } from "./language.js";
import type { FixedPhrase, Pack } from "./pack/pack.js";
import { Finder } from "./select/finder.js";
import { type PackedWeights, unpackedWeights } from "./select/packed-weights.js";

/** What `timex-lab/languages/…` exports. Its content is private, and is parsed only when it is first used. */
export interface CompiledLanguage {
  /** Such as `en`, or `en-GB` for one of its regions. */
  readonly code: string;
  /** The pack, as JSON. */
  readonly pack: string;
  /** By code, such as `en-GB`: each `Region`, as JSON. */
  readonly regions: Readonly<Record<string, string>>;
  /** The shipped model's. */
  readonly weights: PackedWeights;
}

/** What a region changes in its pack. */
export interface Region {
  readonly dayFirst: boolean;
  readonly southernSeasons?: boolean;
  /** Its holidays, which replace the pack's of the same name. */
  readonly fixedPhrases: readonly FixedPhrase[];
}

/** A language and each of its regions, by code. */
export const variantsOf = perObject(
  (compiled: CompiledLanguage): ReadonlyMap<string, CompiledLanguage> =>
    new Map([
      [compiled.code, compiled],
      ...Object.keys(compiled.regions).map((code) => [code, { ...compiled, code }] as const),
    ]),
);

function packOf({ code, pack: json, regions }: CompiledLanguage): Pack {
  const pack: Pack = JSON.parse(json);
  if (regions[code] === undefined) return pack;
  const { fixedPhrases, ...own }: Region = JSON.parse(regions[code]);
  return { ...pack, settings: { ...pack.settings, ...own }, fixedPhrases: [...pack.fixedPhrases, ...fixedPhrases] };
}

export interface Engine {
  readonly language: Language;
  finder(): Finder;
}

export const engineOf = perObject((compiled: CompiledLanguage): Engine => {
  const language = new Language(packOf(compiled));
  return { language, finder: once(() => new Finder(language.grammar, unpackedWeights(compiled.weights))) };
});

/** The document with the finder's spans in place of its own. */
export function withFound(document: Document, finder: Finder, explain?: boolean): Document {
  return withSpans(document, finder.find(document.text, document.domain, { explain }));
}
