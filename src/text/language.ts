// Language codes, as in BCP 47: `es`, or with a region `pt-BR`.
import { once } from "../base/memo.js";
import type { Document } from "./document.js";

/** The language of a document that states none. */
export const DEFAULT_LANGUAGE = "en";

const englishNames = once(() => new Intl.DisplayNames("en", { type: "language", fallback: "none" }));

/** `pt` for `pt-BR`. */
export function withoutRegion(code: string = DEFAULT_LANGUAGE): string {
  const hyphen = code.indexOf("-");
  return hyphen === -1 ? code : code.slice(0, hyphen);
}

/** Such as "Spanish". */
export function languageName(code: string): string {
  return englishNames().of(withoutRegion(code)) ?? code;
}

/** Intl is slow, and the same code is asked about for each text. */
let latest: { readonly tag: string; readonly code?: string } = { tag: "" };

/** The usual spelling of a code such as `PT_br` or `por`. Undefined if it is no language's. */
export function languageCode(written: string): string | undefined {
  const tag = written.trim().replaceAll("_", "-");
  // Intl takes milliseconds to load its tables.
  if (/^en(-[A-Z]{2})?$/.test(tag) && tag !== "en-UK") return tag;
  if (!/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i.test(tag) || /^(und|mul|zxx|mis)\b/i.test(tag)) return undefined;
  if (tag !== latest.tag) {
    const [code] = Intl.getCanonicalLocales(tag);
    latest = { tag, code: englishNames().of(withoutRegion(code)) === undefined ? undefined : code };
  }
  return latest.code;
}

const codesByName = once(() => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const codes = letters.flatMap((first) => letters.flatMap((second) => languageCode(first + second) ?? []));
  return new Map(codes.map((code) => [languageName(code).toLowerCase(), code]));
});

/** `es` for "Spanish". */
export function languageNamed(name: string): string | undefined {
  return codesByName().get(name.trim().toLowerCase());
}

/** A document's own language comes before the one given for all, which may still add a region to it. */
export function languageFor(own: string | undefined, given: string | undefined): string | undefined {
  return own === undefined || (given !== undefined && own === withoutRegion(given)) ? given : own;
}

export function withLanguage(document: Document, given: string | undefined): Document {
  const language = languageFor(document.language, given);
  return language === document.language ? document : { ...document, language };
}

/** The languages of some documents, in order of their codes. */
export function languagesOf(documents: readonly Pick<Document, "language">[]): string[] {
  return [...new Set(documents.map(({ language = DEFAULT_LANGUAGE }) => language))].sort();
}

/** The language that all are in, with its region if they share that too. */
export function sharedLanguage(documents: readonly Pick<Document, "language">[]): string | undefined {
  const codes = languagesOf(documents);
  if (codes.length <= 1) return codes[0];
  return new Set(codes.map(withoutRegion)).size === 1 ? withoutRegion(codes[0]) : undefined;
}
