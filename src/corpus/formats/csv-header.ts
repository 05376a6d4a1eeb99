import { InputError } from "../../base/errors.js";
import { isBadItem } from "../../base/memory.js";
import { unknownName } from "../../base/suggest.js";
import type { ClinicalEvent } from "../../text/document.js";
import type { Columns } from "../corpus.js";
import { DELIMITERS, type Row, rowsOf } from "./csv-rows.js";
import type { Input } from "./format.js";

type Role = Exclude<keyof Columns, "token" | "pos" | "label" | "value" | "language" | ClinicalEvent>;

/** The headers that are recognised, best first. Two that match the same pattern are ambiguous. */
const HEADERS: Readonly<Record<Role, readonly RegExp[]>> = {
  text: [
    /^(note|doc|document|report|full|raw|clinical|tweet)?text$/,
    /^(notes?|clinicalnotes?|body|contents?|report|narrative|tweet|sentence|message|texte|texto|testo)$/,
  ],
  id: [/^(note|doc|document|report|tweet)(id|no|number)$/, /^id$/, /^(rowid|identifier|file|filename)$/],
  dct: [
    /^(dct|(document)?creation(date|time)|doctime)$/,
    /^(note|doc|document|report|chart)date(time)?$/,
    /^(date|datum|fecha)$/,
    /^(datetime|timestamp|created(at|on|date)?|datecreated|(note|chart)time)$/,
  ],
  domain: [/^domain$/],
  group: [/^group$/],
};

/** How far down the header may be, below titles. */
export const TITLE_ROWS = 20;

/** A header without its case, accents, spaces and punctuation. */
export function plainHeader(header: string): string {
  return header
    .slice(0, 200)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The columns whose headers fit a role best, or fit the name that was given for it. */
export function matching({ cells }: Row, role: Role, given: string | undefined): number[] {
  const all = cells.map(plainHeader);
  // In Label Studio's exports, created_at is when the annotation was made.
  const isExport = given === undefined && all.includes("annotationid");
  const headers = isExport ? all.map((header) => (header === "createdat" ? "" : header)) : all;
  const where = (test: (header: string, index: number) => boolean) =>
    headers.flatMap((header, i) => (test(header, i) ? [i] : []));
  const candidates =
    given === undefined
      ? HEADERS[role].map((pattern) => where((header) => pattern.test(header)))
      : [where((_, i) => cells[i].trim() === given), where((header) => header !== "" && header === plainHeader(given))];
  return candidates.find((found) => found.length > 0) ?? [];
}

const isNumber = (given: string | undefined): boolean => /^[1-9]\d*$/.test(given ?? "");

export function rolesIn(row: Row, columns: Columns = {}): Role[] {
  const named = (role: Role) => (isNumber(columns[role]) ? undefined : columns[role]);
  return (Object.keys(HEADERS) as Role[]).filter((role) => matching(row, role, named(role)).length > 0);
}

export interface Header {
  readonly delimiter: string;
  /** The header, or the first full row where there is none. */
  readonly row: Row;
  readonly recognised: boolean;
}

function firstRows(input: Input, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(input, delimiter)) if (rows.push(row) > TITLE_ROWS) break;
  } catch (error) {
    // Quotes seem faulty under the wrong delimiter. Under the right one, reading the rows reports them.
    if (!isBadItem(error)) throw error;
  }
  return rows;
}

/** Tries each delimiter on the first rows, and takes the row that looks most like a header. */
export function findHeader(input: Input, columns: Columns | undefined): Header | undefined {
  const candidates = DELIMITERS.flatMap((delimiter) => {
    const rows = firstRows(input, delimiter).filter(({ cells }) => !/^sep=/i.test(cells[0]));
    return rows.map((row, index) => {
      const isShort = row.cells.every((cell) => cell.length <= 80 && !/^\s*\d+\s*$/.test(cell));
      const roles = isShort ? rolesIn(row, columns).length : 0;
      const filled = row.cells.filter((cell) => cell.trim() !== "").length;
      const widest = Math.max(...rows.slice(index).map(({ cells }) => cells.length));
      // A title has fewer cells than the rows below it.
      const full = filled > 1 && row.cells.length >= (rows[index + 1]?.cells.length ?? 0);
      const rank = [roles, Number(full), Number(full && row.cells.length === widest), -row.line, row.cells.length];
      return { delimiter, row, recognised: roles > 0, rank };
    });
  });
  return candidates.sort(
    (a, b) => b.rank.map((value, i) => value - a.rank[i]).find((difference) => difference !== 0) ?? 0,
  )[0];
}

/** The index of a column that is named by its header or its number. */
export function columnNamed(given: string, { row }: Pick<Header, "row">, file: string): number {
  const place = { file, line: row.line };
  const headers = row.cells.map((cell) => cell.trim().slice(0, 40));
  if (isNumber(given)) {
    if (Number(given) <= headers.length) return Number(given) - 1;
    throw new InputError(`there is no column ${given}: the last is ${headers.length}.`, place);
  }
  const found = matching(row, "text", given);
  if (found.length === 1) return found[0];
  if (found.length === 0) throw new InputError(unknownName("column", given, headers), place);
  throw new InputError(
    `"${given}" heads the columns ${found.map((i) => i + 1).join(" and ")}. Give its number.`,
    place,
  );
}

/** The index of the column that a flag or the manifest names, or else that its header shows. */
export function columnFor(role: Role, { row }: Header, columns: Columns | undefined, file: string): number | undefined {
  const given = columns?.[role];
  const place = { file, line: row.line };
  const headers = row.cells.map((cell) => cell.trim().slice(0, 40));
  const found = matching(row, role, given);
  if (given !== undefined && (isNumber(given) || found.length === 0)) return columnNamed(given, { row }, file);
  if (found.length > 1) {
    const names = found.map((i) => `"${headers[i]}" (column ${i + 1})`).join(" or ");
    throw new InputError(`the ${role} may be in ${names}. Choose with --${role}-column.`, place);
  }
  if (found.length === 0 && role === "text") {
    throw new InputError(
      `cannot tell which column holds the text. Give --text-column, with its number or its header: ${headers.join(", ")}.`,
      place,
    );
  }
  return found[0];
}
