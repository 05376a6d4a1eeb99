import { renameSync, rmdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf, type Warn } from "../../base/errors.js";
import { readBytes, writeWhole } from "../../base/files.js";
import { groupBy } from "../../base/group.js";
import { sha256 } from "../../base/hash.js";
import { inspect } from "../walk.js";
import { download, type Limits, Refusal, SlowDown, writing } from "./http.js";
import { isWithin, type RemoteFile } from "./listing.js";
import { Pace } from "./pace.js";

const DEFAULT_BASE = "https://raw.githubusercontent.com";
const ATTEMPTS = 4;
const PAUSE_MS = 500;
const AT_ONCE = 6;
const MAX_ARCHIVE_BYTES = 64 * 2 ** 20;

export interface FetchOptions {
  /** The data folder. */
  readonly into: string;
  /** Stands in for GitHub's raw-file address. */
  readonly mirror?: string;
  /** The pause before the first retry, in milliseconds. It doubles each time. */
  readonly pause?: number;
  readonly timeout?: number;
  readonly warn: Warn;
  /** Hears of each pause that the server asks for. */
  readonly onWait?: (message: string) => void;
  readonly onProgress?: (done: number, total: number) => void;
}

export function baseAddress(mirror: string | undefined): string {
  if (mirror === undefined) return DEFAULT_BASE;
  if (!/^https?:\/\//i.test(mirror) || !URL.canParse(mirror)) {
    throw new InputError(`the mirror must be an http:// or https:// address, but it is "${mirror}".`);
  }
  return mirror.replace(/\/+$/, "");
}

function isIntact(folder: string, file: RemoteFile): boolean {
  const path = join(folder, file.path);
  return inspect(path)?.size === file.size && sha256(readBytes(path)) === file.sha256;
}

/** Only the listed members are unpacked, and to our own paths, so nothing in an archive decides where a file goes. */
async function contentsOf(bytes: Buffer, files: readonly RemoteFile[]): Promise<(Uint8Array | undefined)[]> {
  if (files[0].member === undefined) return [bytes];
  const { unzipSync } = await import("fflate");
  const sizes = new Map(files.map(({ member, size }) => [member, size]));
  try {
    const members = unzipSync(bytes, { filter: ({ name, originalSize }) => sizes.get(name) === originalSize });
    return files.map(({ member = "" }) => members[member]);
  } catch (error) {
    throw new Error(`the reply is not a whole zip archive (${messageOf(error)})`);
  }
}

/** Waits as often as the server asks. False if the downloads were given up meanwhile. */
async function pacedDownload(url: URL, partial: string, limits: Limits, pace: Pace): Promise<boolean> {
  while (await pace.ready()) {
    try {
      await download(url, partial, limits);
      pace.succeeded();
      return true;
    } catch (error) {
      if (!(error instanceof SlowDown)) throw error;
      pace.slowDown(error);
    }
  }
  return false;
}

/** Downloads one source, with retries, and puts its files in `staging` once their checksums match. */
async function stage(files: readonly RemoteFile[], staging: string, options: FetchOptions, pace: Pace): Promise<void> {
  const [{ source, member, size }] = files;
  const url = new URL(`${baseAddress(options.mirror)}/${source.split("/").map(encodeURIComponent).join("/")}`);
  const partial = join(staging, `${sha256(source)}.part`);
  const limits = { maxBytes: member === undefined ? size : MAX_ARCHIVE_BYTES, timeout: options.timeout ?? 30_000 };
  for (let attempt = 1; ; attempt++) {
    try {
      if (!(await pacedDownload(url, partial, limits, pace))) return;
      const bytes = readBytes(partial);
      rmSync(partial);
      (await contentsOf(bytes, files)).forEach((content, i) => {
        if (content === undefined || sha256(content) !== files[i].sha256) {
          throw new Error(
            `${basename(files[i].path)} does not match its checksum, so the reply was altered or cut short`,
          );
        }
        writeWhole(join(staging, files[i].path), content);
      });
      return;
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (error instanceof Refusal || attempt === ATTEMPTS) {
        const cause = messageOf(error) || "the connection failed";
        const fix = "Check the network, proxy or mirror, and run the command again: it resumes where it stopped.";
        throw new InputError(`cannot download ${url.origin}${url.pathname}: ${cause}. ${fix}`);
      }
      await sleep((options.pause ?? PAUSE_MS) * 2 ** (attempt - 1));
    }
  }
}

const move = (from: string, to: string): void => writing(to, () => renameSync(from, to));

/** Moves each of the corpus's paths in one step where it is new, so that no reader meets half of it. */
function install(
  files: readonly RemoteFile[],
  paths: readonly string[],
  staging: string,
  { into, warn }: FetchOptions,
): void {
  const fresh = paths.filter((path) => inspect(join(into, path)) === undefined);
  for (const path of fresh) move(join(staging, path), join(into, path));
  for (const { path } of files.filter((file) => !fresh.some((moved) => isWithin(file.path, moved)))) {
    const target = join(into, path);
    if (inspect(target) !== undefined) {
      const kept = join(dirname(target), `.${basename(target)}.${sha256(readBytes(target)).slice(0, 8)}.replaced`);
      move(target, kept);
      warn(`${target}: it did not match its checksum, so it was replaced. The old file is now ${basename(kept)}.`);
    }
    move(join(staging, path), target);
  }
}

export interface Download {
  readonly name: string;
  /** The manifest's paths. */
  readonly paths: readonly string[];
  readonly files: readonly RemoteFile[];
}

/** Downloads the files that are missing or altered, and returns their number. None is put in place until all are whole. */
export async function fetchFiles({ name, paths, files }: Download, options: FetchOptions): Promise<number> {
  const staging = join(options.into, ".partial", name);
  const missing = files.filter((file) => !isIntact(options.into, file));
  const queue = [
    ...groupBy(
      missing.filter((file) => !isIntact(staging, file)),
      ({ source }) => source,
    ).values(),
  ];
  const total = queue.length;
  let done = 0;
  const pace = new Pace(options.pause ?? PAUSE_MS, (seconds, cause) =>
    options.onWait?.(`${cause}, so timex waits ${seconds} s and goes on (${done} of ${total} done).`),
  );
  const work = async () => {
    for (let next = queue.shift(); next !== undefined; next = queue.shift()) {
      await stage(next, staging, options, pace).catch((error) => {
        pace.giveUp();
        queue.length = 0;
        throw error;
      });
      options.onProgress?.(++done, total);
    }
  };
  const outcomes = await Promise.allSettled(Array.from({ length: AT_ONCE }, work));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  install(missing, paths, staging, options);
  rmSync(staging, { recursive: true, force: true });
  try {
    rmdirSync(dirname(staging));
  } catch {
    // It is absent, or holds another corpus's unfinished download.
  }
  return missing.length;
}
