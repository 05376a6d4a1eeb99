// Workers share no disk with the run, so the files that options name travel through Redis.
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { readBytes, writeAllWhole } from "../base/files.js";
import { getOrAdd } from "../base/memo.js";
import { mapFiles, type UserFile } from "../base/user-file.js";
import type { RunStore } from "./store.js";

/** A task, or the data that a run's tasks share. Any file that it needs is a `UserFile` in its `options`. */
export type Parcel = object & { readonly options?: unknown };

/** Each file's bytes, with the steps that lead to it from the file or folder that was named. */
type Content = [steps: string[], bytes: Uint8Array][];

function contentOf(path: string, steps: string[] = []): Content {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [[steps, readBytes(path)]];
  const names = readdirSync(path).filter((name) => !name.startsWith("."));
  return names.flatMap((name) => contentOf(join(path, name), [...steps, name]));
}

function filesIn({ options }: Parcel): UserFile[] {
  const files: UserFile[] = [];
  mapFiles(options, (file) => {
    files.push(file);
    return file;
  });
  return files;
}

/** Gives a function that stores a parcel's files, each only once. */
export function fileSender(store: RunStore): (parcel: Parcel) => Promise<unknown> {
  const sent = new Map<string, Promise<void>>();
  const send = ({ sha256, path }: UserFile) =>
    getOrAdd(sent, sha256, () => store.put(`file:${sha256}`, contentOf(path)));
  return (parcel) => Promise.all(filesIn(parcel).map(send));
}

/** A name that cannot leave its folder. */
const confined = (name: string): string => basename(name).replace(/^\.*$/, "_");

/** Gives a function that writes a parcel's files under `folder`, and points the parcel at them. */
export function fileReceiver(store: RunStore, folder: string): (parcel: Parcel) => Promise<Parcel> {
  const written = new Set<string>();
  const pathOf = ({ sha256, path }: UserFile): string => join(folder, confined(sha256), confined(path));
  return async (parcel) => {
    for (const file of filesIn(parcel)) {
      const path = pathOf(file);
      if (written.has(path)) continue;
      const content = await store.get<Content>(`file:${file.sha256}`);
      writeAllWhole(content.map(([steps, bytes]) => [join(path, ...steps.map(confined)), bytes]));
      written.add(path);
    }
    return { ...parcel, options: mapFiles(parcel.options, (file) => ({ ...file, path: pathOf(file) })) };
  };
}
