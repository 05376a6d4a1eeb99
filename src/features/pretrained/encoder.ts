import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.js";
import { hashData } from "../../base/hash.js";
import { getOrAdd, once, perObject } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";
import { type Document, textOf } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { packageFile } from "../packages.js";
import type { PretrainedFile } from "./choice.js";
import { findEncoder } from "./encoder-folder.js";
import { currentStore, storedEntries } from "./encodings.js";
import type { PretrainedGroup } from "./group.js";
import { ask, CODE_FOLDER } from "./onnx/client.js";
import { RUNTIME, TOKENIZERS } from "./onnx/packages.js";
import type { Pooling } from "./onnx/session.js";
import { checksumOf, type Named, usePlace } from "./places.js";

type Encoder = Named & Pooling & { readonly name: string; readonly size: number; readonly scale: number };

const SCALE = 6;

/** The upper half, less the last layer, which is fitted to the task that the encoder was trained on. */
function usualLayers(depth: number): number[] {
  const first = Math.ceil(depth / 2);
  return Array.from({ length: Math.max(1, depth - first) }, (_, index) => first + index);
}

function layersOf({ file, depth = 0 }: PretrainedFile, chosen: readonly number[] | undefined): number[] {
  if (depth === 0) {
    if (chosen === undefined || chosen.join() === "-1") return [];
    throw new InputError(`only the last layer of the encoder "${file}" can be found in its graph. Remove "layers".`);
  }
  const odd = chosen?.find((layer) => layer > depth || layer < -depth - 1);
  if (odd !== undefined) throw new InputError(`the encoder "${file}" has the layers 0 to ${depth}, but not ${odd}.`);
  const layers = chosen?.map((layer) => (layer < 0 ? depth + 1 + layer : layer)) ?? usualLayers(depth);
  return [...new Set(layers)].sort((a, b) => a - b);
}

/** Changes with the code that encodes, so that stored vectors outlive other upgrades. */
const encodingVersion = once((): string => {
  const own = readdirSync(packagePath(CODE_FOLDER)).filter((name) => name.endsWith(".js"));
  const files = [
    ...own.sort().map((name) => packagePath(join(CODE_FOLDER, name))),
    ...[RUNTIME, TOKENIZERS].map(packageFile),
  ];
  return hashData([process.versions.unicode, files.map(checksumOf)]);
});

/** Outside a run's jobs, a document's vectors last as long as it does, for the other models that tag it. */
const kept = perObject((_: Document) => new Map<string, Float32Array>());

const wordsOf = (document: Document): string[][] =>
  sentencesOf(document).map(({ tokens }) => tokens.map((token) => textOf(document, token)));

/** A vector for each token in its sentence. */
export const encoder: PretrainedGroup<Encoder> = {
  window: 0,

  plan(source, { layers, pooling = "mean", scale = SCALE }, suffix) {
    usePlace(source);
    const { file, sha256, size = 0 } = source;
    return { name: `encoder${suffix}`, file, sha256, size, layers: layersOf(source, layers), pooling, scale };
  },

  // It marks the ends of a sentence, and brings the constant feature where there is no other group.
  extractors: ({ name }) => [{ name, layer: "word", values: () => [] }],

  vectors(resource) {
    const { file, sha256, size, layers, pooling, scale } = resource;
    const request = { name: file, folder: findEncoder(resource), sha256, size, layers, pooling };
    const encode = (document: Document): Float32Array => ask("encode", { ...request, sentences: wordsOf(document) });
    const method = hashData([sha256, layers, pooling]);
    const of = (documents: readonly Document[]): Float32Array[] => {
      const store = currentStore();
      if (store === undefined) return documents.map((one) => getOrAdd(kept(one), method, () => encode(one)));
      const keys = documents.map((one) => hashData([encodingVersion(), method, wordsOf(one)]));
      return storedEntries(store, keys, (index) => encode(documents[index]));
    };
    return { size, scale, of };
  },
};
