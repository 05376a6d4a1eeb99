import { Command, Option } from "commander";
import { examples, tableOrJsonOption } from "./corpus/shared.js";
import { addReadFlags } from "./read-flags.js";
import { numeric } from "./spec-flags.js";

const modelOption = (): Option => new Option("--model <file>", 'a parser from "timex parser train" (default: shipped)');

function trainCommand(): Command {
  return new Command("train")
    .description("train a parser on treebanks")
    .argument("[spec]", "a YAML file with the treebanks under train, and any settings")
    .option("--train <corpus...>", "treebanks: catalogue names, manifests, or files or folders of brackets")
    .option("--set <key=value...>", "a setting: beam, epochs, dropout, maxWeights, pos or seed")
    .option("--out <file>", "the parser's file", "parser.model")
    .addHelpText("after", examples("timex parser train --train my-trees/ --out clinic-parser.model"))
    .action(async (spec, flags) => (await import("./parser/train.js")).runTrain(spec, flags));
}

function evalCommand(): Command {
  return new Command("eval")
    .description("score a parser's labelled brackets against treebanks")
    .requiredOption("--test <corpus...>", "treebanks to test on, each in turn")
    .addOption(modelOption())
    .option("--longest <tokens>", "leave out longer sentences", numeric)
    .addOption(tableOrJsonOption())
    .addHelpText("after", examples("timex parser eval --test craft:dev ptb-sample --longest 40"))
    .action(async (flags) => (await import("./parser/use.js")).runEval(flags));
}

function parseCommand(): Command {
  return new Command("parse")
    .description("print each sentence's tree on a line, with a blank line between documents")
    .argument("[files...]", "files or folders in any format (default: standard input)")
    .option("--text <string>", "the text to parse")
    .addOption(modelOption())
    .addHelpText("after", examples('timex parser parse --text "She was seen on June 17, 2010."'))
    .action(async (files, flags) => (await import("./parser/use.js")).runParse(files, flags));
}

export function parserCommand(): Command {
  const parser = new Command("parser").description("train, score and run a constituency parser");
  for (const create of [trainCommand, evalCommand, parseCommand]) parser.addCommand(addReadFlags(create()));
  return parser;
}
