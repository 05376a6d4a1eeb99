import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { Command, Option } from "commander";
import { InputError } from "../base/errors.js";
import { writeWhole } from "../base/files.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { OUTPUT_FORMATS } from "../corpus/formats/registry.js";
import { terminalStyle } from "../report/terminal.js";
import type { Tag } from "../taggers/tagger.js";
import { DOMAINS, type Document, type Task } from "../text/document.js";
import { addReadFlags, holidaysOption, type ReadFlags, readOptions, warnOnStandardError } from "./read-flags.js";

interface TagFlags extends ReadFlags {
  readonly text?: string;
  readonly model?: string;
  readonly tagger?: string;
  readonly set?: string[];
  readonly lexicon?: string[];
  readonly baseLexicon?: string;
  readonly explain?: boolean;
  readonly holidays?: string;
  readonly dct?: string;
  readonly domain?: string;
  readonly format?: string;
  readonly out?: string;
}

const NO_CREATION_TIME =
  "with no creation time, unknown parts of a value are X. Give --dct 2024-05-10, or --dct today.";

export async function inputDocuments(
  files: readonly string[],
  text: string | undefined,
  options: ReadOptions,
): Promise<readonly Document[]> {
  if (text !== undefined && files.length > 0) throw new InputError("give either files or --text, but not both.");
  if (text !== undefined) return [{ id: "text", text, spans: [] }];
  if (files.length === 0 && process.stdin.isTTY) {
    throw new InputError("there is nothing to tag. Give files or --text, or pipe text in.");
  }
  const { readCorpus, readInput } = await import("../corpus/read.js");
  const { withUniqueIds } = await import("../corpus/context.js");
  const read: (readonly Document[])[] = [];
  for (const file of files.length === 0 ? ["-"] : files) {
    read.push(
      file === "-"
        ? await readInput(await buffer(process.stdin), "stdin", options)
        : (await readCorpus(file, options)).documents,
    );
  }
  return withUniqueIds(read.flat(), "the input", warnOnStandardError);
}

async function chosenTagger(flags: TagFlags): Promise<{ task: Task; tag: Tag }> {
  const { model: file, tagger, set = [], lexicon, baseLexicon, explain } = flags;
  if (tagger !== undefined) {
    const assigned = set.length === 0 ? [] : set.map((await import("./assignment.js")).assignment);
    const options = {
      ...Object.fromEntries(assigned),
      ...(lexicon && { lexicon }),
      ...(baseLexicon && { baseLexicon }),
    };
    return (await import("../library/untrained.js")).untrainedTagger(tagger, options, { explain, normalize: false });
  }
  if (file === undefined) throw new InputError('tagging needs --model or --tagger. "timex train" writes a model.');
  const { info, tag } = (await import("../taggers/model.js")).loadModel(file, { explain });
  return { task: info.task, tag: (document) => tag(document, { normalize: false }) };
}

/** A flag that is repeated for each value, so that it cannot swallow the files that follow it. */
function repeated(flags: string, help: string): Option {
  return new Option(flags, `${help}; repeat it for more`)
    .argParser((value: string, earlier: string[] = []) => [...earlier, value])
    .conflicts("model");
}

async function run(files: string[], flags: TagFlags): Promise<void> {
  const { task, tag } = await chosenTagger(flags);
  const options = { ...readOptions(flags), task };
  const context = (await import("../library/context.js")).contextOf(flags, options.dayFirst);
  const { needsCreationTime, normalizer } = await import("../normalize/normalizer.js");
  const valued = normalizer({ ...flags, dayFirst: options.dayFirst, normalize: task === "timex" });
  const tagged: Document[] = [];
  for (const document of await inputDocuments(files, flags.text, options)) {
    const placed = { ...document, dct: document.dct ?? context.dct, domain: document.domain ?? context.domain };
    tagged.push(valued(tag(placed)));
    // Lets a signal be handled.
    if (tagged.length % 50 === 0) await setImmediate();
  }
  if (tagged.some(needsCreationTime)) process.stderr.write(`hint: ${NO_CREATION_TIME}\n`);
  const { ANNOTATIONS, asSpans } = await import("../text/tasks.js");
  const { out, offsets, format = ANNOTATIONS[task].unit === "word" ? "conll" : "table" } = flags;
  if (flags.explain && format !== "table" && format !== "jsonl") {
    warnOnStandardError(`${format} cannot hold explanations. Use --format table or jsonl to see them.`);
  }
  if (format !== "table") {
    const { writeDocuments } = await import("../corpus/write.js");
    return writeDocuments(tagged, format, { out, offsets, task, warn: warnOnStandardError });
  }
  const { spanTable } = await import("../report/spans.js");
  const table = spanTable(
    tagged.map((document) => asSpans(document, task)),
    { ...terminalStyle(out === undefined ? process.stdout : {}), offsets },
  );
  if (out === undefined) process.stdout.write(table);
  else writeWhole(out, table);
}

export function tagCommand(): Command {
  const command = new Command("tag")
    .description("tag text with a saved model, or with a tagger that needs no training")
    .argument("[files...]", "files or folders in any format (default: standard input)")
    .option("--text <string>", "the text to tag")
    .option("--model <file>", 'a model from "timex train", or pos for the shipped POS tagger')
    .addOption(new Option("--tagger <name>", "a tagger that needs no training, such as syntime").conflicts("model"))
    .addOption(repeated("--set <key=value>", "an option of that tagger"))
    .addOption(repeated("--lexicon <name or file>", "an expansion of syntime's lexicon"))
    .addOption(new Option("--base-lexicon <file>", "a lexicon in place of syntime's English one").conflicts("model"))
    .option("--explain", "show how each span came about, in the table and jsonl formats")
    .option("--dct <date>", "the creation time of documents that have none, or today")
    .addOption(holidaysOption())
    .addOption(new Option("--domain <domain>", "the domain of documents that have none").choices(DOMAINS))
    .addOption(
      new Option("--format <format>", "the output's format (default: table, or conll for POS)").choices([
        "table",
        ...OUTPUT_FORMATS,
      ]),
    )
    .option("--out <path>", "a file or folder to write to (default: standard output)")
    .addHelpText("after", '\nExample:\n  timex tag --model news.model --text "Seen three days ago." --format jsonl')
    .action(run);
  return addReadFlags(command);
}
