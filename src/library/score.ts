import type { Warn } from "../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import type { Corpus } from "../corpus/corpus.js";
import { type DataSet, dataSetOf } from "../experiment/datasets.js";
import type { Row } from "../experiment/results.js";
import { scoreOutput } from "../experiment/score-output.js";
import { DEFAULT_RESAMPLES, DEFAULT_SEED } from "../experiment/signature.js";
import type { Document, Task } from "../text/document.js";
import { emitWarning } from "./run.js";

export interface ScoreOptions {
  readonly task?: Task;
  readonly warn?: Warn;
}

const SCORE_KEYS: OptionKeys<ScoreOptions> = { task: true, warn: true };

function named(given: Corpus | readonly Document[], name: string): DataSet {
  return dataSetOf("documents" in given ? given : { name, documents: given, scorable: { type: true, value: true } });
}

/** Scores a system's documents against gold ones, and gives a row of results.json: `counts`, `scores` and more. */
export function score(
  gold: Corpus | readonly Document[],
  system: Corpus | readonly Document[],
  options: ScoreOptions = {},
): Row {
  checkOptionKeys("score", options, SCORE_KEYS);
  const { task = "timex", warn = emitWarning } = options;
  const scoring = { task, seed: DEFAULT_SEED, resamples: DEFAULT_RESAMPLES };
  return scoreOutput(named(gold, "gold"), named(system, "system"), scoring, warn);
}
