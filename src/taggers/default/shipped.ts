// Opens the shipped model without the registry or any schema, which would triple the time of a short command.
import { unpackModel } from "../../base/container.js";
import { readBytes } from "../../base/files.js";
import { once } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";
import type { Tag } from "../tagger.js";
import { type GrammarModel, recognizer } from "./recognize.js";

export const DEFAULT_TAGGER = "default";

export function defaultModelPath(): string {
  return packagePath("models/default.model");
}

type Shipped = { readonly state: GrammarModel; readonly info: { readonly training: { readonly texts: string[] } } };

export const shippedModel = once(() => {
  const file = defaultModelPath();
  return unpackModel(readBytes(file), file) as Shipped;
});

const plain = once(() => recognizer(shippedModel().state));
const explaining = once(() => recognizer(shippedModel().state, true));

/** Finds extents and their confidence. The normaliser adds types and values. */
export function defaultTag(explain = false): Tag {
  return explain ? explaining() : plain();
}
