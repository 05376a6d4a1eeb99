import { Command } from "commander";
import { dataDirOption } from "../read-flags.js";
import { examples, printJson, tableOrJsonOption } from "./shared.js";

async function list(flags: { dataDir?: string; format: string }): Promise<void> {
  const { listCorpora } = await import("../../corpus/list.js");
  const { dataFolders } = await import("../../corpus/catalogue.js");
  const items = await listCorpora(flags.dataDir);
  if (flags.format === "json") return printJson(items);
  const rows = [
    ["Name", "Task", "Splits", "Status", "Description"],
    ...items.map(({ name, task, splits, status, description }) => [
      name,
      task ?? "-",
      splits.join(" ") || "-",
      status,
      description ?? "",
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = [
    ...rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    ),
    "",
    ...items.flatMap(({ notice }) => notice ?? []),
    '"timex corpus fetch NAME" downloads a fetchable corpus, and says where your own copy of a restricted one goes.',
    `Data folders: ${dataFolders(flags.dataDir).join(", ")}`,
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function listCommand(): Command {
  return new Command("list")
    .description("list the catalogue, and show which corpora are on this machine")
    .addOption(dataDirOption())
    .addOption(tableOrJsonOption())
    .addHelpText("after", examples("timex corpus list", "timex corpus list --format json    # with credits and terms"))
    .action(list);
}
