import { createHash } from "node:crypto";
import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileError } from "./files.js";
import { hashData } from "./hash.js";
import { noteInput } from "./inputs.js";
import type { UserFile } from "./user-file.js";

/** The files of a plugin or a command, which find each other by relative paths. `path` is a folder above them all. */
export type Bundle = UserFile & {
  /** The folder in which the code starts, from `path`. */
  readonly home: string;
  /** What a queue carries along, from `path`. Files that were named by absolute paths are hashed, but stay behind. */
  readonly members: readonly string[];
  /** The size and time of change that each file had when it was hashed, by its absolute path. */
  readonly stamps: Readonly<Record<string, string>>;
};

/** Part of Node's `Stats`, which published declarations cannot name, since a user may not have Node's types. */
interface Entry {
  readonly size: number;
  readonly mtimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

/** What lies at a path, if anything does. Any word may be asked about, however long or odd. */
export function entryAt(path: string): Entry | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf(path: string): string {
  const entry = entryAt(path);
  return `${entry?.size} ${entry?.mtimeMs}`;
}

/** Reads in pieces, as a command may name a checkpoint of many gigabytes. */
export function fileHash(path: string): string {
  noteInput(path);
  const [hash, piece] = [createHash("sha256"), Buffer.allocUnsafe(2 ** 20)];
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let size = readSync(descriptor, piece); size > 0; size = readSync(descriptor, piece)) {
      hash.update(piece.subarray(0, size));
    }
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return hash.digest("hex");
}

/** The file itself, or the files under a folder, but for hidden ones and those that Python writes as it runs. */
function filesAt(folder: string, name: string): string[] {
  const entry = entryAt(resolve(folder, name));
  if (!entry?.isDirectory()) return entry?.isFile() ? [name] : [];
  return readdirSync(resolve(folder, name))
    .filter((child) => !child.startsWith(".") && child !== "__pycache__")
    .flatMap((child) => filesAt(folder, join(name, child)));
}

export function liesWithin(folder: string, path: string): boolean {
  return relative(folder, path).split(sep)[0] !== "..";
}

/** Hashes the files and folders that `names` give, from `folder`. `file` names the whole in results and messages. */
export function bundleOf(file: string, folder: string, names: readonly string[]): Bundle {
  const tidy = (name: string): string => (isAbsolute(name) ? name : relative(folder, resolve(folder, name)));
  const files = [...new Set(names.flatMap((name) => filesAt(folder, name)).map(tidy))].sort();
  const stamps = Object.fromEntries(files.map((name) => [resolve(folder, name), stampOf(resolve(folder, name))]));
  const carried = files.filter((name) => !isAbsolute(name)).map((name) => resolve(folder, name));
  let path = resolve(folder);
  while (!carried.every((member) => liesWithin(path, member))) path = dirname(path);
  return {
    file,
    path,
    sha256: hashData(files.map((name) => [name, fileHash(resolve(folder, name))])),
    home: relative(path, folder),
    members: carried.map((member) => relative(path, member)),
    stamps,
  };
}

export function homeOf({ path, home }: Bundle): string {
  return join(path, home);
}

/** The files that were written to since the bundle was hashed. */
export function changedFiles({ stamps }: Bundle): string[] {
  return Object.keys(stamps).filter((path) => stampOf(path) !== stamps[path]);
}
