import { InputError, type Warn } from "../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import { unknownName } from "../base/suggest.js";
import type { Corpus } from "../corpus/corpus.js";
import { Quotes } from "../corpus/formats/quotes.js";
import { ALIGN_MODES, type AlignOptions, MISSING_MODES } from "../corpus/output/output.js";
import { readOutputValue } from "../corpus/output/read.js";
import { type DataSet, dataSetOf } from "../experiment/datasets.js";
import type { Row } from "../experiment/results.js";
import { scoreOutput } from "../experiment/score-output.js";
import { DEFAULT_RESAMPLES, DEFAULT_SEED } from "../experiment/signature.js";
import type { Document, Span, Task } from "../text/document.js";
import { emitWarning } from "./model.js";

/** A document of a system's output as `align` and `missing` allow it to be. */
export interface LooseDocument {
  readonly id?: string;
  readonly text?: string;
  readonly spans?: readonly (string | (Partial<Span> & { readonly text?: string }))[] | null;
  /** Why the system gave no answer. */
  readonly error?: unknown;
}

export interface ScoreOptions extends AlignOptions {
  readonly task?: Task;
  readonly warn?: Warn;
}

const SCORE_KEYS: OptionKeys<ScoreOptions> = { task: true, align: true, missing: true, warn: true };

function named(given: Corpus | readonly Document[], name: string): DataSet {
  return dataSetOf("documents" in given ? given : { name, documents: given, scorable: { type: true, value: true } });
}

function requireMode(key: string, mode: string | undefined, modes: readonly string[]): void {
  if (mode !== undefined && !modes.includes(mode))
    throw new InputError(unknownName(`${key} mode`, String(mode), modes));
}

function outputOf(
  system: Corpus | readonly LooseDocument[],
  output: AlignOptions,
  warn: Warn,
): Corpus | readonly Document[] {
  if ("documents" in system) return system;
  if (output.align !== "loose" && output.missing !== "empty") return system as readonly Document[];
  const context = { output, warn, quotes: new Quotes(warn) };
  const documents = system.map((value, index) =>
    readOutputValue(value, { file: "system", line: index + 1 }, `system-${index + 1}`, context),
  );
  context.quotes.finish();
  return documents;
}

/** Scores a system's documents against gold ones, and gives a row of results.json: `counts`, `scores` and more. */
export function score(
  gold: Corpus | readonly Document[],
  system: Corpus | readonly LooseDocument[],
  options: ScoreOptions = {},
): Row {
  checkOptionKeys("score", options, SCORE_KEYS);
  const { task = "timex", align, missing, warn = emitWarning } = options;
  requireMode("align", align, ALIGN_MODES);
  requireMode("missing", missing, MISSING_MODES);
  const scoring = { task, seed: DEFAULT_SEED, resamples: DEFAULT_RESAMPLES, align, missing };
  return scoreOutput(named(gold, "gold"), named(outputOf(system, scoring, warn), "system"), scoring, warn);
}
