import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { homeOf } from "../../base/bundle.js";
import { requireConsent } from "../../base/consent.js";
import { codeOf, InputError, messageOf } from "../../base/errors.js";
import type { TaggerContext } from "../tagger.js";
import { type CommandOptions, DAY, paramsOf } from "./options.js";
import { filled, type Step, shown, type Values } from "./words.js";
import { endProcess, noteProcess } from "./workspace.js";

const LAST_LINES = 12;
export const LAST_CHARACTERS = 4000;
/** How long output is awaited after the program has ended. A daemon that it started may keep the pipes open. */
const DRAIN_MS = 1000;

/** Makes the error for a program that has run, from what went wrong, as in `wrote no {output}.` */
export type Blame = (cause: string) => InputError;

export function lastLines(errors: string): string {
  // A progress bar redraws its line after each carriage return.
  const lines = stripVTControlCharacters(errors)
    .split(/\r?\n/)
    .map((line) => line.trimEnd().replace(/.*\r/s, ""))
    .filter(Boolean)
    .slice(-LAST_LINES);
  if (lines.length === 0) return " It wrote nothing to standard error.";
  return ` Its standard error ends:${lines.map((line) => `\n  | ${line}`).join("")}`;
}

function startFault(error: unknown, program: string, cwd: string): string {
  const where = /[\\/]/.test(program) ? `in ${cwd}` : "on the PATH";
  if (codeOf(error) === "ENOENT") return `there is no program "${program}" ${where}, or its #! line names none.`;
  if (codeOf(error) === "EACCES") return `"${program}" is not executable. Put its interpreter first, or use chmod +x.`;
  return `${messageOf(error)}.`;
}

/** Runs one step of a command to its end, with no shell, and throws unless it succeeds. */
export async function runStep(
  step: Step,
  options: CommandOptions,
  paths: Values,
  workspace: string,
  { seed, log }: TaggerContext,
): Promise<Blame> {
  const { [step]: written = [], folder, timeout = DAY } = options;
  const values = { ...paramsOf(options), seed };
  const subject = `the command ${shown(filled(written, values))}`;
  requireConsent(subject);
  // Only a run that has been given consent adds the folder.
  if (folder === undefined) throw new InputError(`${subject} runs only from a spec, with --allow-code or allowCode.`);
  const [program, ...args] = filled(written, { ...values, ...paths });
  const cwd = homeOf(folder);

  let errors = "";
  const blame: Blame = (cause) => new InputError(`${subject} ${cause}${lastLines(errors)}`);
  const timers: NodeJS.Timeout[] = [];
  let late = false;
  const { status, signal } = await new Promise<{ status: number | null; signal: string | null }>((resolve, reject) => {
    // It leads a process group, so that whatever it starts can be ended with it.
    const child = spawn(program, args, { cwd, detached: true, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
    child.on("error", reject);
    if (child.pid === undefined) return;
    noteProcess(workspace, child.pid);
    child.stdout.setEncoding("utf8").on("data", (text: string) => log?.(text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      errors = (errors + text).slice(-LAST_CHARACTERS);
      log?.(text);
    });
    const stop = (): void => {
      late = true;
      endProcess(workspace);
    };
    timers.push(setTimeout(stop, timeout * 1000));
    child.on("exit", () => {
      clearTimeout(timers[0]);
      endProcess(workspace);
      timers.push(setTimeout(() => [child.stdout, child.stderr].map((pipe) => pipe.destroy()), DRAIN_MS));
    });
    child.on("close", (status, signal) => resolve({ status, signal }));
  })
    .catch((error: unknown) => {
      throw new InputError(`${subject} could not start: ${startFault(error, program, cwd)}`);
    })
    .finally(() => timers.forEach(clearTimeout));

  if (late) throw blame(`was stopped at its "timeout" of ${timeout} s.`);
  if (signal !== null) throw blame(`was ended by ${signal}.`);
  if (status !== 0) throw blame(`exited with status ${status}.`);
  return blame;
}
