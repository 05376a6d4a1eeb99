import { basename } from "node:path";
import { InputError } from "../base/errors.js";
import { readText } from "../text/decode.js";
import type { Document } from "../text/document.js";
import { detectFormat } from "./formats/detect.js";
import type { Input, ReadContext } from "./formats/format.js";
import { formatNamed, INPUT_FORMATS, READERS } from "./formats/registry.js";
import { filesUnder, globPattern, inspect, stem } from "./walk.js";

export async function readDecoded(input: Input, context: ReadContext): Promise<Document[]> {
  const format = context.format === undefined ? detectFormat(input) : formatNamed(context.format, INPUT_FORMATS);
  return (await READERS[format]()).read(input, context);
}

export async function readPath(
  path: string,
  context: ReadContext,
  exclude: readonly string[] = [],
): Promise<Document[]> {
  const patterns = exclude.map(globPattern);
  const files = inspect(path)?.isDirectory() ? filesUnder(path) : [path];
  if (files.length === 0) throw new InputError("this folder holds no documents.", { file: path });
  const documents: Document[][] = [];
  for (const file of files) {
    if (patterns.some((pattern) => pattern.test(basename(file)))) continue;
    documents.push(
      await readDecoded({ file, id: stem(file), text: readText(file, context.encoding, context.warn) }, context),
    );
  }
  return documents.flat();
}
