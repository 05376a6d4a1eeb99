// The files through which documents go to a command and come back.
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { entryAt } from "../../base/bundle.js";
import { InputError } from "../../base/errors.js";
import { writeAllWhole } from "../../base/files.js";
import { withUniqueIds } from "../../corpus/context.js";
import { alignOutput, withCounterpart } from "../../corpus/output/align.js";
import { LOOSE_FLAG } from "../../corpus/output/output.js";
import { readCorpus } from "../../corpus/read.js";
import { renderDocuments } from "../../corpus/write.js";
import type { Document } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import type { TaggerContext } from "../tagger.js";
import type { CommandOptions } from "./options.js";

const isFolderFormat = ({ format }: CommandOptions): boolean => format === "timeml" || format === "brat";

/** Makes a place for documents: the name of a file, or an empty folder where each document has files of its own. */
export function placeFor(name: string, workspace: string, options: CommandOptions): string {
  if (!isFolderFormat(options)) return join(workspace, `${name}.${options.format}`);
  mkdirSync(join(workspace, name));
  return join(workspace, name);
}

/** Writes documents with the tokens that timex's own taggers see, and gives them as written: each id only once. */
export async function handOver(
  documents: readonly Document[],
  path: string,
  { format, offsets }: CommandOptions,
  { task, log }: TaggerContext,
): Promise<Document[]> {
  const named = withUniqueIds(documents, path);
  const whole =
    format === "jsonl" ? named.map((one, at) => ({ ...one, sentences: sentencesOf(documents[at]) })) : named;
  const files = await renderDocuments(whole, format, {
    offsets,
    task,
    warn: (message) => log?.(`timex: ${message}\n`),
  });
  writeAllWhole(files.map(([name, content]) => [join(path, name), content]));
  return named;
}

function isEmpty(path: string): boolean {
  const entry = entryAt(path);
  return entry?.isDirectory() ? readdirSync(path).length === 0 : entry?.size === 0;
}

/** The documents that were handed over, with what the command wrote of each. Messages call the file `{output}`. */
export async function takeBack(
  documents: readonly Document[],
  path: string,
  { format, offsets, align, missing }: CommandOptions,
  { task, warn }: TaggerContext,
): Promise<Document[]> {
  const plain = (message: string): string => message.replaceAll(path, "{output}");
  // In a corpus a few are forgiven. From a program they mean that it counts offsets in another unit.
  const onMisquote = (message: string): never => {
    const unit =
      offsets === "utf16" && format === "jsonl" ? 'If it counts as Python does, add "offsets: codepoint". ' : "";
    throw new InputError(`${message} ${unit}To find spans by their text, give ${LOOSE_FLAG}.`);
  };
  try {
    if (entryAt(path) === undefined) throw new InputError("it wrote no {output}.");
    const reading = { format, offsets, task, output: { align, missing }, warn: (text: string) => warn?.(plain(text)) };
    const output = isEmpty(path) ? [] : (await readCorpus(path, { ...reading, onMisquote })).documents;
    const found = alignOutput(documents, output, { task, align, missing, file: path });
    return documents.map((document, index) => withCounterpart(document, found[index], task));
  } catch (error) {
    throw error instanceof InputError ? new InputError(plain(error.message)) : error;
  }
}
