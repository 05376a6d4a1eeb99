import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { InputError, type Warn } from "../base/errors.js";
import { parseJsonLines } from "../corpus/formats/jsonl.js";
import type { Results, Row } from "../experiment/results.js";
import { sumCounts } from "../score/counts.js";
import { SCORERS } from "../score/tasks.js";
import { readText } from "../text/decode.js";
import type { Document, Span, Task } from "../text/document.js";
import { ANNOTATIONS, asSpans } from "../text/tasks.js";
import { counted } from "./wording.js";

/** A row with the documents behind it. They are those of its first repeat and seed. */
export interface Output {
  readonly row: Row;
  readonly documents: readonly { readonly gold: Document; readonly predicted: readonly Span[] }[];
}

/** Whether stored documents give a row's counts. They may be left from another run, as Git tracks only results.json. */
function accountFor(row: Row, gold: readonly Document[], predicted: readonly Document[], task: Task): boolean {
  if (gold.length !== predicted.length) return false;
  const found = sumCounts(
    gold.map((document, i) => SCORERS[task].count(document, ANNOTATIONS[task].read(predicted[i]))),
  );
  const first = row.seeds?.[0] ?? row;
  const wanted = sumCounts((first.folds?.filter(({ repeat }) => repeat === 1) ?? [first]).map(({ counts }) => counts));
  return (["gold", "system", "strict", "relaxed"] as const).every((key) => found[key] === wanted[key]);
}

/** Gives the documents of a file that results.json names, unless it is gone. */
export type ReadDocuments = (name: string) => readonly Document[] | undefined;

export function documentsIn(dir: string): ReadDocuments {
  return (name) => {
    const file = join(dir, name);
    if (!existsSync(file)) return undefined;
    const inside = relative(realpathSync(dir), realpathSync(file));
    if (inside.split(sep)[0] === ".." || isAbsolute(inside)) {
      const message = `it names "${name}", which is outside its folder. Run the experiment again.`;
      throw new InputError(message, { file: join(dir, "results.json") });
    }
    return parseJsonLines(readText(file), file);
  };
}

/** Reads the gold and predicted documents of every row that still has them. */
export function readOutputs(dir: string, { rows, task }: Results, read: ReadDocuments, warn: Warn): Output[] {
  const golds = new Map<string, readonly Document[] | undefined>();
  const lost = { "are not in the folder": 0, "do not give the counts in results.json": 0 };
  const outputs = rows.flatMap((row): Output[] => {
    if (row.files === undefined || row.files.predictions.length === 0) return [];
    if (!golds.has(row.files.gold)) golds.set(row.files.gold, read(row.files.gold));
    const [gold, predicted] = [golds.get(row.files.gold), read(row.files.predictions[0])];
    if (gold === undefined || predicted === undefined) lost["are not in the folder"]++;
    else if (!accountFor(row, gold, predicted, task)) lost["do not give the counts in results.json"]++;
    else
      return [
        {
          row,
          documents: gold.map((document, i) => ({
            gold: asSpans(document, task),
            predicted: ANNOTATIONS[task].read(predicted[i]),
          })),
        },
      ];
    return [];
  });
  for (const [cause, count] of Object.entries(lost)) {
    if (count === 0) continue;
    const effect = "so the report lists no errors for them. Run the experiment again to get them.";
    warn(`${dir}: the predictions of ${counted(count, "row")} ${cause}, ${effect}`);
  }
  return outputs;
}
