import { dirname, join, relative } from "node:path";
import { Command, Option } from "commander";
import { InputError, printable } from "../base/errors.js";
import { requireWritable, writeWhole } from "../base/files.js";
import { withProgress } from "./progress.js";
import { rulesOption } from "./read-flags.js";
import { addSpecFlags, type SpecFlags } from "./spec-flags.js";

const quoted = (word: string): string => (/^[\w./+-]+$/.test(word) ? word : JSON.stringify(word));

interface TrainFlags extends SpecFlags {
  readonly from?: string;
  readonly gaps?: string;
}

/** `--from default` is the option `from` of the tagger `grammar-crf`. */
function withStart({ from, gaps, ...flags }: TrainFlags): SpecFlags {
  if (from === undefined && gaps !== undefined) throw new InputError("--gaps needs --from default.");
  if (from === undefined) return flags;
  return { ...flags, tagger: flags.tagger ?? ["grammar-crf"], set: [...(flags.set ?? []), `from=${from}`] };
}

async function run(spec: string | undefined, given: TrainFlags): Promise<void> {
  const flags = withStart(given);
  if ((flags.tagger?.length ?? 0) > 1) throw new InputError("a model holds one tagger. Give --tagger one name.");
  const { chosenSpec, runSettings } = await import("./chosen-spec.js");
  const { train } = await import("../experiment/train.js");
  const { slug } = await import("../library/save.js");
  const pathOf = (name: string, system: string): string =>
    flags.out ?? join("results", slug(name), `${slug(system)}.model`);
  const placed = chosenSpec(spec, flags);
  const { homeOf } = await import("../base/bundle.js");
  const { commandLog, COMMAND_LOG } = await import("../library/command-log.js");
  let logFile = "";
  function named(name: string): void {
    requireWritable(pathOf(name, ""), "file");
    if (given.gaps !== undefined) requireWritable(given.gaps, "file");
    logFile = flags.out === undefined ? join(dirname(pathOf(name, "")), COMMAND_LOG) : `${flags.out}.log`;
  }
  const settings = runSettings(flags);
  const log = commandLog(() => logFile, settings.warn);
  const trained = await withProgress((progress) => train(placed, { ...settings, progress, named, log }));

  const { system, others, training, tuned = {} } = trained;
  const path = pathOf(trained.name, system);
  writeWhole(path, trained.bytes);
  const { unit, read } = (await import("../text/tasks.js")).ANNOTATIONS[trained.task];
  const spans = training.documents.reduce((sum, document) => sum + read(document).length, 0);
  const gaps =
    given.from === undefined
      ? []
      : (await import("./gaps.js")).gapsReport(placed, trained.bytes, training.documents, given.gaps);
  const code = [
    ...(flags.rules === undefined ? [] : ["--rules", flags.rules]),
    ...trained.plugins.flatMap((plugin) => ["--plugin", relative(".", join(homeOf(plugin), plugin.file))]),
    ...(trained.commands.length === 0
      ? []
      : ["--spec", spec ?? placed.placeOf(["systems"]).file ?? "SPEC", "--allow-code"]),
  ];
  const lines = [
    `Trained ${system} on ${training.name} (documents: ${training.documents.length}, ${unit}s: ${spans}).`,
    ...Object.entries(tuned).map(([key, value]) => `Tuning chose ${key} = ${JSON.stringify(value)}.`),
    ...(others.length === 0 ? [] : [`It is the spec's first system. --tagger picks another: ${others.join(", ")}.`]),
    ...training.notices,
    `Wrote ${path}, which holds words from the training text. Try it with:`,
    `  timex tag ${["--model", path, ...code].map(quoted).join(" ")} --text "Seen three days ago."`,
    ...gaps,
  ];
  process.stdout.write(`${printable(lines.join("\n"))}\n`);
}

export function trainCommand(): Command {
  return addSpecFlags(new Command("train"))
    .description("train one tagger and save its model")
    .option("--out <file>", "the model file (default: results/<name>/<system>.model)")
    .addOption(
      new Option("--from <model>", "start from the shipped model, and add your corrected notes").choices(["default"]),
    )
    .option("--gaps <file>", "with --from, write the gold spans that need a rule here, and not to standard output")
    .addOption(rulesOption())
    .addHelpText("after", "\nExample:\n  timex train --corpus sample-news --tagger crf --out news.model")
    .action(run);
}
