import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../base/errors.js";
import { formatOfOut } from "../out-format.js";

import { addReadFlags, warnOnStandardError } from "../read-flags.js";
import { type CorpusFlags, corpusOptions, counted, examples, showNotice, writingCommand } from "./shared.js";

interface Flags extends CorpusFlags {
  readonly format: string;
  readonly out?: string;
}

async function convert(reference: string, flags: Flags, command: Command): Promise<void> {
  if (flags.out !== undefined && existsSync(reference) && resolve(flags.out) === resolve(reference)) {
    throw new InputError("this is the corpus being read, and converting would overwrite it. Choose another --out.", {
      file: flags.out,
    });
  }
  const format = (command.getOptionValueSource("format") === "default" && formatOfOut(flags.out)) || flags.format;
  const { openCorpus } = await import("../../corpus/read.js");
  const { writeDocuments } = await import("../../corpus/write.js");
  const source = await openCorpus(reference, corpusOptions(flags));
  const { documents, notice } = await source.read(source.split);
  const { out, offsets, task = source.task } = flags;
  await writeDocuments(documents, format, { out, offsets, task, warn: warnOnStandardError });
  showNotice(notice);
  if (out !== undefined) process.stderr.write(`Wrote ${counted(documents.length, "document")} to ${out}\n`);
}

export function convertCommand(): Command {
  const command = writingCommand("convert")
    .description("write a corpus in another format, and report what that format cannot hold")
    .option("--out <path>", "a file, or a folder for formats with files for each document (default: standard output)")
    .addHelpText("after", examples("timex corpus convert sample-news:test --format timeml --out news-timeml"))
    .action(convert);
  return addReadFlags(command);
}
