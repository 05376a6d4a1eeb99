import { type Command, InvalidArgumentError, Option } from "commander";
import { TABLE_FORMATS } from "../report/tables.js";
import { CRITERIA } from "../score/macro.js";
import { addPluginFlag, allowCodeOption } from "./code-flags.js";
import { addReadFlags, groupByOption, type ReadFlags } from "./read-flags.js";
import { queueOption } from "./worker.js";

/** The flags that stand for a spec's keys, or that say how to run one. */
export interface SpecFlags extends ReadFlags {
  readonly corpus?: string[];
  readonly train?: string[];
  readonly test?: string[];
  readonly tagger?: string[];
  readonly model?: string[];
  readonly task?: string;
  readonly features?: string[];
  readonly without?: string[];
  /** False under `--no-syntax`. */
  readonly syntax?: boolean;
  readonly set?: string[];
  readonly seed?: number;
  readonly seeds?: string[];
  readonly groupBy?: string;
  readonly measure?: string;
  readonly folds?: number;
  readonly repeats?: number;
  readonly crossDomain?: boolean;
  readonly goldSpans?: boolean;
  readonly prefer?: "past" | "future";
  readonly holidays?: string;
  readonly rules?: string;
  readonly jobs?: number;
  readonly queue?: string;
  readonly cache: boolean;
  readonly out?: string;
  readonly plugin?: string[];
  readonly allowCode?: boolean;
}

export function numeric(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export function formatOption(): Option {
  return new Option("--format <format>", "what goes to standard output").choices(TABLE_FORMATS).default("table");
}

export function measureOption(): Option {
  return new Option("--measure <measure>", "the F1 that tuning and statistics go by (default: strict)").choices(
    CRITERIA,
  );
}

export function taskOption(): Option {
  const help = "what is tagged (default: what the corpus's manifest says, or timex)";
  return new Option("--task <task>", help).choices(["timex", "entities", "pos"]);
}

/** Adds the spec argument and the flags that `train`, `eval` and `ablate` share. */
export function addSpecFlags(command: Command): Command {
  command
    .argument("[spec]", "a YAML spec (default: ./timex.yaml, or else the quickstart, unless a corpus is named)")
    .option("--corpus <corpus...>", "corpora to use by their own splits: a name, a manifest or a path")
    .option("--train <corpus...>", "corpora to train on together")
    .option("--tagger <tagger...>", 'taggers, as "timex taggers" lists them (default: crf, or perceptron for pos)')
    .addOption(taskOption())
    .option("--features <group...>", "the feature groups of every system")
    .option("--set <key=value...>", "a spec key, or an option of every system that has it")
    .option("--seed <number>", "decides folds, samples and training order (default: 490)", numeric)
    .addOption(groupByOption())
    .addOption(measureOption())
    .option("--jobs <number>", "how many trainings run at once (default: one for each core)", numeric)
    .addOption(queueOption())
    .option("--no-cache", "neither read nor write the job cache")
    .addOption(allowCodeOption());
  return addReadFlags(addPluginFlag(command));
}
