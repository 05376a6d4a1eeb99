import { entryAt } from "../../base/bundle.js";
import { perObject } from "../../base/memo.js";
import { TEXT_LAYERS } from "../../text/layers.js";
import type { PretrainedGroup } from "./group.js";
import { lookUp } from "./lines.js";
import { checksumOf, findNamed, type Named, usePlace } from "./places.js";
import { type VectorTable, vectorTable } from "./vector-table.js";

type Vectors = Named & { readonly name: string; readonly scale: number };

const SCALE = 4;

const tableOf = perObject((named: Named): VectorTable => {
  const checksumAt = (path: string): string | undefined => (entryAt(path)?.isFile() ? checksumOf(path) : undefined);
  return vectorTable(findNamed(named, { what: "the vectors", checksumAt }), named.sha256);
});

/** A vector for each word, whatever its context. */
export const vectors: PretrainedGroup<Vectors> = {
  window: 1,

  plan(source, { scale = SCALE }, suffix) {
    usePlace(source);
    const resource = { name: `vectors${suffix}`, file: source.file, sha256: source.sha256, scale };
    tableOf(resource);
    return resource;
  },

  extractors(resource) {
    const { rows } = tableOf(resource);
    return [
      { name: resource.name, layer: "word", values: (word) => (lookUp(rows, word) === undefined ? ["unknown"] : []) },
    ];
  },

  vectors(resource) {
    const { size, rows, read } = tableOf(resource);
    const vectorsOf = (words: readonly string[]): Float32Array => {
      const all = new Float32Array(words.length * size);
      for (const [token, word] of words.entries()) {
        const row = lookUp(rows, word);
        if (row !== undefined) read(row, all.subarray(token * size, (token + 1) * size));
      }
      return all;
    };
    return { size, scale: resource.scale, of: (documents) => documents.map(TEXT_LAYERS.word).map(vectorsOf) };
  },
};
