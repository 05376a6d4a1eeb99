import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { entryAt, liesWithin } from "../../base/bundle.js";
import { InputError } from "../../base/errors.js";
import { readBytes, writeAllWhole } from "../../base/files.js";

/** What a command left in `{model}`: each file's bytes, by its path with `/` between the steps. */
export type ModelFiles = Readonly<Record<string, Uint8Array>>;

export function readModelFolder(folder: string): ModelFiles {
  const names = entryAt(folder)?.isDirectory() ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const files = names.filter((name) => entryAt(join(folder, name))?.isFile()).sort();
  return Object.fromEntries(files.map((name) => [name.replaceAll("\\", "/"), readBytes(join(folder, name))]));
}

export function writeModelFolder(folder: string, files: ModelFiles): void {
  const placed = Object.entries(files).map(([name, bytes]) => [join(folder, name), bytes] as const);
  if (!placed.every(([path, bytes]) => liesWithin(folder, path) && bytes instanceof Uint8Array)) {
    throw new InputError("the model's files do not fit into a folder. Train it again.");
  }
  mkdirSync(folder);
  writeAllWhole(placed);
}
