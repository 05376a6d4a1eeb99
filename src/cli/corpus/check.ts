import { Command } from "commander";
import type { CorpusReport } from "../../analysis/check.js";
import { printable } from "../../base/errors.js";
import { addReadFlags } from "../read-flags.js";
import {
  CORPUS_ARGUMENT,
  type CorpusFlags,
  corpusOptions,
  counted,
  examples,
  printJson,
  tableOrJsonOption,
  taskOption,
} from "./shared.js";

interface Flags extends CorpusFlags {
  readonly format: string;
  readonly all?: boolean;
  readonly strict?: boolean;
}

const SHOWN = 3;

function describe({ name, notice, documents, spans, checks }: CorpusReport, all = false): string {
  const width = Math.max(...checks.map(({ findings }) => String(findings.length).length));
  const lines = checks.flatMap(({ description, severity, findings, advice = [] }) => {
    const shown = all ? findings : findings.slice(0, SHOWN);
    const more =
      findings.length > shown.length ? [`and ${findings.length - shown.length} more (--all lists them)`] : [];
    return [
      `${(findings.length === 0 ? "ok" : severity).padEnd(8)} ${String(findings.length).padStart(width)}  ${description}`,
      ...[...shown, ...more].concat(advice).map((finding) => " ".repeat(width + 13) + finding),
    ];
  });
  const title = `${name}: ${counted(documents, "document")}, ${counted(spans, "span")}`;
  return `${[title, ...(notice === undefined ? [] : notice.split("\n")), "", ...lines].map((line) => printable(line.replaceAll("\n", "\\n"))).join("\n")}\n`;
}

async function check(reference: string, flags: Flags): Promise<void> {
  const { checkCorpus } = await import("../../analysis/check.js");
  const report = await checkCorpus(reference, corpusOptions(flags));
  if (flags.format === "json") printJson(report);
  else process.stdout.write(describe(report, flags.all));
  if (report.checks.some(({ severity, findings }) => findings.length > 0 && (flags.strict || severity === "error"))) {
    process.exitCode = 1;
  }
}

export function checkCommand(): Command {
  const command = new Command("check")
    .description("look for faults in a corpus's annotations; exit with 1 if any is an error")
    .argument(...CORPUS_ARGUMENT)
    .option("--all", `list every finding, not the first ${SHOWN} of each kind`)
    .option("--strict", "exit with 1 on warnings too")
    .addOption(tableOrJsonOption())
    .addOption(taskOption())
    .addHelpText("after", examples("timex corpus check sample-clinical", "timex corpus check ./brat-project --all"))
    .action(check);
  return addReadFlags(command);
}
