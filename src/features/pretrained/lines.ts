// Reads a text file of any size, gzipped or not, a line at a time. Features are synchronous, so this is too.
import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";
import { InputError, messageOf } from "../../base/errors.js";
import { fileError } from "../../base/files.js";
import { decoderOf, markedEncoding } from "../../text/decode.js";
import { loadPackage } from "../packages.js";

const CHUNK = 2 ** 16;
const LONGEST_LINE = 2 ** 22;

function* chunksOf(file: string): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK);
      const size = readSync(descriptor, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } catch (error) {
    throw fileError("read", file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function* gunzipped(file: string): Generator<Buffer> {
  const { Gunzip } = loadPackage<typeof import("fflate")>("fflate");
  const damaged = (cause: string): InputError =>
    new InputError(`this gzip file is damaged or was cut short (${cause}). Copy it again.`, { file });
  const ready: Buffer[] = [];
  let checksum = 0;
  const gunzip = new Gunzip((bytes) => {
    if (bytes.length === 0) return;
    checksum = crc32(bytes, checksum);
    ready.push(Buffer.from(bytes));
  });
  let members = 1;
  gunzip.onmember = () => void members++;
  const push = (chunk: Uint8Array, last: boolean): Buffer[] => {
    try {
      gunzip.push(chunk, last);
    } catch (error) {
      throw damaged(messageOf(error));
    }
    return ready.splice(0);
  };
  let trailer = Buffer.alloc(8);
  for (const chunk of chunksOf(file)) {
    trailer = Buffer.concat([trailer, chunk.subarray(-8)]).subarray(-8);
    yield* push(chunk, false);
  }
  yield* push(new Uint8Array(0), true);
  // The package does not look at the checksum with which a file ends.
  if (members === 1 && trailer.readUInt32LE(0) !== checksum) throw damaged("its checksum does not match");
}

function binaryData(file: string): InputError {
  const fix = "Give the text form, which gensim writes with save_word2vec_format(binary=False).";
  return new InputError(`this is not text: it holds binary data. ${fix}`, { file });
}

/** A vocabulary from the web has a few control characters. In binary numbers, one byte in ten is one. */
function isBinary(start: Buffer): boolean {
  return start.filter((byte) => byte < 9 || (byte > 13 && byte < 32)).length > start.length / 50;
}

/** The file's text as bytes: unpacked, and as UTF-8 if it was saved as UTF-16. */
function* contentOf(file: string): Generator<Buffer> {
  const [head] = chunksOf(file);
  let decoder: ReturnType<typeof decoderOf> | null | undefined;
  for (const chunk of head?.toString("hex", 0, 2) === "1f8b" ? gunzipped(file) : chunksOf(file)) {
    if (decoder === undefined) {
      if (chunk.toString("hex", 0, 4) === "504b0304")
        throw new InputError("this is a zip archive. Unpack it.", { file });
      const encoding = markedEncoding(chunk, file) ?? "utf-8";
      if (encoding === "utf-8" && isBinary(chunk)) throw binaryData(file);
      decoder = encoding === "utf-8" ? null : decoderOf(encoding);
    }
    yield decoder === null ? chunk : Buffer.from(decoder.write(chunk));
  }
}

function decoded(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, "latin1");
  return isUtf8(buffer) ? buffer.toString("utf8") : decoderOf("windows-1252").write(buffer);
}

/** Only spaces and tabs part fields, since a word may hold other white space. */
export function fieldsOf(text: string): string[] {
  return text.split(/[ \t]+/).filter(Boolean);
}

/** Each line that is not blank, with its number. Each is decoded by itself, as word2vec cuts words inside a character. */
export function* linesIn(file: string): Generator<[text: string, line: number]> {
  let [rest, line] = ["", 0];
  function* split(lines: readonly string[]): Generator<[string, number]> {
    for (const bytes of lines) {
      line++;
      if (bytes.includes("\0")) throw binaryData(file);
      const text = line === 1 ? decoded(bytes).replace(/^\uFEFF/, "") : decoded(bytes);
      if (/[^ \t]/.test(text)) yield [text, line];
    }
  }
  for (const chunk of contentOf(file)) {
    // A carriage return at the very end may be half of a line break.
    const lines = (rest + chunk.toString("latin1")).split(/\r?\n|\r(?!$)/);
    rest = lines.pop() ?? "";
    yield* split(lines);
    if (rest.length > LONGEST_LINE)
      throw new InputError("this line is too long for one word.", { file, line: line + 1 });
  }
  yield* split([rest.replace(/\r$/, "")]);
}

/** The form in which a file's word is kept. It is a copy, as a slice would keep its whole chunk alive. */
export function entryOf(word: string): string {
  return structuredClone(word.normalize("NFC"));
}

/** What a table has for a token as it is written, or else in lower case. */
export function lookUp<Value>(table: ReadonlyMap<string, Value>, token: string): Value | undefined {
  const word = token.normalize("NFC");
  return table.get(word) ?? table.get(word.toLowerCase());
}
