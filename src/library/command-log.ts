import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, type Warn } from "../base/errors.js";
import { fileError } from "../base/files.js";
import { requireNotInput } from "../base/inputs.js";

/** In a results folder. */
export const COMMAND_LOG = "commands.log";

export function logEntry(job: string, text: string): string {
  return `==> ${job} <==\n${text}${text.endsWith("\n") ? "" : "\n"}`;
}

/** Adds what each job's commands printed to a file, which keeps the jobs of earlier runs too, as the cache does. */
export function commandLog(path: () => string, warn: Warn): (job: string, text: string) => string | undefined {
  return (job, text) => {
    const file = path();
    try {
      requireNotInput(file);
      mkdirSync(dirname(file), { recursive: true });
      appendFileSync(file, logEntry(job, text), { mode: 0o600 });
      return file;
    } catch (error) {
      warn(`a log was lost: ${(error instanceof InputError ? error : fileError("write", file, error)).message}`);
      return undefined;
    }
  };
}
