import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Warn } from "../base/errors.js";
import { writeAllWhole } from "../base/files.js";
import { requireNotInput } from "../base/inputs.js";
import { getOrAdd } from "../base/memo.js";
import { jsonLine } from "../corpus/formats/jsonl.js";
import type { DataSet } from "../experiment/datasets.js";
import type { Evaluation } from "../experiment/evaluate.js";
import type { Results, Row } from "../experiment/results.js";
import { formatResults } from "../report/tables.js";
import type { Document, Span, Task } from "../text/document.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { COMMAND_LOG } from "./command-log.js";
import { earlierPredictions, filesUnderPredictions } from "./earlier-predictions.js";

/** A name as part of a path: safe on every system, and unable to leave its folder. */
export function slug(name: string): string {
  const safe = name.replace(/[^\p{L}\p{N}_+.-]+/gu, "-").replace(/^[.-]+|[.-]+$/g, "");
  return [...safe].slice(0, 50).join("") || "unnamed";
}

function withSpans(
  documents: readonly Document[],
  task: Task,
  spansOf: (document: Document) => readonly Span[],
): Document[] {
  const { unit, written } = ANNOTATIONS[task];
  return documents.map((one) =>
    written({ ...one, sentences: unit === "word" ? one.sentences : undefined, sections: undefined }, spansOf(one)),
  );
}

/** The results with each row's files named, and a way to get each file's documents. */
export function withPredictionFiles({ results, scored }: Evaluation): [Results, Map<string, () => Document[]>] {
  const files = new Map<string, () => Document[]>();
  const taken = new Set<string>();
  const unused = (base: string): string => {
    let name = base;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${base}-${copy}`;
    taken.add(name.toLowerCase());
    return name;
  };
  const add = (base: string, content: () => Document[]): string => {
    const path = `${unused(base)}.jsonl`;
    files.set(path, content);
    return path;
  };
  const golds = new Map<DataSet, string>();
  const rows = results.rows.map((row, index): Row => {
    const { test, predictions } = scored[index];
    const gold = getOrAdd(golds, test, () =>
      add(`${unused(`predictions/${slug(test.name)}`)}/gold`, () =>
        withSpans(test.documents, results.task, ANNOTATIONS[results.task].read),
      ),
    );
    const names = [row.system, row.variant, results.design === "cross-domain" ? row.train : null];
    const base = `${dirname(gold)}/${names.flatMap((name) => (name === null ? [] : slug(name))).join(".")}`;
    const seeds = row.seeds?.map(({ seed }) => `.seed-${seed}`) ?? [""];
    const repeatOf = (run: number): string =>
      predictions.length > seeds.length ? `.repeat-${Math.floor(run / seeds.length) + 1}` : "";
    const paths = predictions.map((found, run) =>
      add(base + repeatOf(run) + seeds[run % seeds.length], () =>
        withSpans(test.documents, results.task, (document) => found.get(document) ?? []),
      ),
    );
    return { ...row, files: { gold, predictions: paths } };
  });
  return [{ ...results, rows }, files];
}

const REPORT_FILES = ["report.html", "errors.csv", "plots"];

/** Removes files, and the folders that this leaves empty. */
function remove(folder: string, paths: Iterable<string>): void {
  for (const path of paths) {
    rmSync(join(folder, path), { force: true });
    for (let parent = dirname(path); parent !== "."; parent = dirname(parent)) {
      const full = join(folder, parent);
      if (existsSync(full) && readdirSync(full).length === 0) rmdirSync(full);
    }
  }
}

function warnOfRemainingText(folder: string, warn: Warn): void {
  const left = [...filesUnderPredictions(folder), ...[COMMAND_LOG].filter((name) => existsSync(join(folder, name)))];
  if (left.length === 0) return;
  const names = `${left.slice(0, 3).join(", ")}${left.length > 3 ? ` and ${left.length - 3} more` : ""}`;
  warn(`${folder} may still hold corpus text, in files that are not known to be an earlier run's: ${names}.`);
}

export interface SaveOptions {
  /** False writes tables and predictions, but no HTML report or plots. */
  readonly report?: boolean;
  /** False leaves no corpus text in the folder: no predictions, and a report without quotations. */
  readonly text?: boolean;
}

/** Writes a run's folder. What an earlier run left there goes only once the new files are whole. */
export async function saveRun(
  folder: string,
  evaluation: Evaluation,
  { report = true, text = true, warn }: SaveOptions & { readonly warn: Warn },
): Promise<void> {
  const [results, predictions] = withPredictionFiles(evaluation);
  const earlier = await earlierPredictions(folder, predictions.keys());
  const tables = {
    "table.md": await formatResults(results, "markdown"),
    "table.csv": await formatResults(results, "csv"),
    "table.tex": await formatResults(results, "latex"),
    "timings.json": `${JSON.stringify({ jobs: evaluation.timings }, null, 2)}\n`,
    "results.json": await formatResults(results, "json"),
  };
  const replaced = [...earlier, ...(text ? predictions.keys() : []), ...Object.keys(tables), ...REPORT_FILES];
  for (const path of replaced) requireNotInput(join(folder, path));
  function* files(): Iterable<[string, string]> {
    for (const [path, documents] of text ? predictions : []) {
      yield [
        join(folder, path),
        documents()
          .map((document) => `${jsonLine(document)}\n`)
          .join(""),
      ];
    }
    for (const [path, content] of Object.entries(tables)) yield [join(folder, path), content];
  }
  writeAllWhole(files());
  remove(
    folder,
    earlier.filter((path) => !text || !predictions.has(path)),
  );
  if (!text) warnOfRemainingText(folder, warn);
  if (!report && !REPORT_FILES.some((name) => existsSync(join(folder, name)))) return;
  const { removeStale, writeReport } = await import("../report/write.js");
  removeStale(folder, results);
  if (report) await writeReport(folder, { text, warn, read: (name) => predictions.get(name)?.() });
}
