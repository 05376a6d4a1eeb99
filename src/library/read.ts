import { InputError } from "../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import type { Columns, Corpus, ReadOptions } from "../corpus/corpus.js";
import { readCorpus as read } from "../corpus/read.js";

const COLUMN_KEYS: OptionKeys<Columns> = {
  text: true,
  id: true,
  dct: true,
  domain: true,
  language: true,
  group: true,
  admission: true,
  discharge: true,
  surgery: true,
  birth: true,
  token: true,
  pos: true,
  label: true,
  value: true,
};

/** In an experiment, the spec names the task. */
export const READ_KEYS: OptionKeys<Omit<ReadOptions, "task" | "output" | "keepColumns" | "onBadItem" | "textOnly">> = {
  dataDir: true,
  format: true,
  encoding: true,
  language: true,
  columns: true,
  groupColumn: true,
  layers: true,
  dayFirst: true,
  offsets: true,
  texts: true,
  trees: true,
  skipSentences: true,
  warn: true,
  onMisquote: true,
};

/** Checks the keys of options that say, among other things, how to read. */
export function checkReadOptions(owner: string, options: ReadOptions, known: Readonly<Record<string, true>>): void {
  checkOptionKeys(owner, options, known);
  checkOptionKeys("columns", options.columns, COLUMN_KEYS);
}

/** Reads a corpus, or the split of it that the reference names. */
export async function readCorpus(reference: string, options: ReadOptions = {}): Promise<Corpus> {
  checkReadOptions("readCorpus", options, { ...READ_KEYS, task: true, keepColumns: true, onBadItem: true });
  const { keepColumns = [] } = options;
  if (!Array.isArray(keepColumns) || keepColumns.some((name) => typeof name !== "string")) {
    throw new InputError('"keepColumns" must be a list of names, such as ["mrn"].');
  }
  return read(reference, options);
}
