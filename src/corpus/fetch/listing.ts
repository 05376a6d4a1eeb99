import { existsSync, readFileSync } from "node:fs";
import { cataloguePath } from "../catalogue.js";
import type { Manifest } from "../manifest.js";
import { pathsOf } from "../splits.js";

/** A file at a pinned commit. */
export interface RemoteFile {
  /** Where it goes, relative to the data folder. */
  readonly path: string;
  readonly sha256: string;
  readonly size: number;
  /** `<repository>/<commit>/<path>`, of the file or of the zip archive that holds it. */
  readonly source: string;
  /** Its name inside the archive. */
  readonly member?: string;
}

const listingPath = (folder: string): string => cataloguePath(`downloads/${folder}.txt`);

/** Reads a data folder's listing: `# key: value` lines for its source, then `sha256 size path` for each file. */
function readListing(folder: string): RemoteFile[] {
  const text = readFileSync(listingPath(folder), "utf8");
  const header = (key: string) => new RegExp(`^# ${key}: (.+)$`, "m").exec(text)?.[1];
  const [repository, commit, archive, prefix] = ["repository", "commit", "archive", "path"].map(header);
  return Array.from(text.matchAll(/^([\da-f]{64}) (\d+) (.+)$/gm), ([, sha256, size, name]) => {
    const upstream = prefix === undefined ? name : `${prefix}/${name}`;
    const source = `${repository}/${commit}/${archive ?? upstream}`;
    return { path: `${folder}/${name}`, sha256, size: Number(size), source, ...(archive && { member: upstream }) };
  });
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** The files that a catalogue corpus needs. Empty for one that cannot be downloaded. */
export function remoteFiles(manifest: Manifest): RemoteFile[] {
  const paths = pathsOf(manifest);
  return [...new Set(paths.map((path) => path.split("/")[0]))]
    .filter((folder) => existsSync(listingPath(folder)))
    .flatMap(readListing)
    .filter((file) => paths.some((path) => isWithin(file.path, path)));
}
