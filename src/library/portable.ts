// `timex-lab/core`: the default tagger and the normaliser for browsers, bundlers and serverless functions. Nothing that
// this file imports may need Node.
import english from "#languages/en";
import { InputError } from "../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import { normalizeDocument } from "../core/document.js";
import { type CompiledLanguage, type Engine, engineOf, variantsOf, withFound } from "../core/engine.js";
import { AGE_RULES, FILTER_KEYS, spanFilter } from "../core/filter.js";
import { type OwnRules, ownRulesOf } from "../core/own-rules.js";
import { checkedSettings, SETTING_KEYS } from "../core/settings.js";
import { confidenceFilter } from "../text/confidence.js";
import type { Document, Span } from "../text/document.js";
import { contextOf } from "./context.js";
import type { NormalizeOptions, TagOptions, Timex } from "./portable-types.js";

export type * from "./portable-types.js";
export { InputError };

const NORMALIZE_KEYS: OptionKeys<NormalizeOptions> = {
  dct: true,
  domain: true,
  ...SETTING_KEYS,
  language: true,
  rules: true,
};
const TAG_KEYS: OptionKeys<TagOptions> = { ...NORMALIZE_KEYS, ...FILTER_KEYS, minConfidence: true };

function engineFor(language: unknown = english): Engine {
  const compiled = typeof language === "string" ? variantsOf(english).get(language) : language;
  if (typeof (compiled as Partial<CompiledLanguage> | null)?.pack === "string")
    return engineOf(compiled as CompiledLanguage);
  const codes = [...variantsOf(english).keys()].join(", ");
  throw new InputError(
    `"language" must be an imported language, as from "timex-lab/languages/en", or one of: ${codes}.`,
  );
}

function rulesFor(engine: Engine, rules: unknown, ages?: boolean): OwnRules | undefined {
  const sources = ages ? [AGE_RULES] : [];
  if (rules === undefined) return ages ? ownRulesOf(engine, sources) : undefined;
  if (typeof rules === "string" && !/^[^\s=:]+\.\w+$/.test(rules))
    return ownRulesOf(engine, [...sources, { file: "rules", text: rules }]);
  throw new InputError('"rules" must be the text of a rules file: timex-lab/core reads no files.');
}

function documentOf(text: string, spans: readonly Span[], options: NormalizeOptions): Document {
  if (typeof text !== "string") throw new InputError(`the text must be a string, but it is ${typeof text}.`);
  return { id: "text", text, spans, ...contextOf(options, options.dayFirst) };
}

function timexesOf({ text, spans }: Document): Timex[] {
  return spans.map((span) => Object.assign({}, span, { text: text.slice(span.start, span.end) }) as Timex);
}

/** The time expressions in a text, with their TIMEX3 values. */
export function tag(text: string, options: TagOptions = {}): Timex[] {
  checkOptionKeys("tag", options, TAG_KEYS);
  const engine = engineFor(options.language);
  const filter = spanFilter(options);
  const own = rulesFor(engine, options.rules, options.ages);
  const confident = confidenceFilter(options.minConfidence);
  const found = withFound(documentOf(text, [], options), engine.finder(), options.explain);
  const kept = confident(own?.overlay().apply(found, options.explain) ?? found);
  const valued = normalizeDocument(kept, (own ?? engine).language, checkedSettings(options));
  return timexesOf(filter?.(valued) ?? valued);
}

/** One time expression with its TIMEX3 attributes. If it cannot be read it has no `type` or `value`. */
export function normalize(expression: string, options: NormalizeOptions = {}): Timex {
  checkOptionKeys("normalize", options, NORMALIZE_KEYS);
  const engine = engineFor(options.language);
  const document = documentOf(expression, [{ start: 0, end: expression?.length }], options);
  return timexesOf(
    normalizeDocument(document, (rulesFor(engine, options.rules) ?? engine).language, checkedSettings(options)),
  )[0];
}
