import { normalizeDocument } from "../core/document.js";
import { AGE_RULES, type FilterOptions, spanFilter } from "../core/filter.js";
import { ownRulesOf } from "../core/own-rules.js";
import { checkedSettings, type NormalizeSettings } from "../core/settings.js";
import { englishEngine } from "../languages/english.js";
import { confidenceFilter } from "../text/confidence.js";
import type { Document } from "../text/document.js";
import { rulesSources } from "./rules-files.js";

export interface NormalizeOptions extends NormalizeSettings {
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
  const confident = confidenceFilter(minConfidence);
  const adds = source === "pack" || (source === "other" && (rules !== undefined || ages === true));
  if (normalize === false && !adds) return confident;
  const sources = ages ? [AGE_RULES, ...rulesSources(options)] : rulesSources(options);
  const own = sources.length === 0 ? undefined : ownRulesOf(englishEngine(), sources);
  return (document) => {
    const found = confident(own !== undefined && adds ? own.overlay().apply(document, explain) : document);
    if (normalize === false || found.spans.length === 0) return found;
    return normalizeDocument(found, (own ?? englishEngine()).language, settings);
  };
}

/** Whether a value has an X that a creation time would have filled. */
export function needsCreationTime({ dct, spans }: Document): boolean {
  return dct === undefined && spans.some(({ anchorSource }) => anchorSource === "unknown");
}
