import { readText } from "../text/decode.js";
import type { Document } from "../text/document.js";
import { SPLITS, type Split } from "./corpus.js";
import type { Manifest, Selection } from "./manifest.js";
import { globPattern } from "./walk.js";

export type SplitRule = Omit<Selection, "files"> & { readonly files: readonly string[] };

export function listOf<T>(value: T | T[] | undefined): T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/** The manifest's splits, each in its long form. */
export function splitRules(manifest: Manifest): Map<Split, SplitRule> {
  const rules = new Map<Split, SplitRule>();
  for (const split of SPLITS) {
    const rule = manifest.splits?.[split];
    if (typeof rule === "string" || Array.isArray(rule)) rules.set(split, { files: listOf(rule) });
    else if (rule !== undefined) rules.set(split, { ...rule, files: listOf(rule.files ?? manifest.files) });
  }
  return rules;
}

/** Every path that must exist for the whole corpus to be read. */
export function pathsOf(manifest: Manifest): string[] {
  const rules = [...splitRules(manifest).values()];
  return [...new Set([...listOf(manifest.files), ...rules.flatMap((rule) => [...rule.files, ...listOf(rule.listed)])])];
}

function hasNumber(id: string, { from = 0, to = Infinity, modulo, remainders }: NonNullable<Selection["number"]>) {
  const number = Number(/\d+/.exec(id)?.[0]);
  return number >= from && number <= to && (modulo === undefined || remainders?.includes(number % modulo) === true);
}

/** The ids in a list: one a line, or amid commas, quotes and prose. A file's extension may be given or not. */
function listedIds(file: string): Set<string> {
  const text = readText(file);
  const names = [...text.split(/[\r\n]+/).map((line) => line.trim()), ...text.split(/[\s,;'"[\]]+/)];
  return new Set(names.flatMap((name) => [name, name.replace(/\.\w+$/, "")]));
}

/** The documents that meet all of a rule's conditions. `rest` is left to the caller. */
export function select(documents: readonly Document[], rule: SplitRule, locate: (path: string) => string): Document[] {
  const patterns = rule.ids?.map((id) => globPattern(String(id)));
  const listed = rule.listed === undefined ? undefined : listedIds(locate(rule.listed));
  return documents.filter(
    ({ id }, index) =>
      (patterns?.some((pattern) => pattern.test(id)) ?? true) &&
      (listed?.has(id) ?? true) &&
      (rule.every === undefined || index % rule.every === 0) &&
      (rule.number === undefined || hasNumber(id, rule.number)),
  );
}
