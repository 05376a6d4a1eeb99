import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { codeOf, InputError, messageOf } from "./errors.js";
import { noteInput, noteOutput, requireNotInput } from "./inputs.js";
import { clearLeftovers, ownerMark } from "./leftovers.js";

const CAUSES = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EISDIR", "it is a folder, where a file is needed"],
  ["ENOTDIR", "part of the path is a file, where a folder is needed"],
  ["EEXIST", "part of the path is a file, where a folder is needed"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file would be larger than the system allows"],
  ["EROFS", "the file system is read-only"],
]);

/** A fault of the disk or of permissions, and not of what was asked. */
export class FileError extends InputError {}

/** Puts a failed file operation in words. */
export function fileError(action: string, file: string, error: unknown): InputError {
  return new FileError(`cannot ${action}: ${CAUSES.get(codeOf(error) ?? "") ?? messageOf(error)}.`, { file });
}

export function readBytes(file: string): Buffer {
  noteInput(file);
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError("read", file, error);
  }
}

const TEMPORARY = /^\..*\.([0-9a-f]{16})[0-9a-f]{12}\.tmp$/s;
const cleared = new Set<string>();

/** Removes the temporary files that killed writers left in a folder. */
export function clearTemporaryFiles(folder: string): void {
  clearLeftovers(folder, TEMPORARY);
}

/**
 * A hidden, unique name beside `path`, from which a rename into place is atomic. It creates the folder, and on its
 * first visit clears it of the temporary files of writers that were killed.
 */
export function temporaryName(path: string): string {
  const folder = dirname(path);
  mkdirSync(folder, { recursive: true });
  if (!cleared.has(folder)) clearTemporaryFiles(folder);
  cleared.add(folder);
  // Importing it would slow every short command.
  const { randomBytes } = process.getBuiltinModule("node:crypto");
  return join(folder, `.${basename(path).slice(0, 40)}.${ownerMark()}${randomBytes(6).toString("hex")}.tmp`);
}

/**
 * Writes a set of files, creating their folders. Every one is written in full under a temporary name before the
 * first is moved into place, so a failure such as a full disk leaves the earlier files as they were. None may be
 * an input of the run.
 */
export function writeAllWhole(
  files: Iterable<readonly [path: string, content: string | Uint8Array]>,
  mode?: number,
): void {
  // A generator's contents may be too large to hold at once, so its paths are checked as they come.
  if (Array.isArray(files)) for (const [path] of files) requireNotInput(path);
  const staged: [temporary: string, path: string][] = [];
  let current = "";
  try {
    for (const [path, content] of files) {
      current = path;
      if (!Array.isArray(files)) requireNotInput(path);
      const temporary = temporaryName(path);
      staged.push([temporary, path]);
      writeFileSync(temporary, content, { mode });
    }
    for (const [temporary, path] of staged) {
      current = path;
      renameSync(temporary, path);
    }
  } catch (error) {
    for (const [temporary] of staged) rmSync(temporary, { force: true });
    throw codeOf(error) === undefined ? error : fileError("write", current, error);
  }
}

/** Writes one file whole or not at all. */
export function writeWhole(path: string, content: string | Uint8Array, mode?: number): void {
  writeAllWhole([[path, content]], mode);
}

/** Fails now, not after a long run, if a file or folder could not be written. It creates nothing. */
export function requireWritable(path: string, kind: "file" | "folder"): void {
  if (kind === "file") noteOutput(path);
  const refusal = (code: string): InputError => fileError("write", path, Object.assign(new Error(code), { code }));
  try {
    if (kind === "file" && statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw refusal("EISDIR");
    let folder = resolve(kind === "file" ? dirname(path) : path);
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    if (!statSync(folder).isDirectory()) throw refusal("ENOTDIR");
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw error instanceof InputError ? error : fileError("write", path, error);
  }
}
