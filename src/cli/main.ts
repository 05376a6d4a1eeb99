import { Command, CommanderError } from "commander";
import { codeOf, InputError } from "../base/errors.js";
import { sparingInputs } from "../base/inputs.js";
import { afterCleanups } from "../base/interrupt.js";
import { watchMemory } from "../base/memory.js";
import { packageVersion } from "../base/package.js";
import { cacheCommand } from "./cache.js";
import { corpusCommand } from "./corpus.js";
import { ablateCommand, evalCommand } from "./eval.js";
import { inspectCommand } from "./inspect.js";
import { lexiconCommand } from "./lexicon.js";
import { parserCommand } from "./parser.js";
import { reportCommand } from "./report.js";
import { rulesCommand } from "./rules.js";
import { schemaCommand } from "./schema.js";
import { scoreCommand } from "./score.js";
import { tagCommand } from "./tag.js";
import { taggersCommand } from "./taggers.js";
import { trainCommand } from "./train.js";
import { workerCommand } from "./worker.js";

const BAD_INPUT = 2;
const INTERRUPTED = 130;
/** A fault in timex itself, which must not pass for a failed check. */
const INTERNAL = 70;

function throwInsteadOfExit(command: Command): void {
  command.exitOverride();
  command.commands.forEach(throwInsteadOfExit);
}

/** Reserves the --out of any command that has one. Shards may share a command line, and write only to the cache. */
async function lockOut(_timex: Command, command: Command): Promise<void> {
  const { out, shard } = command.opts<{ out?: string; shard?: string }>();
  if (out !== undefined && shard === undefined) await (await import("../base/lock.js")).lockOutput(out);
}

function program(): Command {
  const timex = new Command("timex")
    .description("Train, test and compare taggers of time expressions, entities and parts of speech.")
    .version(packageVersion())
    .hook("preAction", lockOut)
    .addHelpText("after", '\nStart with "timex eval", which runs a small experiment on the bundled corpora.');
  const commands = [evalCommand, ablateCommand, trainCommand, tagCommand, scoreCommand, reportCommand, corpusCommand];
  for (const create of [
    ...commands,
    parserCommand,
    rulesCommand,
    lexiconCommand,
    taggersCommand,
    inspectCommand,
    schemaCommand,
    cacheCommand,
    workerCommand,
  ])
    timex.addCommand(create());
  throwInsteadOfExit(timex);
  return timex;
}

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof InputError) {
    process.stderr.write(`error: ${error.message}\n`);
    return BAD_INPUT;
  }
  console.error("error: this is a fault in timex, not in your input. Please report it with these lines.\n", error);
  return INTERNAL;
}

export async function main(argv: readonly string[]): Promise<void> {
  // Files are written between turns of the event loop, so exiting from a handler never leaves one half made.
  process.on("SIGINT", () => afterCleanups(() => process.exit(INTERRUPTED)));
  process.on("SIGTERM", () => afterCleanups(() => process.exit(143)));
  process.stdout.on("error", (error) => {
    // A reader such as `head` has seen enough. The work that remains, and its exit status, still count.
    if (codeOf(error) !== "EPIPE") process.exit(statusOf(new InputError(`cannot write the output: ${error.message}.`)));
  });
  process.stderr.on("error", () => {});
  watchMemory();
  try {
    await sparingInputs(() => program().parseAsync(argv));
  } catch (error) {
    process.exitCode = statusOf(error);
  }
}
