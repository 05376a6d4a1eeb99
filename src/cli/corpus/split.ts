import type { Command } from "commander";
import { addReadFlags, groupByOption, warnOnStandardError } from "../read-flags.js";
import { atLeast } from "../whole-number.js";
import { type CorpusFlags, corpusOptions, counted, examples, showNotice, writingCommand } from "./shared.js";

interface Flags extends CorpusFlags {
  readonly format: string;
  readonly out: string;
  readonly folds: number;
  readonly repeats: number;
  readonly seed: number;
  readonly groupBy?: string;
}

async function split(reference: string, flags: Flags): Promise<void> {
  const { openCorpus } = await import("../../corpus/read.js");
  const { foldedPart, writeFolds } = await import("../../corpus/write-folds.js");
  const source = await openCorpus(reference, corpusOptions(flags));
  const corpus = await foldedPart(source, flags.groupBy);
  await writeFolds(corpus, { ...flags, task: flags.task ?? source.task, warn: warnOnStandardError });
  showNotice(corpus.notice);
  const documents = counted(corpus.documents.length, "document");
  process.stderr.write(
    `Wrote ${flags.folds} folds of ${corpus.name} (${documents}, seed ${flags.seed}) to ${flags.out}\n`,
  );
}

export function splitCommand(): Command {
  const command = writingCommand("split")
    .description('write the folds of "timex eval --folds", so that another tool can be trained on the same ones')
    .option("--folds <k>", "the number of folds", atLeast(2), 5)
    .option("--repeats <n>", "how many times to deal the folds", atLeast(1), 1)
    .option("--seed <n>", "the seed", atLeast(0), 490)
    .addOption(groupByOption())
    .option("--out <folder>", "where to write them", "folds")
    .addHelpText("after", examples("timex corpus split sample-news --folds 5 --format conll --out folds"))
    .action(split);
  return addReadFlags(command);
}
