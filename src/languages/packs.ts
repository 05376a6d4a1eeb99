// The built packs by their codes. Only English is loaded before it is used.
import english from "#languages/en";
import { InputError } from "../base/errors.js";
import { getOrAdd } from "../base/memo.js";
import { packagePath } from "../base/package.js";
import { type CompiledLanguage, type Engine, engineOf, variantsOf } from "../core/engine.js";
import { DEFAULT_LANGUAGE, languageCode, languageName, withoutRegion } from "../text/language.js";
import { LANGUAGES } from "./registry.js";

const loaded = new Map([[DEFAULT_LANGUAGE, english]]);

function compiled(code: string): CompiledLanguage {
  const base = withoutRegion(code);
  // Tagging is synchronous, which import() is not.
  return getOrAdd(loaded, base, () =>
    process.getBuiltinModule("node:module").createRequire(import.meta.url)(packagePath(`dist/packs/${base}.cjs`)),
  );
}

const allCodes = (): string[] => Object.keys(LANGUAGES).flatMap((code) => [...variantsOf(compiled(code)).keys()]);

export function hasPack(language: string = DEFAULT_LANGUAGE): boolean {
  return Object.hasOwn(LANGUAGES, withoutRegion(language));
}

const hasRegion = (language: string): boolean => variantsOf(compiled(language)).has(language);

/** A region that the pack does not list is read as its language. */
export function engineFor(language: string = DEFAULT_LANGUAGE): Engine | undefined {
  if (language === DEFAULT_LANGUAGE) return engineOf(english);
  if (!hasPack(language)) return undefined;
  const base = compiled(language);
  return engineOf(variantsOf(base).get(language) ?? base);
}

/** `needer` is what cannot do without it, such as "the default tagger". */
export function requiredEngine(language: string | undefined, needer: string): Engine {
  const engine = engineFor(language);
  if (engine !== undefined) return engine;
  const lack = `there is none for ${languageName(language as string)} (${language})`;
  throw new InputError(`${needer} needs a language pack, and ${lack}. There are packs for: ${allCodes().join(", ")}.`);
}

/** A caller's `language` in its usual spelling. It need not have a pack, as a learned tagger can do without one. */
export function checkedLanguage(given: unknown): string | undefined {
  if (given === undefined) return undefined;
  const code = typeof given === "string" ? languageCode(given) : undefined;
  if (code !== undefined && (!hasPack(code) || hasRegion(code))) return code;
  const hint = code === undefined ? "" : ` For another region, give ${withoutRegion(code)} and the order of dates.`;
  const shown = typeof given === "string" ? given : JSON.stringify(given);
  throw new InputError(`unknown language "${shown}". There are packs for: ${allCodes().join(", ")}.${hint}`);
}

/** What a user must be told of documents in a language, if anything. `finds` says whether spans come from a pack. */
export function languageCaveat(language: string | undefined, finds: boolean): string | undefined {
  if (language === undefined || (hasPack(language) && hasRegion(language))) return undefined;
  const base = withoutRegion(language);
  if (hasPack(language)) return `the pack lists no region ${language}, so dates and holidays are read as in ${base}.`;
  const outcome = finds ? "the default tagger finds nothing in it" : "its spans get no values, and only learned types";
  const others = Object.keys(LANGUAGES).join(", ");
  return `there is no language pack for ${languageName(base)} (${base}), so ${outcome}. There are packs for: ${others}.`;
}
