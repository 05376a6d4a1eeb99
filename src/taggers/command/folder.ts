import { isAbsolute, resolve } from "node:path";
import { type Bundle, bundleOf, entryAt, liesWithin } from "../../base/bundle.js";
import { InputError } from "../../base/errors.js";
import { type CommandOptions, paramsOf } from "./options.js";
import { filled } from "./words.js";
import { sweepAtExit } from "./workspace.js";

/** A word such as `train` may be a folder's name by chance, and `/tmp` or `..` holds far more than a command's own. */
function namesContent(folder: string, word: string): boolean {
  const entry = entryAt(resolve(folder, word));
  if (!entry?.isDirectory()) return entry?.isFile() === true;
  return /[\\/]/.test(word) && !isAbsolute(word) && !liesWithin(resolve(folder, word), folder);
}

function namesOf(folder: string, command: CommandOptions): string[] {
  const { train = [], tag = [], files = [] } = command;
  const absent = files.find((file) => entryAt(resolve(folder, file)) === undefined);
  if (absent !== undefined) throw new InputError(`"files" names ${absent}, but there is no such file or folder.`);
  const params = paramsOf(command);
  const words = [...filled([...train, ...tag], params), ...Object.values(params).map(String)];
  // As in --config=mine.yaml.
  const values = words.flatMap((word) => /=(.+)/s.exec(word)?.[1] ?? []);
  return [...files, ...[...words, ...values].filter((word) => namesContent(folder, word))];
}

/** The folder in which a command runs, with the files that it names under any of the settings that will be tried. */
export function commandFolder(folder: string, candidates: readonly CommandOptions[]): Bundle {
  sweepAtExit();
  return bundleOf(
    ".",
    folder,
    candidates.flatMap((command) => namesOf(folder, command)),
  );
}
