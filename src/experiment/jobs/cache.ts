import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { cachePath, makePrivate } from "../../base/cache-root.js";
import { codeOf, messageOf, type Warn } from "../../base/errors.js";
import { fileError, writeWhole } from "../../base/files.js";
import { hashData, sha256 } from "../../base/hash.js";
import { portable } from "../../base/user-file.js";
import { ENCODINGS } from "../../features/pretrained/encodings.js";
import { TABLES } from "../../features/pretrained/vector-table.js";
import { commandsIn, withoutLimits } from "../../taggers/command/options.js";
import { dependenciesOf } from "../../taggers/needs.js";
import { contentHash } from "../../text/fingerprint.js";
import { DEFAULT_LANGUAGE } from "../../text/language.js";
import { environment } from "./environment.js";
import { type Job, type JobResult, mapDocuments } from "./job.js";

/** An entry, or the temporary file of one whose writer was killed. */
const ENTRY = /^(?:[0-9a-f]{64}|\.[0-9a-f]+\.[0-9a-f]+\.tmp)$/;

export function cacheFolder(): string {
  return cachePath("jobs");
}

/** The cache's other folders that can be made again, each with what its entries are. */
export function vectorFolders(): [folder: string, entries: string][] {
  return [
    [cachePath(ENCODINGS), "encoded documents"],
    [cachePath(TABLES), "copies of word vectors"],
  ];
}

/** Finished jobs, one file each: a checksum of the key and the result, and then the result. */
export class JobCache {
  private readonly folder = cacheFolder();
  private readonly environment = environment().hash;
  private writable = true;

  constructor(private readonly warn: Warn) {}

  keyOf(job: Job): string {
    const { tagger, options, plugins } = job;
    // timex's own taggers never look at an id, but other code may. Groups decide the ensemble's inner folds.
    const outside = plugins !== undefined || commandsIn(tagger, options).length > 0;
    const hashed = mapDocuments(job, (one) => [
      contentHash(one),
      one.group ?? null,
      one.language ?? DEFAULT_LANGUAGE,
      outside && one.id,
    ]);
    const own = portable({ ...hashed, options: withoutLimits(tagger, options) });
    return hashData([this.environment, own, ...dependenciesOf(job)]);
  }

  /** A missing, unreadable or damaged entry is a miss. */
  get(key: string): JobResult | undefined {
    try {
      const [checksum, json] = readFileSync(join(this.folder, key), "utf8").split("\n");
      return checksum === sha256(key + json) ? (JSON.parse(json) as JobResult) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Tells whether the result was stored. */
  put(key: string, result: JobResult): boolean {
    if (!this.writable) return false;
    const json = JSON.stringify(result);
    try {
      makePrivate(this.folder);
      writeWhole(join(this.folder, key), `${sha256(key + json)}\n${json}`, 0o600);
    } catch (error) {
      this.writable = false;
      const cause = codeOf(error) === undefined ? error : fileError("write", this.folder, error);
      this.warn(`jobs are not being cached: ${messageOf(cause)} TIMEX_CACHE names another folder.`);
    }
    return this.writable;
  }
}

/** The cache's files with their sizes in bytes. */
export function cacheEntries(folder = cacheFolder()): [path: string, bytes: number][] {
  try {
    const paths = readdirSync(folder).flatMap((name) => (ENTRY.test(name) ? [join(folder, name)] : []));
    return paths.map((path) => [path, statSync(path, { throwIfNoEntry: false })?.size ?? 0]);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return [];
    throw fileError("read", folder, error);
  }
}

/** Removes the cache's own files and nothing else. */
export function clearCache(folder = cacheFolder()): void {
  for (const [path] of cacheEntries(folder)) {
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw fileError("remove", path, error);
    }
  }
}
