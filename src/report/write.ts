import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Warn } from "../base/errors.js";
import { fileError, writeAllWhole } from "../base/files.js";
import { readResults } from "../experiment/read-results.js";
import type { Results } from "../experiment/results.js";
import { errorsCsv, listErrors } from "./error-list.js";
import { documentsIn, type ReadDocuments, readOutputs } from "./outputs.js";
import { reportPage } from "./page/page.js";
import { drawPlots, isPlotFile, plotStamp } from "./plots/index.js";

export interface ReportOptions {
  /** Whether the report and errors.csv may hold corpus text, values and document ids. */
  readonly text: boolean;
  readonly warn: Warn;
  /** Gives the predictions, where they are not to be read from the folder. */
  readonly read?: ReadDocuments;
}

/**
 * Removes what an earlier report left that this one did not replace. A plot of these very results stays, since a
 * confusion matrix cannot be drawn again without the predictions.
 */
export function removeStale(dir: string, results: Results, written: ReadonlyMap<string, string> = new Map()): void {
  const stamp = plotStamp(results);
  const folder = join(dir, "plots");
  try {
    const plots = existsSync(folder) ? readdirSync(folder).filter(isPlotFile) : [];
    const stale = plots.map((name) => join(folder, name)).filter((file) => !readFileSync(file).includes(stamp));
    for (const file of [join(dir, "report.html"), join(dir, "errors.csv"), ...stale]) {
      if (!written.has(file)) rmSync(file, { force: true });
    }
  } catch (error) {
    throw fileError("remove the files of an earlier report", dir, error);
  }
}

/** Writes report.html, plots/*.svg and errors.csv into a results folder, all of them or none. */
export async function writeReport(dir: string, { text, warn, read = documentsIn(dir) }: ReportOptions): Promise<void> {
  const results = readResults(join(dir, "results.json"));
  const outputs = readOutputs(dir, results, read, warn);
  const listed = outputs.map(({ row }) => row);
  const errors = listErrors(outputs, results.task, text);
  const plots = drawPlots(results, outputs);
  const files = new Map(plots.map(({ file, svg }) => [join(dir, "plots", file), svg]));
  files.set(join(dir, "report.html"), reportPage({ results, plots, listed, errors, text }));
  if (outputs.length > 0) files.set(join(dir, "errors.csv"), await errorsCsv(errors, listed, text));
  writeAllWhole(files);
  removeStale(dir, results, files);
}
