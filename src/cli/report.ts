import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Command, Option } from "commander";
import { formatResults, TABLE_FORMATS, type TableFormat } from "../report/tables.js";
import { terminalStyle } from "../report/terminal.js";
import { warnOnStandardError } from "./read-flags.js";

const EXAMPLES = `
Examples:
  timex report results/quickstart
  timex report results/quickstart --no-text --format latex > table.tex`;

export function reportCommand(): Command {
  return new Command("report")
    .summary("write the HTML report, plots and error list of a finished run")
    .description("Print a finished run's tables, and write report.html, plots/ and errors.csv into its folder.")
    .argument("<results-dir>", "a folder that holds results.json")
    .option("--no-text", "leave corpus text, values and document ids out of the report and errors.csv")
    .addOption(new Option("--format <format>", "how to print the tables").choices(TABLE_FORMATS).default("table"))
    .addHelpText("after", EXAMPLES)
    .action(async (path: string, { text, format }: { text: boolean; format: TableFormat }) => {
      const { readResults } = await import("../experiment/read-results.js");
      const { writeReport } = await import("../report/write.js");
      const dir = basename(path) === "results.json" ? dirname(path) : path;
      if (existsSync(dir)) await (await import("../base/lock.js")).lockOutput(dir);
      await writeReport(dir, { text, warn: warnOnStandardError });
      const results = readResults(dir);
      process.stdout.write(await formatResults(results, format, terminalStyle(process.stdout)));
      process.stderr.write(`Wrote ${join(dir, "report.html")}.\n`);
      if (!text && results.rows.some(({ files }) => files && existsSync(join(dir, files.gold)))) {
        warnOnStandardError(`the JSON Lines files in ${dir} still hold corpus text. Share the report, not the folder.`);
      }
    });
}
