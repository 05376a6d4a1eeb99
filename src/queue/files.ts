// Workers share no disk with the run, so the files that options name travel through Redis.

import { mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import type { Bundle } from "../base/bundle.js";
import { readBytes, writeAllWhole } from "../base/files.js";
import { getOrAdd } from "../base/memo.js";
import { mapFiles, type UserFile } from "../base/user-file.js";
import type { RunStore } from "./store.js";

/** A task, or the data that a run's tasks share. Any file that it needs is a `UserFile` under one of these keys. */
export type Parcel = object & { readonly options?: unknown; readonly plugins?: unknown; readonly commands?: unknown };

function withFiles(parcel: Parcel, change: (file: UserFile) => unknown): Parcel {
  const { options, plugins, commands } = parcel;
  return { ...parcel, ...(mapFiles({ options, plugins, commands }, change) as Parcel) };
}

const isBundle = (file: UserFile): file is Bundle => "members" in file;

/** Each file's bytes, with the steps that lead to it from the file or folder that was named. */
type Content = [steps: string[], bytes: Uint8Array][];

function contentOf(path: string, steps: string[] = []): Content {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [[steps, readBytes(path)]];
  const names = readdirSync(path).filter((name) => !name.startsWith("."));
  return names.flatMap((name) => contentOf(join(path, name), [...steps, name]));
}

function carried(file: UserFile): Content {
  if (!isBundle(file)) return contentOf(file.path);
  return file.members.map((name) => [name.split(sep), readBytes(join(file.path, name))]);
}

function filesIn(parcel: Parcel): UserFile[] {
  const files: UserFile[] = [];
  withFiles(parcel, (file) => {
    files.push(file);
    return file;
  });
  return files;
}

/** Gives a function that stores a parcel's files, each only once. */
export function fileSender(store: RunStore): (parcel: Parcel) => Promise<unknown> {
  const sent = new Map<string, Promise<void>>();
  const send = (file: UserFile) => getOrAdd(sent, file.sha256, () => store.put(`file:${file.sha256}`, carried(file)));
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
      // A command's first word may be one of its own files.
      const mode = isBundle(file) ? 0o700 : undefined;
      writeAllWhole(
        content.map(([steps, bytes]) => [join(path, ...steps.map(confined)), bytes]),
        mode,
      );
      if (isBundle(file))
        mkdirSync(join(path, ...file.home.split(sep).filter(Boolean).map(confined)), { recursive: true });
      written.add(path);
    }
    return withFiles(parcel, (file) => ({ ...file, path: pathOf(file) }));
  };
}
