// How the trainer in python/ is started, and what it says. timex runs its own copy, so the two ends always agree.
import { resolve } from "node:path";
import { codeOf, InputError, messageOf } from "../../base/errors.js";
import { packagePath } from "../../base/package.js";

/** One line of the trainer's output. */
export interface Message {
  readonly progress?: string;
  readonly refusal?: string;
  readonly reply?: unknown;
}

export function trainerCommand(...args: string[]): [python: string, args: string[]] {
  const python = process.env.TIMEX_PYTHON || (process.platform === "win32" ? "python" : "python3");
  return [python, [packagePath("python/run_trainer.py"), ...args]];
}

/** A start-up file of the user's Python may print lines of its own. */
export function messageIn(line: string): Message {
  return /^\{"(?:progress|refusal|reply)": .*\}\s*$/.test(line) ? (JSON.parse(line) as Message) : {};
}

export function cannotStart(python: string, error: unknown): InputError {
  const cause = codeOf(error) === "ENOENT" ? `there is no "${python}"` : `"${python}" failed (${messageOf(error)})`;
  const install = `pip install "${resolve(packagePath("python"))}[transformer]"`;
  return new InputError(
    `transformer needs Python 3.10 or later, but ${cause}. Install it, and run ${install}. TIMEX_PYTHON can name it.`,
  );
}
