import { Command } from "commander";
import { formatResults, type TableFormat } from "../report/tables.js";
import { terminalStyle } from "../report/terminal.js";
import type { Task } from "../text/document.js";
import { addReadFlags, type ReadFlags, readOptions, warnOnStandardError } from "./read-flags.js";
import { formatOption, taskOption } from "./spec-flags.js";

interface ScoreFlags extends ReadFlags {
  readonly task?: Task;
  readonly format: TableFormat;
}

async function run(gold: string, system: string, flags: ScoreFlags): Promise<void> {
  const { scoreCorpora } = await import("../experiment/score-output.js");
  const results = await scoreCorpora(gold, system, {
    ...readOptions(flags),
    task: flags.task,
    warn: warnOnStandardError,
  });
  process.stdout.write(await formatResults(results, flags.format, terminalStyle(process.stdout)));
}

export function scoreCommand(): Command {
  const command = new Command("score")
    .description("score a system's output against gold annotations")
    .argument("<gold>", "a corpus: a name (its test split), name:split, a manifest or a path")
    .argument("<system>", "the system's output for the same documents, in any format")
    .addOption(taskOption())
    .addOption(formatOption())
    .addHelpText("after", "\nExample:\n  timex score tempeval3:test heideltime-output/")
    .action(run);
  return addReadFlags(command);
}
