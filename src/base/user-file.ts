import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { readBytes } from "./files.js";
import { sha256 } from "./hash.js";

/** A file or folder that an option names. */
export type UserFile = {
  /** As the user wrote it. */
  readonly file: string;
  /** Where to read it. Results, models and cache keys leave this out, as it depends on the machine. */
  readonly path: string;
  /** Of its content, so that an edit is noticed by the cache and recorded with the results. */
  readonly sha256: string;
};

/** The schema of an option that names a file. `located` completes the value. */
export const userFile = z
  .string()
  .min(1)
  .transform((file): UserFile => ({ file, path: file, sha256: "" }));

const HUB_NAME = /^\w[\w.-]*(?:\/\w[\w.-]*)?$/;

/** The schema of a pretrained model. `located` makes it a folder if there is one, and else leaves its name on the hub. */
export const folderOrHubName = z
  .string()
  .min(1)
  .transform((file): UserFile | string => ({
    file,
    path: file,
    sha256: "",
    ...(HUB_NAME.test(file) && { hub: true }),
  }));

/** The value with each file that it names, at any depth, replaced. */
export function mapFiles(value: unknown, change: (file: UserFile) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapFiles(item, change));
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  if ("file" in value && "sha256" in value) return change(value as UserFile);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapFiles(item, change)]));
}

function contentHash(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return sha256(readBytes(path));
  const names = readdirSync(path).filter((name) => !name.startsWith("."));
  return sha256(JSON.stringify(names.sort().map((name) => [name, contentHash(join(path, name))])));
}

/** Finds and hashes every file that a value names, at any depth, unless that has been done. */
export function located<Value>(value: Value, pathOf: (file: string) => string): Value {
  return mapFiles(value, (named) => {
    if (named.sha256 !== "") return named;
    const [file, path] = [named.file, pathOf(named.file)];
    return "hub" in named && !existsSync(path) ? file : { file, path, sha256: contentHash(path) };
  }) as Value;
}

/** The value without this machine's paths. */
export function portable<Value>(value: Value): Value {
  return mapFiles(value, ({ file, sha256: hash }) => ({ file, sha256: hash })) as Value;
}
