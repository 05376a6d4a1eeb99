import { Command } from "commander";
import { convertCommand } from "./corpus/convert.js";

export function corpusCommand(): Command {
  return new Command("corpus")
    .description("list, fetch, check, convert and split corpora")
    .addCommand(convertCommand());
}
