// Vectors and encoders are too large for a model to hold, so it names them with a checksum. It holds no path of the
// machine that trained it: the cache notes where each checksum was last seen.
import { readFileSync, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { entryAt, fileHash } from "../../base/bundle.js";
import { cachePath } from "../../base/cache-root.js";
import { InputError } from "../../base/errors.js";
import { fileError, writeWhole } from "../../base/files.js";
import { hashData } from "../../base/hash.js";
import { noteInput } from "../../base/inputs.js";
import { attempt } from "../../base/leftovers.js";
import { getOrAdd } from "../../base/memo.js";
import type { UserFile } from "../../base/user-file.js";

/** What a model says of the vectors or the encoder that it needs. It is part of the model file's format. */
export type Named = Pick<UserFile, "file" | "sha256">;

/** A file of this size takes long enough to hash, or to parse, for the cache to remember the outcome. */
export const LARGE_FILE = 2 ** 24;

const readNote = (...steps: string[]): string | undefined => attempt(() => readFileSync(cachePath(...steps), "utf8"));
const writeNote = (text: string, ...steps: string[]): void =>
  attempt(() => writeWhole(cachePath(...steps), text, 0o600));

const checksums = new Map<string, string>();

/** A file's SHA-256. It is read again only if its size or its times have changed. */
export function checksumOf(path: string): string {
  let stats: ReturnType<typeof statSync> & object;
  try {
    stats = statSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  if (!stats.isFile() && !stats.isDirectory()) throw new InputError("this must be a file, not a pipe.", { file: path });
  if (stats.size < LARGE_FILE) return fileHash(path);
  noteInput(path);
  const stamp = hashData([resolve(path), stats.size, stats.mtimeMs, stats.ctimeMs]);
  return getOrAdd(checksums, stamp, () => {
    const noted = readNote("checksums", stamp);
    if (noted?.length === 64) return noted;
    const checksum = fileHash(path);
    writeNote(checksum, "checksums", stamp);
    return checksum;
  });
}

const places = new Map<string, string>();

/** Tells this thread where something lies. */
export function usePlace({ sha256, path }: UserFile): void {
  places.set(sha256, resolve(path));
}

/** Tells later runs too. */
export function notePlace(file: UserFile): void {
  usePlace(file);
  if (readNote("places", file.sha256) !== resolve(file.path)) writeNote(resolve(file.path), "places", file.sha256);
}

export interface Search {
  /** As in "the encoder". */
  readonly what: string;
  /** Another place to look. */
  readonly usual?: string;
  /** Where something that the user named lies, once it is fetched. */
  fetched?(name: string): string;
  /** Undefined if nothing of the kind lies there. */
  checksumAt(path: string): string | undefined;
}

/** The path at which the very thing that a model was trained with lies. */
export function findNamed({ file, sha256 }: Named, { what, usual, fetched, checksumAt }: Search): string {
  const named = (process.env.TIMEX_PRETRAINED ?? "").split(delimiter).filter(Boolean);
  const noted = /^[0-9a-f]{64}$/.test(sha256) ? readNote("places", sha256) : undefined;
  const changed: string[] = [];
  const fits = (path: string | undefined): path is string => {
    const checksum = path === undefined || entryAt(path) === undefined ? undefined : checksumAt(path);
    if (path !== undefined && checksum !== undefined && checksum !== sha256) changed.push(path);
    return checksum === sha256;
  };
  const found = [places.get(sha256), ...named, noted, usual, file].find(fits);
  if (found !== undefined) return resolve(found);
  for (const name of fetched === undefined ? [] : named.filter((one) => entryAt(one) === undefined)) {
    const path = fetched?.(name);
    if (fits(path)) return path;
  }
  const needs = `the model needs ${what} "${file}" with the checksum ${sha256.slice(0, 12)}`;
  if (changed.length > 0) {
    const fix = "Set TIMEX_PRETRAINED to the path of the one that it was trained with, or train it again.";
    throw new InputError(`${needs}, but ${changed[0]} has changed since training, or is another. ${fix}`);
  }
  const download = usual === undefined ? "" : `, or to ${file} to download it`;
  throw new InputError(`${needs}, which is not here. Set TIMEX_PRETRAINED to its path${download}.`);
}
