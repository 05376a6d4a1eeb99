import { type Command, Option } from "commander";
import type { CorpusSource } from "../corpus/corpus.js";
import type { Table } from "../report/table.js";
import { terminalStyle } from "../report/terminal.js";
import type { Lexicon } from "../text/lexicon/types.js";
import { type ReadFlags, readOptions, warnOnStandardError } from "./read-flags.js";

export interface LexiconFlags {
  readonly lexicon?: string[];
  readonly baseLexicon?: string;
}

export function addLexiconFlags(command: Command): Command {
  const add = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option("--lexicon <name or file>", "an expansion of SynTime's lexicon; repeat it for more", add)
    .option("--base-lexicon <file>", "a lexicon to use in place of the English one");
}

export function tablesOption(): Option {
  return new Option("--format <format>", "what to print")
    .choices(["table", "json", "markdown", "latex"])
    .default("table");
}

/** Opens a corpus whose spans are taken for time expressions. */
export async function openTimeCorpus(reference: string, flags: ReadFlags): Promise<CorpusSource> {
  const source = await (await import("../corpus/read.js")).openCorpus(reference, readOptions(flags));
  if (source.task !== undefined && source.task !== "timex") {
    warnOnStandardError(`${source.name} is annotated for ${source.task}, not for time expressions.`);
  }
  return source;
}

export async function printTables(tables: readonly Table[], format: string): Promise<void> {
  const { drawTables } = await import("../report/corpus-tables.js");
  process.stdout.write(await drawTables(tables, format, terminalStyle(process.stdout)));
}

export async function lexiconOf({ lexicon, baseLexicon }: LexiconFlags): Promise<Lexicon> {
  const [{ chosenLexicon, lexiconOptions }, { validate }, { located }] = await Promise.all([
    import("../text/lexicon/choice.js"),
    import("../base/validate.js"),
    import("../base/user-file.js"),
  ]);
  return chosenLexicon(located(validate(lexiconOptions, { lexicon, baseLexicon }), (file) => file));
}
