import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { requireWritable } from "../base/files.js";
import { unnoted } from "../base/inputs.js";
import { lockOutput } from "../base/lock.js";
import { evaluate } from "../experiment/evaluate.js";
import { parseShard, ShardEnd } from "../experiment/jobs/shard.js";
import { readResults } from "../experiment/read-results.js";
import { holdsBaseline, readBaseline } from "../library/baseline.js";
import { COMMAND_LOG, commandLog, logEntry } from "../library/command-log.js";
import { saveRun, slug, withPredictionFiles } from "../library/save.js";
import { formatResults, type TableFormat } from "../report/tables.js";
import { terminalStyle } from "../report/terminal.js";
import { chosenSpec, runSettings } from "./chosen-spec.js";
import { withProgress } from "./progress.js";
import { warnOnStandardError } from "./read-flags.js";
import type { SpecFlags } from "./spec-flags.js";

export interface EvalFlags extends SpecFlags {
  readonly shard?: string;
  readonly check?: string;
  readonly tolerance?: number;
  readonly report: boolean;
  readonly text: boolean;
  readonly format: TableFormat;
}

function outFolder(name: string, flags: EvalFlags): string {
  const usual = join("results", slug(name));
  return flags.out ?? (holdsBaseline(usual, flags) ? `${usual}-check` : usual);
}

/** `eval` and `ablate` share a default folder, where one would otherwise replace the other's results unnoticed. */
function warnOfOtherKind(folder: string, ablates: boolean): void {
  let ablated: boolean;
  try {
    ablated = unnoted(() => readResults(folder)).rows.some(({ variant }) => variant?.startsWith("without "));
  } catch {
    return; // There are no results to lose.
  }
  if (ablated === ablates) return;
  const held = ablated ? "an ablation" : "an evaluation";
  warnOnStandardError(`${folder} holds ${held}, which this run replaces when it ends. To keep both, give --out.`);
}

/** Flags about results have no effect here, so that the shards and the last run can share one command line. */
async function runShard(written: string, spec: string | undefined, flags: EvalFlags, ablate: boolean): Promise<void> {
  const shard = parseShard(written);
  if (!flags.cache) throw new InputError("a shard hands on its work through the cache. Leave out --no-cache.");
  const placed = chosenSpec(spec, flags);
  // A shard has no folder, so its commands' output goes where its own does.
  const log = (job: string, text: string): undefined => void process.stderr.write(logEntry(job, text));
  try {
    await withProgress((progress) =>
      evaluate(placed, { ...runSettings(flags), ablate, progress, shard, log: flags.text ? log : undefined }),
    );
  } catch (error) {
    if (!(error instanceof ShardEnd)) throw error;
    process.stderr.write(`${error.message}\n`);
  }
}

export async function runEval(spec: string | undefined, flags: EvalFlags, ablate: boolean): Promise<void> {
  if (flags.shard !== undefined) return runShard(flags.shard, spec, flags, ablate);
  const { tolerance = 0 } = flags;
  const baseline = readBaseline(flags, "--");
  const placed = chosenSpec(spec, flags);
  const settings = runSettings(flags);
  let folder = "";
  const log = flags.text ? commandLog(() => join(folder, COMMAND_LOG), settings.warn) : undefined;
  async function named(name: string): Promise<void> {
    folder = outFolder(name, flags);
    requireWritable(folder, "folder");
    if (flags.out !== undefined) return;
    await lockOutput(folder);
    warnOfOtherKind(folder, ablate || (placed.spec.without?.length ?? 0) > 0);
  }
  const evaluation = await withProgress((progress) => evaluate(placed, { ...settings, ablate, progress, named, log }));

  const [results] = withPredictionFiles(evaluation);
  process.stdout.write(await formatResults(results, flags.format, terminalStyle(process.stdout)));
  await saveRun(folder, evaluation, { report: flags.report, text: flags.text, warn: settings.warn });
  process.stderr.write(
    `Wrote ${flags.report ? `${join(folder, "report.html")}, with the tables beside it` : folder}.\n`,
  );

  if (baseline === undefined && !process.env.GITHUB_STEP_SUMMARY) return;
  const { formatCheck, writeJobSummary } = await import("../report/check.js");
  const check = baseline && (await import("../experiment/baseline.js")).checkBaseline(results, baseline, tolerance);
  await writeJobSummary(results, check);
  if (check === undefined) return;
  // Any other format is read by a program, which these lines would confuse.
  (flags.format === "table" ? process.stdout : process.stderr).write(`\n${formatCheck(check)}`);
  if (!check.passed) process.exitCode = 1;
}
