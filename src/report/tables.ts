import type { Results } from "../experiment/results.js";
import { distanceTables, recallTables, sizeTables } from "./analysis-tables.js";
import { learnedTables } from "./learned.js";
import { curveTables, labelTables, mainTable, matrixTables } from "./score-tables.js";
import { statisticsTables } from "./statistics-table.js";
import type { Table } from "./table.js";
import type { TerminalStyle } from "./terminal.js";
import { signatureLine } from "./wording.js";

export const TABLE_FORMATS = ["table", "json", "markdown", "csv", "latex"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** Every table that the results call for, the main one first. */
export function tablesOf(results: Results): Table[] {
  return [
    mainTable,
    matrixTables,
    statisticsTables,
    distanceTables,
    sizeTables,
    labelTables,
    recallTables,
    curveTables,
    learnedTables,
  ].flatMap((build) => build(results));
}

/** What draws a table in the `table`, `markdown` or `latex` format. */
export async function tableDrawer(format: string): Promise<(table: Table, style: TerminalStyle) => string> {
  if (format === "table") return (await import("./formats/text.js")).textTable;
  if (format === "markdown") return (await import("./formats/markdown.js")).markdownTable;
  return (await import("./formats/latex.js")).latexTable;
}

/** The results as text that ends in a newline. `json` gives the bytes of results.json. Only `table` has a style. */
export async function formatResults(
  results: Results,
  format: TableFormat,
  { width = 80, color = false }: Partial<TerminalStyle> = {},
): Promise<string> {
  if (format === "json") return `${JSON.stringify(results, null, 2)}\n`;
  if (format === "csv") return (await import("./formats/csv.js")).resultsCsv(results);
  const draw = await tableDrawer(format);
  const signature = signatureLine(results.signature);
  const drawn = tablesOf(results).map((table, i) => {
    // Markdown and LaTeX tables get copied out one by one, so each carries the run's notes. A screen needs them once.
    const notes = i === 0 || format !== "table" ? [...table.notes, ...results.notes] : table.notes;
    return draw({ ...table, notes: [...notes, signature] }, { width, color });
  });
  return drawn.join("\n");
}
