import { Command } from "commander";
import { holidaysOption, preferOption, rulesOption } from "./read-flags.js";
import type { EvalFlags } from "./run-eval.js";
import { addSpecFlags, formatOption, numeric } from "./spec-flags.js";

function experimentCommand(name: "eval" | "ablate", example: string): Command {
  return addSpecFlags(new Command(name))
    .option("--test <corpus...>", "corpora to test on, each in turn")
    .option("--model <file...>", "saved models to score")
    .option("--gold-spans", "score the normaliser alone, on the gold spans")
    .addOption(preferOption())
    .addOption(holidaysOption())
    .addOption(rulesOption())
    .option("--folds <number>", "cross-validate by document on the training data", numeric)
    .option("--repeats <number>", "how often to deal the folds afresh", numeric)
    .option("--seeds <number...>", "train once with each of these seeds, on the same folds")
    .option("--cross-domain", "train on each corpus and on all of them, and test on each")
    .option("--check <baseline>", "compare with a stored results.json, and exit 1 on a drop")
    .option("--tolerance <points>", "how far an F1 may fall under --check (default: 0)", numeric)
    .option("--shard <I/N>", "do only part I of N of the jobs, into a cache that the parts share")
    .option("--out <folder>", "where to write (default: results/<name>/)")
    .option("--no-report", "write no HTML report or plots")
    .option("--no-text", "leave no corpus text in the results folder")
    .addOption(formatOption())
    .addHelpText("after", `\nExample:\n  ${example}`)
    .action(async (spec: string | undefined, flags: EvalFlags) => {
      await (await import("./run-eval.js")).runEval(spec, flags, name === "ablate");
    });
}

export function evalCommand(): Command {
  const example = "timex eval --corpus sample-news --tagger bio crf --folds 5";
  return experimentCommand("eval", example).description("train and test taggers, and print their scores");
}

export function ablateCommand(): Command {
  return experimentCommand("ablate", "timex ablate --corpus sample-clinical --without gazetteer section")
    .description("measure what each feature group adds")
    .option("--without <group...>", "the groups to remove, one at a time (default: each)")
    .option("--no-syntax", "remove the parse group, and keep pos");
}
