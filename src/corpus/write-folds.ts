import { join, relative } from "node:path";
import { InputError } from "../base/errors.js";
import { writeAllWhole } from "../base/files.js";
import { withUniqueIds } from "./context.js";
import type { Corpus, CorpusSource, Split } from "./corpus.js";
import { assignFolds } from "./folds.js";
import { groupedBy } from "./group-by.js";
import { filesUnder, inspect } from "./walk.js";
import { renderDocuments, type WriteOptions } from "./write.js";

export interface FoldOptions extends WriteOptions {
  readonly out: string;
  readonly format: string;
  readonly folds: number;
  readonly repeats: number;
  readonly seed: number;
}

/** What cross-validation deals into folds: the split asked for, else train and dev, else the whole corpus. */
export async function foldedPart(source: CorpusSource, groupBy?: string): Promise<Corpus> {
  const read = async (split?: Split): Promise<Corpus> => groupedBy(await source.read(split), groupBy);
  if (source.split !== undefined || source.splits.length === 0) return read(source.split);
  const train = await read("train");
  if (!source.splits.includes("dev")) return train;
  const name = `${train.name}+dev`;
  return {
    ...train,
    name,
    documents: withUniqueIds([...train.documents, ...(await read("dev")).documents], name),
  };
}

/** Writes `fold-1/train`, `fold-1/test` and so on, and `folds.jsonl`, which gives each document's fold. */
export async function writeFolds(corpus: Corpus, options: FoldOptions): Promise<void> {
  const { out, format, folds, repeats, seed } = options;
  const { documents } = corpus;
  const files: [string, string][] = [];
  const index: string[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const assigned = assignFolds(corpus, { folds, seed, repeat });
    for (const [i, { id, group }] of documents.entries())
      index.push(`${JSON.stringify({ id, group, repeat: repeat + 1, fold: assigned[i] + 1 })}\n`);
    for (let fold = 0; fold < folds; fold++) {
      for (const part of ["train", "test"]) {
        const base = join(out, repeats > 1 ? `repeat-${repeat + 1}` : "", `fold-${fold + 1}`, part);
        const chosen = documents.filter((_, i) => (assigned[i] === fold) === (part === "test"));
        for (const [path, content] of await renderDocuments(chosen, format, { ...options, warn: () => {} })) {
          files.push([path === "" ? `${base}.${format}` : join(base, path), content]);
        }
      }
    }
  }
  // A document left by an earlier deal would put test data among the training data.
  const written = new Set(files.map(([path]) => path));
  const existing = inspect(out)?.isDirectory() ? filesUnder(join(out)) : [];
  const stale = existing.find((path) => /^(fold|repeat)-\d/.test(relative(out, path)) && !written.has(path));
  if (stale !== undefined)
    throw new InputError(`${out} holds other folds, such as ${stale}. Remove them, or choose another --out.`);
  writeAllWhole([...files, [join(out, "folds.jsonl"), index.join("")]]);
  // Reports once what the format could not hold, not once a fold.
  await renderDocuments(documents, format, options);
}
