import { join } from "node:path";
import { Command } from "commander";
import { requireWritable, writeAllWhole } from "../../base/files.js";
import type { Corpus } from "../../corpus/corpus.js";
import {
  addLexiconFlags,
  type LexiconFlags,
  lexiconOf,
  openTimeCorpus,
  printTables,
  tablesOption,
} from "../lexicon-flags.js";
import { addReadFlags, type ReadFlags } from "../read-flags.js";
import { CORPUS_ARGUMENT, examples, printJson } from "./shared.js";

interface Flags extends ReadFlags, LexiconFlags {
  readonly format: string;
  readonly out?: string;
}

async function stats(references: string[], flags: Flags): Promise<void> {
  const { out, format } = flags;
  if (out !== undefined) requireWritable(out, "folder");
  const lexicon = await lexiconOf(flags);
  const corpora: Corpus[] = [];
  for (const reference of new Set(references)) {
    const source = await openTimeCorpus(reference, flags);
    corpora.push(await source.read(source.split));
  }
  const found = (await import("../../analysis/stats.js")).corpusStats(corpora, lexicon);
  const { drawTables, statsTables } = await import("../../report/corpus-tables.js");
  const tables = statsTables(found);
  if (out !== undefined) {
    const { lengthPlot } = await import("../../report/plots/lengths.js");
    writeAllWhole([
      [join(out, "table.md"), await drawTables(tables, "markdown")],
      [join(out, "table.tex"), await drawTables(tables, "latex")],
      [join(out, "lengths.svg"), lengthPlot(found.corpora)],
    ]);
    process.stderr.write(`Wrote table.md, table.tex and lengths.svg to ${out}.\n`);
  }
  if (format === "json") printJson(found);
  else await printTables(tables, format);
}

export function statsCommand(): Command {
  const command = new Command("stats")
    .description("describe the time expressions of corpora: length, time tokens, vocabulary, POS and overlap")
    .argument("<corpus...>", CORPUS_ARGUMENT[1])
    .addOption(tablesOption())
    .option("--out <folder>", "also write the tables and the plot of lengths there")
    .addHelpText("after", examples("timex corpus stats sample-news sample-clinical --out stats"))
    .action(stats);
  return addReadFlags(addLexiconFlags(command));
}
