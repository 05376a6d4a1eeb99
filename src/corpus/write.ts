import { extname, join } from "node:path";
import { InputError, type Warn } from "../base/errors.js";
import { readBytes, writeAllWhole, writeWhole } from "../base/files.js";
import { readAs } from "../base/inputs.js";
import type { Document, Task } from "../text/document.js";
import type { ReadOptions } from "./corpus.js";
import { metaPath } from "./formats/brat-meta.js";
import type { Writer } from "./formats/format.js";
import { keptNames } from "./formats/kept.js";
import { Losses } from "./formats/losses.js";
import { formatNamed, OUTPUT_FORMATS, type OutputFormat, WRITERS } from "./formats/registry.js";
import { inspect } from "./walk.js";

export { OUTPUT_FORMATS, type OutputFormat };

export interface WriteOptions {
  /** A file, or a folder for the formats that have files for each document. Without it, standard output. */
  readonly out?: string;
  readonly offsets?: ReadOptions["offsets"];
  readonly task?: Task;
  /** Hears what the format could not hold. */
  readonly warn: Warn;
}

/** File names for documents: safe on every system, inside their folder, and distinct even where case is ignored. */
function fileNames(documents: readonly Document[], warn: Warn): string[] {
  const copies = new Map<string, number>();
  const names = documents.map(({ id }) => {
    const safe = id
      .replace(/[\\/:*?"<>|\p{Cc}\p{Surrogate}]|^\.|^~(?=\$)|[. ~]$/gu, "_")
      .replace(/^(con|prn|aux|nul|com\d|lpt\d|__MACOSX)(?=\.|$)/i, "$1_");
    const base =
      Buffer.from(safe)
        .toString("utf8", 0, 180)
        .replace(/\uFFFD+$/, "") || "_";
    const key = (name: string) => name.normalize("NFC").toLowerCase();
    let name = base;
    for (let copy = copies.get(key(base)) ?? 1; copies.has(key(name)); name = `${base}~${copy}`) {
      copies.set(key(base), ++copy);
    }
    copies.set(key(name), 1);
    return name;
  });
  const changed = documents.flatMap(({ id }, i) => (id === names[i] ? [] : [`${JSON.stringify(id)} as "${names[i]}"`]));
  if (changed.length > 0)
    warn(`ids that cannot be file names were changed, such as ${changed[0]} (${changed.length}).`);
  return names;
}

/** Read back, a NUL would mark the file as binary, and a leading U+FEFF would be dropped as a byte-order mark. */
function withSavableText(document: Document, losses: Losses): Document {
  const text = document.text.replaceAll("\0", " ").replace(/^\uFEFF/, " ");
  if (text === document.text) return document;
  losses.note("documents with a NUL or a leading U+FEFF written as a space");
  return { ...document, text };
}

function print(content: string): Promise<void> {
  // A failed write, such as to a closed pipe, also raises the stream's own error event, which the command handles.
  return new Promise((resolve) => process.stdout.write(content, () => resolve()));
}

/** The files that hold the documents in a format. A format that needs only one file gives it the path "". */
export async function renderDocuments(
  documents: readonly Document[],
  format: string,
  { offsets, task, warn }: WriteOptions,
): Promise<[path: string, content: string][]> {
  const writer: Writer = await WRITERS[formatNamed(format, OUTPUT_FORMATS)]();
  const context = { offsets, task, losses: new Losses() };
  const savable =
    format === "jsonl" ? documents : documents.map((document) => withSavableText(document, context.losses));
  const files: [string, string][] =
    "all" in writer
      ? [["", await writer.all(savable, context)]]
      : fileNames(savable, warn).flatMap((name, i) => writer.each(savable[i], name, context));
  if (format !== "jsonl" && format !== "csv") context.losses.note("kept columns left out", keptNames(documents).length);
  context.losses.report(format, warn);
  return files;
}

/** Writes documents whole or not at all, and reports what the format could not hold. */
export async function writeDocuments(
  documents: readonly Document[],
  format: string,
  options: WriteOptions,
): Promise<void> {
  const { out } = options;
  const warnings: string[] = [];
  const files = await renderDocuments(documents, format, { ...options, warn: (message) => warnings.push(message) });
  if (out === undefined) {
    if (files.length > 1)
      throw new InputError(`as ${format}, this is ${files.length} files. Name a folder for them with --out.`);
    await print(files[0]?.[1] ?? "");
  } else if (files.length === 1 && (files[0][0] === "" || namesOneFile(out))) {
    writeWhole(out, files[0][1]);
  } else if (namesOneFile(out) && files.length > 1) {
    throw new InputError(`as ${format}, this is ${files.length} files. Give --out a folder instead.`, { file: out });
  } else {
    const placed = files.map(([path, content]) => [join(out, path), content] as const);
    writeAllWhole(format === "brat" ? bratFiles(placed) : placed);
  }
  for (const message of warnings) options.warn(message);
}

/** An input text that already is, byte for byte, what brat needs. It is left alone, and gains only its .ann file. */
function isTextInPlace(path: string, content: string): boolean {
  return path.endsWith(".txt") && readAs(path) !== undefined && readBytes(path).equals(Buffer.from(content));
}

/** What an earlier run said of a document beside its .ann file is emptied, so that it is not read as this one's. */
function bratFiles(placed: readonly (readonly [string, string])[]): (readonly [string, string])[] {
  const paths = new Set(placed.map(([path]) => path));
  const metas = [...paths].filter((path) => path.endsWith(".ann")).map(metaPath);
  const stale = metas.filter((path) => !paths.has(path) && inspect(path) !== undefined);
  return [...placed.filter((file) => !isTextInPlace(...file)), ...stale.map((path) => [path, "{}\n"] as const)];
}

function namesOneFile(out: string): boolean {
  return inspect(out)?.isFile() ?? (/^\.(tml|xml|ann)$/i.test(extname(out)) && !/[\\/]$/.test(out));
}
