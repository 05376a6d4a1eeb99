// Which files under a results folder's predictions/ an earlier run wrote. Only those are ours to remove.
import { closeSync, type Dirent, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import { clearTemporaryFiles } from "../base/files.js";
import { readAs, unnoted } from "../base/inputs.js";
import { attempt } from "../base/leftovers.js";

const PREDICTION_FILE = /^predictions\/[^./\\][^/\\]*\/[^/\\]+\.jsonl$/;

function entriesOf(folder: string): Dirent[] {
  return attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

/** Every file under predictions/, as a path from the results folder. What killed runs left half written is removed. */
export function filesUnderPredictions(folder: string, path = "predictions"): string[] {
  clearTemporaryFiles(join(folder, path));
  return entriesOf(join(folder, path)).flatMap((entry) =>
    entry.isDirectory() ? filesUnderPredictions(folder, `${path}/${entry.name}`) : [`${path}/${entry.name}`],
  );
}

function startsAsOurs(file: string): boolean {
  const head = Buffer.alloc(4096);
  const descriptor = openSync(file, "r");
  try {
    return /^\{"id":"(?:[^"\\]|\\.)*","text":"/.test(head.toString("utf8", 0, readSync(descriptor, head)));
  } finally {
    closeSync(descriptor);
  }
}

/** With no list to go by, ours are the files in timex's own layout that lie in a test set's folder and are no input. */
function recognised(folder: string, coming: Iterable<string>): string[] {
  const files = filesUnderPredictions(folder).filter((path) => PREDICTION_FILE.test(path));
  const testSetOf = (path: string): string => path.split("/")[1];
  const testSets = new Set([...coming, ...files.filter((path) => path.endsWith("/gold.jsonl"))].map(testSetOf));
  return files.filter((path) => {
    const file = join(folder, path);
    return testSets.has(testSetOf(path)) && readAs(file) === undefined && attempt(() => startsAsOurs(file));
  });
}

/** The files that results.json lists, or where it is damaged or gone, those that are recognised. */
export async function earlierPredictions(folder: string, coming: Iterable<string>): Promise<string[]> {
  if (entriesOf(join(folder, "predictions")).length === 0) return [];
  const { readResults } = await import("../experiment/read-results.js");
  const listed = attempt(() =>
    unnoted(() => readResults(folder)).rows.flatMap(({ files }) => (files ? [files.gold, ...files.predictions] : [])),
  );
  return listed?.length ? listed.filter((path) => PREDICTION_FILE.test(path)) : recognised(folder, coming);
}
