import { Command, Option } from "commander";
import { ALIGN_MODES, type AlignOptions, MISSING_MODES } from "../corpus/output/output.js";
import { formatResults, type TableFormat } from "../report/tables.js";
import { terminalStyle } from "../report/terminal.js";
import type { Criterion } from "../score/macro.js";
import type { Task } from "../text/document.js";
import { addReadFlags, groupByOption, type ReadFlags, readOptions, warnOnStandardError } from "./read-flags.js";
import { formatOption, measureOption, taskOption } from "./spec-flags.js";

interface ScoreFlags extends ReadFlags, AlignOptions {
  readonly task?: Task;
  readonly groupBy?: string;
  readonly measure?: Criterion;
  readonly format: TableFormat;
}

async function run(gold: string, system: string, flags: ScoreFlags): Promise<void> {
  const { scoreCorpora } = await import("../experiment/score-output.js");
  const results = await scoreCorpora(gold, system, {
    ...readOptions(flags),
    task: flags.task,
    groupBy: flags.groupBy,
    measure: flags.measure,
    align: flags.align,
    missing: flags.missing,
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
    .addOption(
      new Option("--align <mode>", "loose takes bare strings, no text, rewritten text and columns by position").choices(
        ALIGN_MODES,
      ),
    )
    .addOption(
      new Option("--missing <mode>", "empty counts a missing or failed document as empty").choices(MISSING_MODES),
    )
    .addOption(groupByOption())
    .addOption(measureOption())
    .addOption(formatOption())
    .addHelpText("after", "\nExample:\n  timex score tempeval3:test heideltime-output/")
    .action(run);
  return addReadFlags(command);
}
