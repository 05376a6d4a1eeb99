import { basename, dirname, join, relative } from "node:path";
import { InputError } from "../base/errors.js";
import { noteInput } from "../base/inputs.js";
import { isBadItem } from "../base/memory.js";
import { readBounded } from "../text/decode.js";
import type { Document } from "../text/document.js";
import { BinaryFileError, UnreadFormatError } from "../text/unread-formats.js";
import { documentId, hasExtension, isStandOff, surplusAnafora, tempEval2Tables, textFinder } from "./companions.js";
import { type Input, type ReadContext, type Reader, skipOrThrow } from "./formats/format.js";
import { formatNamed, INPUT_FORMATS, type InputFormat, READERS } from "./formats/registry.js";
import { unpack } from "./unpack.js";
import { filesIn, filesUnder, globPattern, inspect, stem } from "./walk.js";

/** Files that lie beside a corpus and are never documents. */
const PAPERWORK = /^(readme|(\w+_)?licen[cs]e|copying|changelog)(\.(txt|md|rst))?$|\.(conf|dtd|xsd|ya?ml|timex-meta)$/i;

/** The extension of the annotation files, for formats whose folders also hold the bare texts. */
const ANNOTATIONS: Partial<Record<InputFormat, string>> = { brat: ".ann", anafora: ".xml", i2b2: ".xml" };

// Even a repeated `import()` costs more than reading a short document.
const readers = new Map<InputFormat, Reader>();
let detector: typeof import("./formats/detect.js") | undefined;

