import { Command, Option } from "commander";
import { OUTPUT_FORMATS } from "../corpus/formats/registry.js";
import { DOMAINS } from "../text/document.js";
import { addPluginFlag, allowCodeOption } from "./code-flags.js";
import { addEventFlags } from "./event-flags.js";
import { addReadFlags, holidaysOption, preferOption, rulesOption } from "./read-flags.js";
import type { TagFlags } from "./run-tag.js";
import { positive, queueOption } from "./worker.js";

/** A flag that is repeated for each value, so that it cannot swallow the files that follow it. */
function repeated(flags: string, help: string): Option {
  return new Option(flags, `${help}; repeat it for more`)
    .argParser((value: string, earlier: string[] = []) => [...earlier, value])
    .conflicts("model");
}

export function tagCommand(): Command {
  const command = new Command("tag")
    .description("find and normalise time expressions, or tag text with a model of your own")
    .argument("[files...]", "files or folders in any format (default: standard input)")
    .option("--text <string>", "the text to tag")
    .option("--model <file>", 'a model from "timex train", or pos for the shipped POS tagger')
    .addOption(new Option("--tagger <name>", "a tagger that needs no training: default or syntime").conflicts("model"))
    .option("--spec <file>", "the spec that states the model's or the tagger's command or plugins")
    .addOption(allowCodeOption())
    .addOption(repeated("--set <key=value>", "an option of that tagger"))
    .addOption(repeated("--lexicon <name or file>", "an expansion of syntime's lexicon"))
    .addOption(new Option("--base-lexicon <file>", "a lexicon in place of syntime's English one").conflicts("model"))
    .option("--explain", "show how each span came about, in the table and jsonl formats")
    .option("--min-confidence <0 to 1>", "leave out spans whose confidence is lower", (value) =>
      Number(value.trim() || Number.NaN),
    )
    .option("--types <types...>", "keep only spans of these types: DATE, TIME, DURATION or SET")
    .option("--valued", 'leave out spans that have no value, such as "postoperative"')
    .option("--ages", 'also find ages, such as "67-year-old"')
    .option("--dct <date>", "the creation time of documents that have none, or today")
    .option("--time-zone <zone>", "the zone of times that state none, such as Europe/Berlin, UTC or +05:30")
    .option("--zone-in-value", "write a zone that the text states into the value, as in 2021-04-15T21:30Z")
    .addOption(preferOption())
    .addOption(holidaysOption())
    .addOption(rulesOption())
    .addOption(
      new Option("--domain <domain>", "the domain of documents that have none; social suits e-mail and chat").choices(
        DOMAINS,
      ),
    )
    .addOption(
      new Option(
        "--format <format>",
        "the output's format (default: by the extension of --out, or else table, or conll for POS)",
      ).choices(["table", ...OUTPUT_FORMATS]),
    )
    .option("--out <path>", "a file or folder to write to (default: standard output)")
    .addOption(
      new Option("--lines", "tag each line of plain text as a document, as it arrives").conflicts([
        "text",
        "inputFormat",
      ]),
    )
    .option("--keep-columns <names...>", "columns or JSON keys of the input to carry into the output")
    .option("--keep-going", "name each bad row, file or item of a list, and go on; the exit status is still 2")
    .option("--answer-all", 'as a filter, answer every input line in jsonl, a bad or blank one with {"error": ...}')
    .addOption(new Option("--resume", "go on from the rows that a stopped run kept beside --out").conflicts("text"))
    .option("--jobs <number>", "how many threads tag a large input (default: one for each core)", positive)
    .addOption(queueOption())
    .addHelpText("after", '\nExample:\n  timex tag --text "Seen three days ago." --dct 2024-05-10 --format jsonl')
    .action(async (files: string[], flags: TagFlags) => (await import("./run-tag.js")).runTag(files, flags));
  return addEventFlags(addReadFlags(addPluginFlag(command)));
}
