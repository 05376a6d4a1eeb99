import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { Command, Option } from "commander";
import { InputError } from "../base/errors.js";
import { writeWhole } from "../base/files.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { OUTPUT_FORMATS } from "../corpus/formats/registry.js";
import { terminalStyle } from "../report/terminal.js";
import { DOMAINS, type Document } from "../text/document.js";
import { addReadFlags, type ReadFlags, readOptions, warnOnStandardError } from "./read-flags.js";

interface TagFlags extends ReadFlags {
  readonly text?: string;
  readonly model?: string;
  readonly dct?: string;
  readonly domain?: string;
  readonly format: string;
  readonly out?: string;
}

async function inputDocuments(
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

async function run(files: string[], flags: TagFlags): Promise<void> {
  if (flags.model === undefined) throw new InputError('tagging needs --model. "timex train" writes one.');
  const model = (await import("../taggers/model.js")).loadModel(flags.model);
  const options = { ...readOptions(flags), task: model.info.task };
  const context = (await import("../library/tag.js")).contextOf(flags, options.dayFirst);
  const tagged: Document[] = [];
  for (const document of await inputDocuments(files, flags.text, options)) {
    tagged.push(
      model.tag({ ...document, dct: document.dct ?? context.dct, domain: document.domain ?? context.domain }),
    );
    // Lets a signal be handled.
    if (tagged.length % 50 === 0) await setImmediate();
  }
  const { out, offsets, format } = flags;
  if (format !== "table") {
    const { writeDocuments } = await import("../corpus/write.js");
    return writeDocuments(tagged, format, { out, offsets, task: model.info.task, warn: warnOnStandardError });
  }
  const { spanTable } = await import("../report/spans.js");
  const table = spanTable(tagged, { ...terminalStyle(out === undefined ? process.stdout : {}), offsets });
  if (out === undefined) process.stdout.write(table);
  else writeWhole(out, table);
}

export function tagCommand(): Command {
  const command = new Command("tag")
    .description("tag text with a saved model")
    .argument("[files...]", "files or folders in any format (default: standard input)")
    .option("--text <string>", "the text to tag")
    .option("--model <file>", 'a model from "timex train"')
    .option("--dct <date>", "the creation time of documents that have none")
    .addOption(new Option("--domain <domain>", "the domain of documents that have none").choices(DOMAINS))
    .addOption(
      new Option("--format <format>", "the output's format").choices(["table", ...OUTPUT_FORMATS]).default("table"),
    )
    .option("--out <path>", "a file or folder to write to (default: standard output)")
    .addHelpText("after", '\nExample:\n  timex tag --model news.model --text "Seen three days ago." --format jsonl')
    .action(run);
  return addReadFlags(command);
}
