import { type Command, Option } from "commander";
import { printable } from "../base/errors.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { INPUT_FORMATS } from "../corpus/formats/registry.js";

export interface ReadFlags {
  readonly dataDir?: string;
  readonly inputFormat?: string;
  readonly encoding?: string;
  readonly textColumn?: string;
  readonly idColumn?: string;
  readonly dctColumn?: string;
  readonly domainColumn?: string;
  readonly languageColumn?: string;
  readonly language?: string;
  readonly groupColumn?: string;
  readonly tokenColumn?: string;
  readonly labelColumn?: string;
  readonly valueColumn?: string;
  readonly posColumn?: string;
  readonly layer?: string[];
  readonly dayFirst?: boolean;
  readonly monthFirst?: boolean;
  readonly offsets?: ReadOptions["offsets"];
  readonly textDir?: string;
  readonly trees?: string;
}

export function dataDirOption(): Option {
  return new Option("--data-dir <folder>", "where corpora are kept, before TIMEX_DATA and your data folder");
}

export function groupByOption(): Option {
  return new Option("--group-by <pattern>", "a regular expression whose first capture in a document's id is its group");
}

export function languageOption(): Option {
  return new Option(
    "--language <code>",
    "the language of documents that state none, such as en or en-GB (default: en)",
  );
}

export function rulesOption(): Option {
  return new Option("--rules <file>", "your own phrases, patterns and phrases never to tag");
}

export function preferOption(): Option {
  const help = 'where "Friday" or "March 3" lies, unless a verb close by says otherwise';
  return new Option("--prefer <side>", help).choices(["past", "future"]);
}

export function holidaysOption(): Option {
  return new Option("--holidays <file>", 'your own holidays and named dates, one "name = date" a line');
}

/** Adds the flags that every command which reads documents shares. */
export function addReadFlags(command: Command): Command {
  const options = [
    dataDirOption(),
    new Option("--input-format <format>", "the input's format, if detection errs").choices(INPUT_FORMATS),
    new Option("--encoding <name>", "the input's encoding, if it is not UTF-8, UTF-16 or windows-1252"),
    new Option("--text-column <name>", "the CSV column (by header or number) or JSON key of the text"),
    new Option("--id-column <name>", "the CSV column or JSON key of the document id"),
    new Option("--dct-column <name>", "the CSV column or JSON key of the creation time"),
    new Option("--domain-column <name>", "the CSV column or JSON key of the domain"),
    new Option("--language-column <name>", "the CSV column or JSON key of the language, or none"),
    new Option("--group-column <name>", "the CSV column or JSON key of the group, such as the patient"),
    new Option("--token-column <name>", "the column of tokens in a CoNLL file, by header or number"),
    new Option("--label-column <name>", "the column of labels in a CoNLL or CSV file"),
    new Option("--value-column <name>", "the column of TIMEX3 values in a CoNLL or CSV file"),
    new Option("--pos-column <name>", "the column of parts of speech in a CoNLL file"),
    new Option(
      "--layer <name>",
      "the XMI or Anafora type or Label Studio control to read; repeat it for more",
    ).argParser((value: string, earlier: string[] = []) => [...earlier, value]),
    languageOption(),
    new Option("--day-first", "read 04/03/2024 as 4 March").conflicts("monthFirst"),
    new Option("--month-first", "read 04/03/2024 as April 3"),
    new Option(
      "--offsets <unit>",
      "the unit of offsets in JSON Lines and CSV (default: utf16, unless the spans show otherwise)",
    ).choices(["utf16", "codepoint"]),
    new Option("--text-dir <folder>", "the texts of Anafora annotations, if they are kept apart"),
    new Option("--trees <path>", "bracket files named after the documents, for the option syntax"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Input options:"));
  return command;
}

export function warnOnStandardError(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

export function readOptions(flags: ReadFlags): ReadOptions {
  return {
    dataDir: flags.dataDir,
    format: flags.inputFormat,
    encoding: flags.encoding,
    columns: {
      text: flags.textColumn,
      id: flags.idColumn,
      dct: flags.dctColumn,
      domain: flags.domainColumn,
      language: flags.languageColumn,
      group: flags.groupColumn,
      token: flags.tokenColumn,
      label: flags.labelColumn,
      value: flags.valueColumn,
      pos: flags.posColumn,
    },
    language: flags.language,
    layers: flags.layer,
    dayFirst: flags.monthFirst ? false : flags.dayFirst,
    offsets: flags.offsets,
    texts: flags.textDir,
    trees: flags.trees,
    warn: warnOnStandardError,
  };
}
