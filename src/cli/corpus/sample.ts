import { type Command, Option } from "commander";
import { InputError } from "../../base/errors.js";
import type { SampleOptions } from "../../corpus/sample.js";
import { formatOfOut } from "../out-format.js";
import { addReadFlags, warnOnStandardError } from "../read-flags.js";
import { atLeast } from "../whole-number.js";
import { type CorpusFlags, corpusOptions, counted, examples, showNotice, writingCommand } from "./shared.js";

interface Flags extends CorpusFlags, Omit<SampleOptions, "done"> {
  readonly format: string;
  readonly out?: string;
  readonly exclude?: string[];
}

async function sample(reference: string, flags: Flags, command: Command): Promise<void> {
  const format = (command.getOptionValueSource("format") === "default" && formatOfOut(flags.out)) || flags.format;
  const { openCorpus, readCorpus } = await import("../../corpus/read.js");
  const { pickDocuments } = await import("../../corpus/sample.js");
  const { writeDocuments } = await import("../../corpus/write.js");
  const options = corpusOptions(flags);
  const source = await openCorpus(reference, options);
  const { name, documents, notice } = await source.read(source.split);
  const { dataDir, warn } = options;
  const done = [];
  for (const other of flags.exclude ?? []) done.push((await readCorpus(other, { dataDir, warn })).documents);
  const picked = pickDocuments(documents, { ...flags, done: done.flat() });
  if (picked.length === 0) throw new InputError(`${name} has no documents left to pick.`);
  if (picked.length < flags.size) {
    warnOnStandardError(`${name} has only ${counted(picked.length, "distinct text")} to pick from.`);
  }
  const { out, offsets, task = source.task } = flags;
  await writeDocuments(picked, format, { out, offsets, task, warn: warnOnStandardError });
  showNotice(notice);
  if (out !== undefined)
    process.stderr.write(`Wrote ${picked.length} of ${counted(documents.length, "document")} to ${out}\n`);
}

export function sampleCommand(): Command {
  const command = writingCommand("sample")
    .description("pick documents to correct, at random or least confident first")
    .option("--size <n>", "how many documents", atLeast(1), 50)
    .addOption(
      new Option("--by <order>", "random, or confidence for the least confident first")
        .choices(["random", "confidence"])
        .default("random"),
    )
    .option("--seed <n>", "the seed", atLeast(0), 490)
    .option(
      "--exclude <corpus>",
      "pass over the texts of this corpus, such as those corrected already; repeat it for more",
      (value: string, earlier: string[] = []) => [...earlier, value],
    )
    .option("--out <path>", "a file, or a folder for formats with files for each document (default: standard output)")
    .addHelpText(
      "after",
      examples("timex corpus sample tagged.jsonl --size 50 --by confidence --format label-studio --out tasks.json"),
    )
    .action(sample);
  return addReadFlags(command);
}
