import { once } from "../base/memo.js";
import { contextOf } from "../library/context.js";
import { tagStream } from "../stream/run.js";
import { loadTagger, type TaggerChoice } from "../stream/tagger.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { inputPaths } from "./given-input.js";
import { formatOfOut } from "./out-format.js";
import { type ReadFlags, readOptions, warnOnStandardError } from "./read-flags.js";

export interface TagFlags extends ReadFlags {
  readonly text?: string;
  readonly model?: string;
  readonly tagger?: string;
  readonly set?: string[];
  readonly lexicon?: string[];
  readonly baseLexicon?: string;
  readonly explain?: boolean;
  readonly minConfidence?: number;
  readonly holidays?: string;
  readonly dct?: string;
  readonly domain?: string;
  readonly format?: string;
  readonly out?: string;
  readonly lines?: boolean;
  readonly keepGoing?: boolean;
  readonly jobs?: number;
  readonly queue?: string;
}

const NO_CREATION_TIME =
  "with no creation time, unknown parts of a value are X. Give --dct 2024-05-10, or --dct today.";

async function choiceOf(flags: TagFlags, dayFirst?: boolean): Promise<TaggerChoice> {
  const { model, tagger, set = [], lexicon, baseLexicon, holidays, explain, minConfidence } = flags;
  const assigned = set.length === 0 ? [] : set.map((await import("./assignment.js")).assignment);
  const options = { ...Object.fromEntries(assigned), ...(lexicon && { lexicon }), ...(baseLexicon && { baseLexicon }) };
  return { model, tagger, options, holidays, dayFirst, explain, minConfidence };
}

export async function runTag(files: string[], flags: TagFlags): Promise<void> {
  const read = readOptions(flags);
  const choice = await choiceOf(flags, read.dayFirst);
  const tagger = await loadTagger(choice);
  const { task } = tagger;
  const { offsets, keepGoing } = flags;
  const format = flags.format ?? formatOfOut(flags.out) ?? (ANNOTATIONS[task].unit === "word" ? "conll" : "table");
  const setup = {
    options: choice,
    context: contextOf(flags, read.dayFirst),
    format,
    offsets,
    columns: read.columns,
    keepGoing,
  };
  if (flags.explain && format !== "table" && format !== "jsonl") {
    warnOnStandardError(`${format} cannot hold explanations. Use --format table or jsonl to see them.`);
  }
  const { text, out, lines, jobs, queue } = flags;
  let skipped = 0;
  await tagStream(inputPaths(files, text), tagger, setup, {
    ...read,
    ...{ task, text, out, lines, jobs, queue },
    warn: warnOnStandardError,
    onUnanchored: once(() => process.stderr.write(`hint: ${NO_CREATION_TIME}\n`)),
    onFault(message) {
      skipped++;
      process.exitCode = 2;
      process.stderr.write(`error: ${message}\n`);
    },
  });
  if (skipped > 0) process.stderr.write(`Skipped ${skipped} ${skipped === 1 ? "row" : "rows"}.\n`);
}
