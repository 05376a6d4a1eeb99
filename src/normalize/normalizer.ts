import { perObject } from "../base/memo.js";
import { normalizeDocument } from "../core/document.js";
import type { Engine } from "../core/engine.js";
import { AGE_RULES, type FilterOptions, spanFilter } from "../core/filter.js";
import { ownRulesOf } from "../core/own-rules.js";
import { checkedSettings, type NormalizeSettings } from "../core/settings.js";
import { checkedLanguage, engineFor, hasPack, requiredEngine } from "../languages/packs.js";
import { confidenceFilter } from "../text/confidence.js";
import type { Document } from "../text/document.js";
import { languageFor, withoutRegion } from "../text/language.js";
import { rulesSources } from "./rules-files.js";

export interface NormalizeOptions extends NormalizeSettings {
  /** The language of a text that states none, such as `en`, or `en-GB` with its region. */
  readonly language?: string;
  /** A file of holidays and named dates, one `name = date` a line. */
  readonly holidays?: string;
  /** Your own phrases and patterns: the path of a rules file, or its text. */
  readonly rules?: string;
}

export interface ValueOptions extends NormalizeOptions, FilterOptions {
  /** False leaves time expressions as their tagger found them. */
  readonly normalize?: boolean;
  /** From 0 to 1. Spans with a lower `confidence` are dropped, before they can anchor others. */
  readonly minConfidence?: number;
}

/**
 * Where the spans come from, which decides whether a user's files add to them. `rules` add to any tagger's spans, and
 * `holidays` only to those of a language pack, as other taggers never found them. `fixed` spans only get values.
 */
export type SpanSource = "pack" | "other" | "fixed";

/** The step that follows any tagger of time expressions. A fault in the options is found here, before any text. */
export function normalizer(options: ValueOptions = {}, source: SpanSource = "other"): (document: Document) => Document {
  const [valued, filter] = [valuer(options, source), spanFilter(options)];
  return filter === undefined ? valued : (document) => filter(valued(document));
}

function valuer(options: ValueOptions, source: SpanSource): (document: Document) => Document {
  const { explain, normalize, minConfidence, rules, ages } = options;
  const settings = checkedSettings(options);
  const given = checkedLanguage(options.language);
  if (source === "pack" && !hasPack(given)) requiredEngine(given, "this tagger");
  const confident = confidenceFilter(minConfidence);
  const adds = source === "pack" || (source === "other" && (rules !== undefined || ages === true));
  if (normalize === false && !adds) return confident;
  const sources = ages ? [AGE_RULES, ...rulesSources(options)] : rulesSources(options);
  const ownOver = sources.length === 0 ? undefined : perObject((engine: Engine) => ownRulesOf(engine, sources));
  ownOver?.(requiredEngine(given, "a file of rules or holidays"));
  return (document) => {
    const language = languageFor(document.language, given);
    const engine = engineFor(language);
    if (engine === undefined) return confident(document);
    // A user's files are written in one language.
    const own = ownOver && withoutRegion(language) === withoutRegion(given) ? ownOver(engine) : undefined;
    const found = confident(own !== undefined && adds ? own.overlay().apply(document, explain) : document);
    if (normalize === false || found.spans.length === 0) return found;
    return normalizeDocument(found, (own ?? engine).language, settings);
  };
}

/** Whether a value has an X that a creation time would have filled. */
export function needsCreationTime({ dct, spans }: Document): boolean {
  return dct === undefined && spans.some(({ anchorSource }) => anchorSource === "unknown");
}
