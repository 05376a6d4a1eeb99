// The language of a row or a JSON document. A key or column that is merely called "language" may hold anything, such
// as a patient's first language, so no value there is an error.
import { at, type Warn } from "../../base/errors.js";
import { getOrAdd } from "../../base/memo.js";
import { languageCode, languageNamed } from "../../text/language.js";
import { columnNamed, type Header, plainHeader } from "./csv-header.js";
import { isBlankDate } from "./dates.js";
import type { ReadContext } from "./format.js";

/** In place of a column's name, it says that no column holds the language. */
export const NO_COLUMN = "none";

const MOST_KEPT = 1000;
const codes = new Map<string, string | null>();

export function readLanguage(
  written: unknown,
  file: string | undefined,
  { columns, warn, onAbsentKey = warn }: Pick<ReadContext, "columns" | "onAbsentKey"> & { readonly warn: Warn },
): string | undefined {
  if (written === undefined || written === null || columns?.language === NO_COLUMN) return undefined;
  const text = (typeof written === "string" ? written : JSON.stringify(written)).slice(0, 40);
  if (isBlankDate(text)) return undefined;
  if (codes.size > MOST_KEPT) codes.clear();
  const isNamed = columns?.language !== undefined;
  const code = getOrAdd(codes, text, () => languageCode(text) ?? null) ?? (isNamed ? languageNamed(text) : undefined);
  if (code !== undefined) return code;
  const fix = isNamed ? "" : " --language-column language also reads names, and --language-column none reads nothing.";
  onAbsentKey(at({ file }, `the language "${text}" is not a code such as es or pt-BR, so it is ignored.${fix}`));
  return undefined;
}

export function languageColumn(header: Header, { columns }: ReadContext, file: string): number | undefined {
  const named = columns?.language;
  if (named !== undefined) return named === NO_COLUMN ? undefined : columnNamed(named, header, file);
  const found = header.row.cells.findIndex((cell) => plainHeader(cell) === "language");
  return found === -1 || !header.recognised ? undefined : found;
}
