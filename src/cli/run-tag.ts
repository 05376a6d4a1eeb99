import { existsSync } from "node:fs";
import { InputError, printable } from "../base/errors.js";
import { once } from "../base/memo.js";
import type { FilterOptions } from "../core/filter.js";
import { checkedSettings, type NormalizeSettings } from "../core/settings.js";
import { checkedLanguage } from "../languages/packs.js";
import { contextOf } from "../library/context.js";
import { tagStream } from "../stream/run.js";
import { type LoadedTagger, loadTagger, type TaggerChoice } from "../stream/tagger.js";
import type { Task } from "../text/document.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { type EventColumnFlags, eventColumns } from "./event-flags.js";
import { inputPaths } from "./given-input.js";
import { formatOfOut } from "./out-format.js";
import { type ReadFlags, readOptions, warnOnStandardError } from "./read-flags.js";

export interface TagFlags extends ReadFlags, NormalizeSettings, FilterOptions, EventColumnFlags {
  readonly text?: string;
  readonly model?: string;
  readonly tagger?: string;
  readonly spec?: string;
  readonly allowCode?: boolean;
  readonly set?: string[];
  readonly lexicon?: string[];
  readonly baseLexicon?: string;
  readonly minConfidence?: number;
  readonly holidays?: string;
  readonly rules?: string;
  readonly dct?: string;
  readonly domain?: string;
  readonly format?: string;
  readonly out?: string;
  readonly lines?: boolean;
  readonly keepColumns?: string[];
  readonly keepGoing?: boolean;
  readonly answerAll?: boolean;
  readonly resume?: boolean;
  readonly jobs?: number;
  readonly queue?: string;
}

const NO_CREATION_TIME =
  "with no creation time, unknown parts of a value are X. Give --dct 2024-05-10, or --dct today.";

function typesOf({ types }: TagFlags): string[] | undefined {
  const file = types?.find((type) => /[./]/.test(type) && existsSync(type));
  if (file !== undefined) throw new InputError(`--types took "${file}" for a type. Put the files before it.`);
  return types?.flatMap((names) => names.split(",")).flatMap((name) => name.trim() || []);
}

async function choiceOf(flags: TagFlags, dayFirst?: boolean): Promise<TaggerChoice> {
  const { model, tagger, set = [], lexicon, baseLexicon, holidays, rules, minConfidence } = flags;
  const assigned = set.length === 0 ? [] : set.map((await import("./assignment.js")).assignment);
  const options = { ...Object.fromEntries(assigned), ...(lexicon && { lexicon }), ...(baseLexicon && { baseLexicon }) };
  const filters = { types: typesOf(flags), valued: flags.valued, ages: flags.ages };
  const language = checkedLanguage(flags.language);
  return {
    model,
    tagger,
    options,
    language,
    holidays,
    rules,
    ...filters,
    ...checkedSettings(flags),
    dayFirst,
    minConfidence,
  };
}

async function taggerOf(
  { spec, allowCode, dataDir }: TagFlags,
  choice: TaggerChoice,
): Promise<[TaggerChoice, LoadedTagger]> {
  const host = { warn: warnOnStandardError, log: (text: string): void => void process.stderr.write(text) };
  if (spec === undefined) return [choice, await loadTagger(choice, host)];
  return (await import("./tag-code.js")).loadFromSpec(spec, choice, { ...host, allowCode, dataDir });
}

function formatOf({ format, out, answerAll }: TagFlags, task: Task): string {
  const asked = format ?? formatOfOut(out);
  if (!answerAll) return asked ?? (ANNOTATIONS[task].unit === "word" ? "conll" : "table");
  if (asked === undefined || asked === "jsonl") return "jsonl";
  throw new InputError(`${asked} cannot hold the error objects of --answer-all. Give --format jsonl.`);
}

function keptColumns({ keepColumns, text }: TagFlags, files: readonly string[]): string[] | undefined {
  const last = keepColumns?.slice(1).at(-1);
  if (files.length === 0 && text === undefined && last?.includes(".") && existsSync(last)) {
    throw new InputError(`--keep-columns took "${last}" for a column. Put the files before it.`);
  }
  return keepColumns?.flatMap((names) => names.split(",")).flatMap((name) => name.trim() || []);
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export async function runTag(files: string[], flags: TagFlags): Promise<void> {
  if (flags.resume && flags.out === undefined) throw new InputError("--resume needs the --out of the stopped run.");
  const usual = readOptions(flags);
  const columns = { ...usual.columns, ...eventColumns(flags) };
  const read = { ...usual, columns, textOnly: true, keepColumns: keptColumns(flags, files) };
  const [choice, tagger] = await taggerOf(flags, await choiceOf(flags, read.dayFirst));
  const { task } = tagger;
  const { offsets, answerAll, keepGoing = answerAll } = flags;
  const format = formatOf(flags, task);
  const setup = {
    options: choice,
    ...tagger.code,
    context: { ...contextOf(flags, read.dayFirst), language: choice.language },
    format,
    offsets,
    columns: read.columns,
    keepColumns: read.keepColumns,
    keepGoing,
    answerAll,
  };
  if (flags.explain && format !== "table" && format !== "jsonl") {
    warnOnStandardError(`${format} cannot hold explanations. Use --format table or jsonl to see them.`);
  }
  const { text, out, lines, jobs, queue, resume } = flags;
  let [skipped, noun, hinted] = [0, "row", false];
  await tagStream(inputPaths(files, text), tagger, setup, {
    ...read,
    ...{ task, text, out, lines, jobs, queue, resume, answerAll },
    warn: warnOnStandardError,
    onUnanchored: once(() => process.stderr.write(`hint: ${NO_CREATION_TIME}\n`)),
    onOtherLanguage(hint) {
      if (!hinted) process.stderr.write(`hint: ${printable(hint)}\n`);
      hinted = true;
    },
    onResumed(rows, skippedBefore) {
      skipped += skippedBefore;
      if (skipped > 0) process.exitCode = 2;
      process.stderr.write(`Going on after ${counted(rows, "row")}.\n`);
    },
    onStopped: (rows, file) =>
      process.stderr.write(`Kept ${counted(rows, "finished row")} in ${file}. Add --resume to go on from there.\n`),
    onFault(message, isRow) {
      skipped++;
      if (!isRow) noun = "item";
      process.exitCode = 2;
      process.stderr.write(`error: ${printable(message)}\n`);
    },
  });
  if (skipped > 0) process.stderr.write(`Skipped ${counted(skipped, noun)}.\n`);
}
