import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError, messageOf } from "../../../base/errors.js";
import { readBytes } from "../../../base/files.js";
import { byCodeUnit } from "../../../base/hash.js";
import { decodeText, MAX_FILE_BYTES } from "../../../text/decode.js";
import { harmonizedTag } from "../conventions.js";

/** Stands for more than one tag, or for one that the lexicon cannot tell. */
export const AMBIGUOUS = "";

/** What lexicon files say of a word. */
export interface LexiconEntry {
  readonly tag: string;
  /** Where a user's own list gives it. Such an entry overrides SPECIALIST's. */
  readonly own?: { readonly file: string; readonly line: number };
}

interface RowFormat {
  readonly shape: string;
  /** Nothing for a row that is malformed. */
  read(row: string): readonly [word: string, tag: string] | undefined;
}

const CATEGORIES = new Set("noun verb adj adv aux modal pron det prep conj compl".split(" "));
const VERB_FORMS = new Map(
  Object.entries({ infinitive: "VB", past: "VBD", past_part: "VBN", pres_part: "VBG", "pres(thr_sing)": "VBZ" }),
);

/** SPECIALIST files names with other nouns, so a noun with one leading capital may be either. */
function nounTag(word: string, plural: boolean): string {
  return /^\p{Lu}\p{Ll}+$/u.test(word) ? AMBIGUOUS : plural ? "NNS" : "NN";
}

function gradedTag(category: string, grade: string): string {
  return category === "adj" ? `JJ${grade}` : category === "adv" ? `RB${grade}` : AMBIGUOUS;
}

/** A row's cells, as typed or as a spreadsheet saves them. A word such as `1,000` may hold a separator itself. */
function cellsOf(row: string): string[] {
  const spaced = /^(?:\S|\S*[^\s,;]) +(?:\S|[^\s,;]+)$/.test(row);
  const cells = row.split(row.includes("\t") ? /\t+/ : spaced ? / +/ : /[,;]/);
  while (cells.at(-1) === "") cells.pop();
  return cells.map((cell) => cell.trim().replace(/^"(.+)"$/, "$1"));
}

const AGREEMENT: RowFormat = {
  shape: "an LRAGR row, such as E0000001|lungs|noun|count(thr_plur)|lung|lung|",
  read(row) {
    const [id, word, category, form] = row.split("|");
    if (!/^E\d+$/.test(id) || !word || !CATEGORIES.has(category) || form === undefined) return undefined;
    if (category === "noun") return [word, nounTag(word, form.includes("plur"))];
    if (category === "verb") return [word, VERB_FORMS.get(form) ?? AMBIGUOUS];
    return [
      word,
      gradedTag(category, form.startsWith("comparative") ? "R" : form.startsWith("superlative") ? "S" : ""),
    ];
  },
};

const INFLECTIONS: RowFormat = {
  shape: "a form, a category and a lemma, such as lungs,noun,lung",
  read(row) {
    const [word, category, lemmas, surplus] = cellsOf(row);
    if (!word || !CATEGORIES.has(category) || !lemmas || surplus !== undefined) return undefined;
    const isLemma = lemmas === word;
    if (!isLemma && lemmas.split("/").includes(word)) return [word, AMBIGUOUS];
    if (category === "noun") return [word, nounTag(word, !isLemma)];
    if (category !== "verb") return [word, gradedTag(category, isLemma ? "" : word.endsWith("st") ? "S" : "R")];
    return [word, isLemma ? AMBIGUOUS : word.endsWith("ing") ? "VBG" : word.endsWith("s") ? "VBZ" : AMBIGUOUS];
  },
};

const WORD_LIST: RowFormat = {
  shape: "a word and its tag, parted by a tab, a space or a comma, such as: afebrile JJ",
  read(row) {
    const [word, tag, surplus] = cellsOf(row);
    return !word || tag === undefined || surplus !== undefined ? undefined : [word, harmonizedTag(word, tag)];
  },
};

function textIn(file: string): string {
  let bytes = readBytes(file);
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    throw new InputError(`cannot unpack this lexicon: ${messageOf(error)}. Copy it again.`, { file });
  }
  return decodeText(bytes, file);
}

function readFile(file: string, entries: Map<string, LexiconEntry>): void {
  let format: RowFormat | undefined;
  for (const [index, untrimmed] of textIn(file)
    .split(/\r\n?|\n/)
    .entries()) {
    const [row, line] = [untrimmed.trim(), index + 1];
    if (/^(?:[,;]{2,})?$/.test(row) || row.startsWith("#")) continue;
    format ??= /^E\d+\|/.test(row)
      ? AGREEMENT
      : cellsOf(row).length > 2 && CATEGORIES.has(cellsOf(row)[1])
        ? INFLECTIONS
        : WORD_LIST;
    const [word, tag] = format.read(row) ?? [];
    if (word === undefined || tag === undefined) {
      const found = JSON.stringify(row.slice(0, 60));
      throw new InputError(`the lexicon row ${found} is malformed. It must be ${format.shape}`, { file, line });
    }
    const own = format === WORD_LIST ? { file, line } : undefined;
    const earlier = entries.get(word);
    if (word.includes(" ") || (earlier?.own && !own)) continue;
    const clashes = earlier !== undefined && earlier.tag !== tag && !earlier.own === !own;
    entries.set(word, { tag: clashes ? AMBIGUOUS : tag, own });
  }
  if (format === undefined) throw new InputError(`the lexicon is empty. Each row is ${WORD_LIST.shape}`, { file });
}

/** Of a folder, only SPECIALIST's tables of word forms are read. */
function filesOf(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /^[^.]*(?:LRAGR|lemma_lu)/.test(name));
  if (names.length > 0) return names.sort(byCodeUnit).map((name) => join(path, name));
  throw new InputError("this folder has no LRAGR or lemma_lu file. Name the lexicon's file itself.", { file: path });
}

/** Reads LRAGR files, `form,category,lemma` tables and lists of `word TAG`, any of which may be gzipped. */
export function readLexicons(paths: readonly string[]): Map<string, LexiconEntry> {
  const entries = new Map<string, LexiconEntry>();
  for (const file of paths.flatMap(filesOf)) readFile(file, entries);
  return entries;
}
