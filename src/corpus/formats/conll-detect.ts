// Tells token columns from prose and from tables of notes. How many of the tags are `O` plays no part.
import type { ReadOptions } from "../corpus.js";
import { atDelimiter, HEADERS, isTokenHeader, ONTONOTES_ROW } from "./conll-rows.js";
import { isPrefixed } from "./conll-tags.js";
import { plainHeader, rolesIn } from "./csv-header.js";
import { CHUNK_TAG, KNOWN_POS, share } from "./tokens.js";

type Rows = readonly (readonly string[])[];

const LABEL = /^\p{L}[\p{L}\p{M}\p{N}_./:+$-]{0,39}$/u;

function atBlanks(line: string): string[] {
  if (line.includes("\t")) return line.split(/\t+/).map((cell) => cell.trim());
  // The words after a tag belong to its label.
  return line.replace(/(?<= [BIESLU]-)[\p{L} ]+$/u, (label) => label.replaceAll(" ", "_")).split(/ +/);
}

/** The rows of the usual width, if most have it. */
function evenRows(rows: Rows): Rows {
  const width = rows.map(({ length }) => length).sort((a, b) => a - b)[rows.length >> 1];
  const even = rows.filter(({ length }) => length === width);
  return rows.length < 2 || width < 2 || even.length < 0.7 * rows.length ? [] : even;
}

function hasChunks(rows: Rows): boolean {
  return (rows[0] ?? []).some((_, column) => {
    const cells = rows.map((row) => row[column]);
    const marking = cells.filter((cell) => cell !== "O");
    const isTagged = marking.length === 0 ? rows.length > 2 && column === rows[0].length - 1 : cells.some(isPrefixed);
    return column > 0 && isTagged && (marking.length === 0 || share(marking, (cell) => CHUNK_TAG.test(cell)) > 0.6);
  });
}

/** Single words beside labels such as `place`. A note's lines may look so too, so there must be another sign. */
function hasBareLabels(rows: Rows, isDelimited: boolean, isAsked: boolean): boolean {
  const labels = rows.map((row) => row.at(-1) ?? "");
  const areClasses = labels.every((label) => label === label.toUpperCase()) || new Set(labels).size <= rows.length / 2;
  const hasO = labels.includes("O");
  const mayHaveSpaces = areClasses || (isAsked && hasO);
  const isLabel = (label: string): boolean => LABEL.test(mayHaveSpaces ? label.replaceAll(" ", "_") : label);
  if (share(rows, ([token]) => !token.includes(" ")) < (isAsked && hasO ? 0.5 : 0.9) || share(labels, isLabel) < 0.95)
    return false;
  if (isAsked) return hasO || isDelimited || areClasses || rows[0].length === 2;
  return hasO && rows.length > 2 && (isDelimited || areClasses);
}

/** Whether one of the first lines heads a column of tokens and one of tags. A table of notes may count its tokens too. */
export function hasTokenHeader(lines: readonly string[]): boolean {
  const rows = lines.slice(0, 21).map((line) => line.split(/[\t,;|]/));
  const at = rows.findIndex((cells) => isTokenHeader(cells));
  const cells = rows[at]?.filter((cell) => !HEADERS.sentence.test(plainHeader(cell))) ?? [];
  const token = rows[at]?.findIndex((cell) => HEADERS.token.test(plainHeader(cell)));
  const isWord = (row: readonly string[]): boolean => !/\S \S|^"?\[./.test(row[token] ?? "");
  return at !== -1 && !rolesIn({ cells, line: 1 }).includes("text") && share(rows.slice(at + 1), isWord) > 0.8;
}

/** `lines` are a file's first, trimmed, without blanks and comments. */
export function isColumns(lines: readonly string[], { task, textOnly, columns }: ReadOptions): boolean {
  if (/^(-DOCSTART-|#begin document|#FORMAT=WebAnno)/.test(lines[0] ?? "")) return true;
  if (share(lines, (line) => ONTONOTES_ROW.test(line)) > 0.9) return true;
  // Under a header such as "note", a word beside another is a note beside its category.
  const heading = lines[0]?.split(/[\t,;|]/) ?? [];
  const isTable = !heading.includes("O") && rolesIn({ cells: heading, line: 1 }).includes("text");
  const isAsked = (task !== undefined && !textOnly) || columns?.label !== undefined;
  const body = lines.filter((line) => !line.startsWith("#\t") || /\t(O|[BI]-.*)$/.test(line));
  const rows = evenRows(body.map(atBlanks));
  const fits = (column: number, pattern: RegExp) => share(rows, (cells) => pattern.test(cells[column]));
  // A note's lines may end in " ." too, so some of the tags must be words.
  const hasPos = fits(1, KNOWN_POS) > 0.7 && fits(1, /^[A-Z]{2}/) > 0.4 && fits(0, / /) < 0.1;
  const isTabbed = share(body, (line) => line.includes("\t")) > 0.5;
  if (hasChunks(rows) || hasPos || (!isTable && hasBareLabels(rows, isTabbed, isAsked))) return true;
  return [",", ";", "|", "\t"].some((delimiter) => {
    const cells = body.filter((line) => line.includes(delimiter)).map(atDelimiter(delimiter));
    const saved = cells.length > 0.7 * body.length ? evenRows(cells.filter((row) => row.some(Boolean))) : [];
    const isWords = share(saved, ([token]) => !token.includes(" ")) > 0.9;
    return !isTable && isWords && (hasChunks(saved) || hasBareLabels(saved, true, isAsked));
  });
}
