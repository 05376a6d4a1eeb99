import { existsSync } from "node:fs";
import { InputError } from "../base/errors.js";
import { closestName } from "../base/suggest.js";
import { catalogueNames, inCatalogue } from "../corpus/catalogue.js";
import type { ReadOptions } from "../corpus/corpus.js";
import type { Document } from "../text/document.js";
import { warnOnStandardError } from "./read-flags.js";

/** An argument that names nothing is often the text itself. */
function requireFound(argument: string): void {
  const name = argument.replace(/:[^:\\/\s]*$/, "");
  if (argument === "-" || existsSync(argument) || existsSync(name) || inCatalogue(name)) return;
  const guess = closestName(name, catalogueNames());
  const hint = guess === undefined ? "" : ` Did you mean the corpus "${guess}"?`;
  throw new InputError(`there is no such file or folder.${hint} If this is the text itself, put --text before it.`, {
    file: argument,
  });
}

/** What to read: nothing where there is --text, and `-` for standard input. */
export function inputPaths(files: readonly string[], text: string | undefined): readonly string[] {
  if (text !== undefined && files.length > 0) throw new InputError("give either files or --text, but not both.");
  files.forEach(requireFound);
  if (text !== undefined || files.length > 0) return files;
  if (process.stdin.isTTY) throw new InputError("there is no input. Give files or --text, or pipe text in.");
  return ["-"];
}

/** All of a command's input at once. */
export async function inputDocuments(
  files: readonly string[],
  text: string | undefined,
  given: ReadOptions,
): Promise<readonly Document[]> {
  const options = { ...given, textOnly: true };
  const paths = inputPaths(files, text);
  if (text !== undefined) return [{ id: "text", text, spans: [] }];
  const { readCorpus, readInput } = await import("../corpus/read.js");
  const { withUniqueIds } = await import("../corpus/context.js");
  const read: (readonly Document[])[] = [];
  for (const file of paths) {
    read.push(
      file === "-"
        ? await readInput(Buffer.concat(await process.stdin.toArray()), "stdin", options)
        : (await readCorpus(file, options)).documents,
    );
  }
  return withUniqueIds(read.flat(), "the input", warnOnStandardError);
}
