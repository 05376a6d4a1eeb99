import { mapFiles, type UserFile } from "../../base/user-file.js";
import type { PretrainedFile, PretrainedName } from "./choice.js";
import { clusters } from "./clusters.js";
import { encoder } from "./encoder.js";
import { locateEncoder } from "./encoder-folder.js";
import type { PretrainedGroup } from "./group.js";
import { checksumOf, notePlace } from "./places.js";
import { vectors } from "./vectors.js";

/** What a model calls one of these groups. No plugin's group can have such a name, though it may be `clusters`. */
export const storedName = (group: string): string => `pretrained:${group}`;

const GROUPS: Record<PretrainedName, PretrainedGroup> = { clusters, vectors, encoder };

/** By their stored names. */
export const PRETRAINED_GROUPS: Readonly<Record<string, PretrainedGroup>> = Object.fromEntries(
  Object.entries(GROUPS).map(([name, group]) => [storedName(name), group]),
);

const kindOf = (file: UserFile): PretrainedFile["pretrained"] | undefined => (file as PretrainedFile).pretrained;

/** Finds and hashes the files and encoders that the feature groups in a value name, at any depth. It may download. */
export function locatePretrained<Value>(value: Value, pathOf: (file: string) => string): Value {
  return mapFiles(value, (given) => {
    if (kindOf(given) === undefined) return given;
    const path = pathOf(given.file);
    const found =
      kindOf(given) === "encoder" ? locateEncoder(given.file, path) : { ...given, path, sha256: checksumOf(path) };
    notePlace(found);
    return found;
  }) as Value;
}

export function namesEncoder(value: unknown): boolean {
  let found = false;
  mapFiles(value, (file) => {
    found ||= kindOf(file) === "encoder";
  });
  return found;
}
