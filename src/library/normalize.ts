import { InputError } from "../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import { SETTING_KEYS } from "../core/settings.js";
import { checkedLanguage, languageCaveat, requiredEngine } from "../languages/packs.js";
import { type NormalizeOptions, normalizer } from "../normalize/normalizer.js";
import type { Document, Domain, Span } from "../text/document.js";
import { contextOf } from "./context.js";
import type { TaggedSpan } from "./tag.js";

export interface NormalizeCall extends NormalizeOptions {
  /** The creation time, such as `2024-05-10`, or `today`. A document's own comes first, as does its domain. A `Date` needs a `timeZone`. */
  readonly dct?: string | Date;
  readonly domain?: Domain;
}

const NORMALIZE_KEYS: OptionKeys<NormalizeCall> = {
  dct: true,
  domain: true,
  ...SETTING_KEYS,
  language: true,
  holidays: true,
  rules: true,
};

const warned = new Set<string>();

/** One time expression with its TIMEX3 attributes. If it cannot be read it has no `type` or `value`. */
export function normalize(expression: string, options?: NormalizeCall): TaggedSpan;
/** A document whose spans, from any tagger, have their TIMEX3 attributes. A span keeps those that it had. */
export function normalize(document: Document, options?: NormalizeCall): Document;
export function normalize(input: string | Document, options: NormalizeCall = {}): TaggedSpan | Document {
  checkOptionKeys("normalize", options, NORMALIZE_KEYS);
  requiredEngine(checkedLanguage(options.language), "normalize");
  if (typeof input === "string") {
    const { spans } = normalize({ id: "text", text: input, spans: [{ start: 0, end: input.length }] }, options);
    return { ...spans[0], text: input };
  }
  const fits = (span: Span): boolean =>
    Number.isInteger(span?.start) &&
    Number.isInteger(span.end) &&
    span.start >= 0 &&
    span.start <= span.end &&
    span.end <= input.text.length;
  if (typeof input?.text !== "string" || !Array.isArray(input.spans) || !input.spans.every(fits)) {
    throw new InputError('normalize needs an expression, or a document with "text" and "spans" that lie within it.');
  }
  const context = contextOf(
    { dct: input.dct ?? options.dct, domain: input.domain ?? options.domain, timeZone: options.timeZone },
    options.dayFirst,
  );
  const caveat = languageCaveat(input.language, false);
  if (caveat !== undefined && !warned.has(caveat)) {
    warned.add(caveat);
    process.emitWarning(caveat, "TimexWarning");
  }
  const unchanged = context.dct === input.dct && context.domain === input.domain;
  return normalizer(options, "fixed")(unchanged ? input : { ...input, ...context });
}