async function formatOf(input: Input, context: ReadContext): Promise<InputFormat | undefined> {
  if (input.format !== undefined) return input.format;
  const named = context.format === undefined ? undefined : formatNamed(context.format, INPUT_FORMATS);
  if (named === "label-studio" && !/^\s*[[{]/.test(input.text)) return "csv";
  if (named !== undefined) return named;
  detector ??= await import("./formats/detect.js");
  return detector.detectFormat(input, context) ?? (isStandOff(input.file) ? "anafora" : undefined);
}

async function readAs(format: InputFormat, input: Input, context: ReadContext): Promise<Document[]> {
  const read = readers.get(format) ?? (await READERS[format]()).read;
  readers.set(format, read);
  const documents = context.output
    ? await (await import("./output/read.js")).readOutput(format, read, input, context)
    : await read(input, context);
  if (documents.length === 0) context.warn(`${input.file}: this file holds no documents.`);
  return documents;
}

type FindText = (file: string) => string | undefined;

export async function readDecoded(input: Input, context: ReadContext, findText?: FindText): Promise<Document[]> {
  const format = await formatOf(input, context);
  if (format === undefined) {
    if (input.text.trim() === "") throw new InputError("this file is empty.", input);
    const known = "TimeML, TIMEX2, UIMA XMI, Anafora or i2b2 2012";
    throw new InputError(`this XML is not ${known}. To read it as it stands, give --input-format text.`, input);
  }
  const textFile = format === "brat" || format === "anafora" ? findText?.(input.file) : undefined;
  return readAs(format, { ...input, textFile }, context);
}

async function inputOf(file: string, context: ReadContext): Promise<Input> {
  const input = await unpack(readBounded(file), file, documentId(file), context);
  // Only now, as a binary file that lies among documents, such as an earlier model, is skipped and is no input.
  noteInput(file);
  return input;
}

/** Formats that seldom hold annotations. Beside annotated documents, such a file is a guideline or a list. */
const UNANNOTATED = new Set<InputFormat | undefined>(["docx", "xlsx", "html", "eml"]);
/** A folder may hold any archive or workbook, so one that cannot be read does not stop the reading. */
const PACKED = /\.(gz|tgz|zip|xlsx|xlsm|docx)$/i;

/** Sorts a folder's files into documents, the texts that belong to them, and strays. */
async function readFolder(folder: string, files: readonly string[], context: ReadContext): Promise<Document[]> {
  const findText = textFinder(files, context);
  const annotations =
    context.format === undefined ? undefined : ANNOTATIONS[formatNamed(context.format, INPUT_FORMATS)];
  const standOff = context.format === undefined || annotations !== undefined ? files.filter(isStandOff) : [];
  const used = new Set<string | undefined>([
    ...standOff.map(findText),
    ...surplusAnafora(standOff, context),
    ...tempEval2Tables(files),
  ]);
  const found = new Map<string, Document[]>();
  const [plain, bare, strays]: string[][] = [[], [], []];
  const all = new Set(files);
  for (const file of files) {
    if (used.has(file) || PAPERWORK.test(basename(file))) continue;
    if (/\.gz$/i.test(file) && all.has(file.slice(0, -3))) {
      context.warn(`${file}: it was skipped, since its unpacked copy lies beside it.`);
      continue;
    }
    try {
      const input = await inputOf(file, context);
      const format =
        annotations !== undefined && !hasExtension(file, annotations) && !input.format
          ? "text"
          : await formatOf(input, context);
      const textFile = format === "brat" || format === "anafora" ? findText(file) : undefined;
      used.add(textFile);
      if (format === "text") plain.push(file);
      if (UNANNOTATED.has(format)) bare.push(file);
      // With a format named for the folder, a file that can only be another is not meant.
      const isOrphan = format === "anafora" && textFile === undefined && standOff.length > 0 && !isStandOff(file);
      if (format === undefined || isOrphan || (context.format && input.format && context.format !== format))
        strays.push(file);
      else found.set(file, await readAs(format, { ...input, textFile }, context));
    } catch (error) {
      const isMeant = isStandOff(file) || /\.(txt|tml|xml|jsonl|csv)$/i.test(file);
      const needsWork = error instanceof UnreadFormatError || (isBadItem(error) && PACKED.test(file));
      if (needsWork && !isMeant && !context.onBadItem) context.warn(`${error.message} It was skipped.`);
      else if (error instanceof BinaryFileError && !needsWork && !isMeant) strays.push(file);
      else skipOrThrow(error, context);
    }
  }

  // Among annotated documents, a bare text would count as one with nothing to find.
  const isAnnotated = (list: readonly Document[]) => list.some(({ spans, sentences }) => spans.length > 0 || sentences);
  const annotated = [...found.values()].some(isAnnotated);
  for (const file of annotated ? bare : []) {
    if (!isAnnotated(found.get(file) ?? []) && found.delete(file)) strays.push(file);
  }
  const isBrat = standOff.some((file) => hasExtension(file, ".ann"));
  const plainFiles = new Set([...plain, ...bare]);
  const others = plain.length === 0 ? [] : [...found.keys()].filter((file) => !plainFiles.has(file));
  const owners = new Set(others.flatMap((file) => [file, join(dirname(file), stem(file))]));
  for (const file of plain) {
    if (used.has(file) || owners.has(join(dirname(file), stem(file)))) found.delete(file);
    else if (isBrat && hasExtension(file, ".txt"))
      context.warn(`${file}: it has no .ann file, so it was read with no spans.`);
    else if (annotated && found.delete(file)) strays.push(file);
  }
  if (strays.length > 0) {
    const names = strays.slice(0, 5).map((file) => relative(folder, file));
    const more = strays.length > names.length ? ` and ${strays.length - names.length} more` : "";
    context.warn(
      `${folder}: skipped what is not text, or not annotated as the other files are: ${names.join(", ")}${more}.`,
    );
  }
  if (found.size === 0) throw new InputError("this folder holds no documents that timex can read.", { file: folder });
  return [...found.values()].flat();
}

export function excluder(exclude: readonly string[]): (file: string) => boolean {
  const patterns = exclude.map(globPattern);
  return (file) => patterns.some((pattern) => pattern.test(basename(file)));
}

/** Reads a file, or all the files under a folder but those whose names match `exclude`. */
export async function readPath(
  path: string,
  context: ReadContext,
  exclude: readonly string[] = [],
): Promise<Document[]> {
  const isExcluded = excluder(exclude);
  if (inspect(path)?.isDirectory()) {
    return readFolder(
      path,
      filesUnder(join(path)).filter((file) => !isExcluded(file)),
      context,
    );
  }
  const file = context.format === "brat" && hasExtension(path, ".txt") ? path.replace(/txt$/i, "ann") : path;
  return readDecoded(await inputOf(file, context), context, (own) =>
    textFinder(filesIn(dirname(own)), context)(join(own)),
  );
}
