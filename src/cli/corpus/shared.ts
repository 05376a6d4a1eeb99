import { Command, Option } from "commander";
import { printable } from "../../base/errors.js";
import type { ReadOptions } from "../../corpus/corpus.js";
import { OUTPUT_FORMATS } from "../../corpus/formats/registry.js";
import type { Task } from "../../text/document.js";
import { type ReadFlags, readOptions } from "../read-flags.js";

export interface CorpusFlags extends ReadFlags {
  readonly task?: Task;
}

export const CORPUS_ARGUMENT = ["<corpus>", "a catalogue name, name:split, a manifest or a path"] as const;

export function taskOption(): Option {
  return new Option("--task <task>", "the annotations to read, where files hold several kinds").choices([
    "timex",
    "entities",
    "pos",
  ]);
}

export function corpusOptions(flags: CorpusFlags): ReadOptions {
  return { ...readOptions(flags), task: flags.task };
}

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function showNotice(notice: string | undefined): void {
  if (notice !== undefined) process.stderr.write(`note: ${printable(notice)}\n`);
}

export function tableOrJsonOption(): Option {
  return new Option("--format <format>", "what to print").choices(["table", "json"]).default("table");
}

/** A command that reads a corpus and writes it in some format. */
export function writingCommand(name: string): Command {
  return new Command(name)
    .argument(...CORPUS_ARGUMENT)
    .addOption(new Option("--format <format>", "the format to write").choices(OUTPUT_FORMATS).default("jsonl"))
    .addOption(taskOption());
}

export function printJson(data: unknown): void {
  process.stdout.write(`${printable(JSON.stringify(data, null, 2))}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
