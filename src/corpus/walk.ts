import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, extname, join, sep } from "node:path";
import { codeOf } from "../base/errors.js";
import { fileError } from "../base/files.js";

const unzipped = (file: string): string => file.replace(/(?<=[^\\/])\.gz$/i, "");

/** The file's name without its extension, and without a `.gz` after that. */
export function stem(file: string): string {
  return basename(unzipped(file), extname(unzipped(file)));
}

/** In lower case, and `.csv` for `notes.csv.gz`. */
export function extensionOf(file: string): string {
  return extname(unzipped(file)).toLowerCase();
}

/** What is at a path, or undefined if nothing is. */
export function inspect(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (["ENOTDIR", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"].includes(codeOf(error) ?? "")) return undefined;
    throw fileError("read", path, error);
  }
}

/** Matches a whole name, where `*` stands for any run of characters and `?` for one. Case is ignored. */
export function globPattern(glob: string): RegExp {
  const source = glob
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${source}$`, "i");
}

/** What operating systems and editors leave in folders. */
const HIDDEN = /^\.|^~\$|~$|^(__MACOSX|Thumbs\.db|desktop\.ini|Icon\r)$/i;

/** A stopped run keeps its rows under its output's name with this ending, and a hidden log beside them. */
export const PARTIAL = ".partial";
export const logOfPartial = (name: string): string => `.${name}.log`;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

/** Every file under a folder but the hidden ones, in an order that does not depend on the machine. */
export function filesUnder(folder: string, visited = new Set<string>()): string[] {
  const real = realpathSync.native(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  const prefix = folder === "." ? "" : folder.endsWith(sep) ? folder : folder + sep;
  return entriesOf(folder)
    .filter(({ name }) => !HIDDEN.test(name) && !(name.endsWith(PARTIAL) && inspect(prefix + logOfPartial(name))))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = prefix + entry.name;
      const kind = entry.isSymbolicLink() ? inspect(path) : entry;
      // A broken link stays in the list, so that reading it reports it.
      return kind?.isDirectory() ? filesUnder(path, visited) : kind === undefined || kind.isFile() ? [path] : [];
    });
}

/** The paths of what lies directly in a folder. */
export function filesIn(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? [] : [join(folder, entry.name)]));
}
