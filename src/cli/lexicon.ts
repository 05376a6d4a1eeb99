import { existsSync } from "node:fs";
import { Command } from "commander";
import { InputError } from "../base/errors.js";
import { requireWritable, writeWhole } from "../base/files.js";
import type { Corpus } from "../corpus/corpus.js";
import { CORPUS_ARGUMENT, counted, examples, printJson, showNotice } from "./corpus/shared.js";
import {
  addLexiconFlags,
  type LexiconFlags,
  lexiconOf,
  openTimeCorpus,
  printTables,
  tablesOption,
} from "./lexicon-flags.js";
import { addReadFlags, type ReadFlags, warnOnStandardError } from "./read-flags.js";
import { numeric } from "./spec-flags.js";

interface ExpandFlags extends ReadFlags, LexiconFlags {
  readonly minCount?: number;
  readonly format: string;
  readonly out?: string;
  readonly force?: boolean;
}

/** A bare name means the training split, so that no word comes from a test split unawares. */
async function trainingPart(reference: string, flags: ReadFlags): Promise<Corpus> {
  const source = await openTimeCorpus(reference, flags);
  if (source.split === "test") warnOnStandardError(`words taken from ${reference} will inflate any score on it.`);
  return source.read(source.split ?? (source.splits.length === 0 ? undefined : "train"));
}

async function expand(reference: string, flags: ExpandFlags): Promise<void> {
  const { out, format } = flags;
  if (out !== undefined) {
    requireWritable(out, "file");
    if (existsSync(out) && !flags.force) {
      throw new InputError("this file exists, and may hold your edits. Choose another, or add --force.", { file: out });
    }
  }
  const lexicon = await lexiconOf(flags);
  const { name, documents, notice } = await trainingPart(reference, flags);
  if (documents.every(({ spans }) => spans.length === 0)) {
    throw new InputError(`${name} has no annotated time expressions to take words from.`);
  }
  showNotice(notice);
  const { expansionFile, uncoveredWords } = await import("../analysis/expansion.js");
  const words = uncoveredWords(documents, lexicon, flags.minCount);
  if (out !== undefined) {
    writeWhole(out, expansionFile(words, name));
    const active = words.filter(({ gain }) => gain > 0).length;
    process.stderr.write(
      `Wrote ${counted(words.length, "word")} to ${out}, ${active} of them switched on. Review it.\n`,
    );
  }
  if (format === "json") return printJson({ format: 1, corpus: name, words });
  const { uncoveredTable } = await import("../report/corpus-tables.js");
  if (words.length === 0) process.stdout.write("No uncovered words.\n");
  else await printTables([uncoveredTable(words, name)], format);
}

async function list(given: string[], { format }: { format: string }): Promise<void> {
  const { BUNDLED, lexiconNamed } = await import("../text/lexicon/choice.js");
  const { sizeOf, sizeTable } = await import("../report/corpus-tables.js");
  const sizes = (given.length === 0 ? BUNDLED : given).map((name) => sizeOf(name, lexiconNamed(name)));
  if (format === "json") printJson(sizes);
  else await printTables([sizeTable(sizes)], format);
}

export function lexiconCommand(): Command {
  const expandCommand = new Command("expand")
    .description("list the words of a corpus's training expressions that the lexicon does not cover")
    .argument(...CORPUS_ARGUMENT)
    .option("--out <file>", "write them as a lexicon file, to edit and then name with --lexicon or in a spec")
    .option("--force", "write over that file")
    .option("--min-count <number>", "leave out words that are rarer in expressions (default: 1)", numeric)
    .addOption(tablesOption())
    .addHelpText(
      "after",
      examples(
        "timex lexicon expand sample-clinical --out ward.txt",
        "timex tag --tagger syntime --lexicon ward.txt note.txt",
      ),
    )
    .action(expand);
  const listCommand = new Command("list")
    .description("check lexicons, and count their entries")
    .argument("[lexicons...]", "names or files (default: the bundled ones)")
    .addOption(tablesOption())
    .addHelpText("after", examples("timex lexicon list", "timex lexicon list ward.txt"))
    .action(list);
  return new Command("lexicon")
    .description("list and expand SynTime's lexicons")
    .addCommand(listCommand)
    .addCommand(addReadFlags(addLexiconFlags(expandCommand)));
}
