import { basename, dirname, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import type { Document } from "../text/document.js";
import { catalogueManifest, catalogueNames, cataloguePath, dataFolders, inCatalogue } from "./catalogue.js";
import { withContext, withUniqueIds } from "./context.js";
import { type Corpus, type CorpusSource, type ReadOptions, SPLITS } from "./corpus.js";
import { readDecoded } from "./read-files.js";
import { type Entry, sourceOf } from "./source.js";
import { pathsOf } from "./splits.js";
import { unpack } from "./unpack.js";
import { inspect, stem } from "./walk.js";

export async function catalogueEntry(name: string, dataDir?: string): Promise<Entry> {
  const manifest = await catalogueManifest(name);
  const bundled = inspect(cataloguePath(pathsOf(manifest)[0])) !== undefined;
  const advice =
    manifest.obtain ?? `Run "timex corpus fetch ${name}", or name its data folder with --data-dir or TIMEX_DATA.`;
  return { name, manifest, roots: bundled ? [cataloguePath("")] : dataFolders(dataDir), advice, listed: true };
}

async function manifestEntry(file: string, dataDir?: string): Promise<Entry> {
  const manifest = (await import("./manifest.js")).readManifest(file);
  const roots = [...new Set([resolve(dirname(file)), ...dataFolders(dataDir)])];
  return {
    name: manifest.name ?? stem(file),
    manifest,
    roots,
    advice: manifest.obtain ?? `Correct the path in ${file}.`,
  };
}

async function findEntry(reference: string, { dataDir }: ReadOptions): Promise<Entry | undefined> {
  if (inCatalogue(reference)) return catalogueEntry(reference, dataDir);
  const found = inspect(reference);
  if (found === undefined) return undefined;
  if (found.isFile() && /\.ya?ml$/i.test(reference)) return manifestEntry(reference, dataDir);
  return { name: basename(resolve(reference)), manifest: { files: reference }, roots: [""], advice: "" };
}

async function unknownCorpus(reference: string): Promise<InputError> {
  if (/[\\/.]/.test(reference)) return new InputError("there is no such file or folder.", { file: reference });
  const { closestName } = await import("../base/suggest.js");
  const guess = closestName(reference, catalogueNames());
  const hint = guess === undefined ? "" : ` Did you mean "${guess}"?`;
  return new InputError(`unknown corpus "${reference}".${hint} Give a path, or a name from "timex corpus list".`);
}

/**
 * Finds a corpus by its catalogue name, its manifest or its path, any of which may end in `:train`, `:dev` or `:test`.
 * A catalogue name comes before a folder of the same name, which is reached as `./name`.
 */
export async function openCorpus(reference: string, options: ReadOptions = {}): Promise<CorpusSource> {
  const [, base = reference, suffix] = /^(.{2,}):([^:\\/]*)$/.exec(reference) ?? [];
  const whole = await findEntry(reference, options);
  const entry = whole ?? (await findEntry(base, options));
  if (entry === undefined) throw await unknownCorpus(base);
  if (entry.manifest.format === "lexicon") {
    throw new InputError(`${entry.name} is a word list, not a corpus of documents. Choose another corpus.`);
  }
  const split = whole ? undefined : SPLITS.find((known) => known === suffix);
  if (!whole && split === undefined) {
    throw new InputError((await import("../base/suggest.js")).unknownName("split", suffix, SPLITS));
  }
  return sourceOf(entry, options, split);
}

/** Reads a corpus, or the split of it that the reference names. */
export async function readCorpus(reference: string, options: ReadOptions = {}): Promise<Corpus> {
  const source = await openCorpus(reference, options);
  return source.read(source.split);
}

/** Reads documents that come from no file, such as standard input. `name` stands for the file in ids and messages. */
export function readInput(bytes: Uint8Array, name: string, options: ReadOptions = {}): Promise<Document[]> {
  return withContext(options, async (context) => {
    const input = await unpack(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name, stem(name), context);
    return withUniqueIds(await readDecoded(input, context), name, context.warn);
  });
}
