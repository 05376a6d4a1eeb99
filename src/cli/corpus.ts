import { Command } from "commander";
import { checkCommand } from "./corpus/check.js";
import { convertCommand } from "./corpus/convert.js";
import { fetchCommand } from "./corpus/fetch.js";
import { listCommand } from "./corpus/list.js";
import { sampleCommand } from "./corpus/sample.js";
import { splitCommand } from "./corpus/split.js";
import { statsCommand } from "./corpus/stats.js";

export function corpusCommand(): Command {
  const corpus = new Command("corpus").description("list, fetch, check, describe, convert, sample and split corpora");
  for (const create of [
    listCommand,
    fetchCommand,
    checkCommand,
    statsCommand,
    convertCommand,
    sampleCommand,
    splitCommand,
  ])
    corpus.addCommand(create());
  return corpus;
}
