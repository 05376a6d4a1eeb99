// The columns of the input that `keepColumns` carries into the output.
import type { Document } from "../../text/document.js";
import type { ReadOptions } from "../corpus.js";

/** `find` gives the value of the column that the user named. */
export function keptOf({ keepColumns }: ReadOptions, find: (column: string) => unknown): Document["kept"] {
  if (!keepColumns?.length) return undefined;
  return Object.fromEntries(keepColumns.map((name) => [/^\d+$/.test(name) ? `column_${name}` : name, find(name)]));
}

/** The names that any of the documents keeps. */
export function keptNames(documents: readonly Pick<Document, "kept">[]): string[] {
  return [...new Set(documents.flatMap(({ kept = {} }) => Object.keys(kept)))];
}

/** A kept column's name in a format that has names of its own. */
export function outputName(name: string, isTaken: (name: string) => boolean): string {
  return isTaken(name) ? `input_${name}` : name;
}

/** A kept value in a format that holds only text. */
export function keptText({ kept }: Pick<Document, "kept">, name: string): string {
  const value = kept?.[name] ?? "";
  return typeof value === "string" ? value : JSON.stringify(value);
}
