import { appendFileSync } from "node:fs";
import { fileError } from "../base/files.js";
import { groupBy } from "../base/group.js";
import type { Change, Check, RowId } from "../experiment/baseline.js";
import type { Results } from "../experiment/results.js";
import { markdownTable } from "./formats/markdown.js";
import type { Line } from "./table.js";
import { formatResults } from "./tables.js";
import { counted, oneLine, percent, signed, systemName } from "./wording.js";

function nameOf(row: RowId): string {
  const trained = row.train === null || row.train === row.test ? "" : `, trained on ${row.train}`;
  return oneLine(`${systemName(row)} on ${row.test}${trained}`);
}

function verdict({ passed, score, changes, missing, compared, tolerance }: Check): string {
  const margin = tolerance === 0 ? "" : ` by more than ${counted(tolerance, "point")}`;
  if (passed)
    return `Check passed: no ${score} ${changes.length === 0 ? "moved" : `fell${margin}`} in ${counted(compared, "row")}.`;
  const drops = changes.filter(({ failed }) => failed).length;
  const causes = [
    ...(drops === 0 ? [] : [`${counted(drops, "score")} fell${margin}`]),
    ...(missing.length === 0
      ? []
      : [`${counted(missing.length, "row")} of the baseline ${missing.length === 1 ? "is" : "are"} missing`]),
  ];
  return `Check failed: ${causes.join(", and ")}.`;
}

function figures({ before, after, failed }: Change): string[] {
  const difference = before === null || after === null ? null : after - before;
  return [percent(before, 2), percent(after, 2), signed(difference, 2), failed ? "FAIL" : "ok"];
}

/** What moved against the baseline, and then the verdict. It ends in a newline. */
export function formatCheck(check: Check): string {
  const moved = [...groupBy(check.changes, ({ row }) => nameOf(row))].flatMap(([name, changes]) => [
    name,
    ...changes.map((change) => {
      const [before, after, difference, outcome] = figures(change);
      return `  ${change.metric.padEnd(10)} ${before.padStart(6)} → ${after.padStart(6)} ${difference.padStart(8)}  ${outcome}`;
    }),
  ]);
  const missing = check.missing.map((row) => `Missing: ${nameOf(row)}`);
  const added = check.added.map((row) => `New, not checked: ${nameOf(row)}`);
  return `${[...moved, ...missing, ...added, verdict(check)].join("\n")}\n`;
}

function checkMarkdown(check: Check): string {
  const line = (row: RowId, metric: string, texts: string[]): Line => ({
    names: [nameOf(row), metric],
    cells: texts.map((text) => ({ text, best: text.startsWith("FAIL") })),
  });
  const lines = [
    ...check.changes.map((change) => line(change.row, change.metric, figures(change))),
    ...check.missing.map((row) => line(row, "", ["", "missing", "", "FAIL"])),
    ...check.added.map((row) => line(row, "", ["missing", "", "", "new"])),
  ];
  if (lines.length === 0) return `### ${verdict(check)}\n`;
  const columns = ["Baseline", "Now", "Δ", "Check"].map((heading) => ({ path: [heading] }));
  return markdownTable({ title: verdict(check), stubs: ["Row", "Score"], columns, sections: [lines], notes: [] });
}

/** Under GitHub Actions, adds the check and the tables to the job's summary. They hold no corpus text. */
export async function writeJobSummary(results: Results, check: Check | undefined): Promise<void> {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const summary = `${check === undefined ? "" : `${checkMarkdown(check)}\n`}${await formatResults(results, "markdown")}`;
  try {
    appendFileSync(file, `\n${summary}`);
  } catch (error) {
    throw fileError("write the job summary", file, error);
  }
}
