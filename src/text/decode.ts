import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { InputError, type Warn } from "../base/errors.js";
import { fileError } from "../base/files.js";
import { noteInput } from "../base/inputs.js";
import { checkMemory } from "../base/memory.js";
import { BinaryFileError, refuseBySignature, refuseSource } from "./unread-formats.js";

export const MAX_FILE_BYTES = 256 * 2 ** 20;

const MARKS: readonly (readonly [hex: string, encoding: string])[] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** Node 20's own TextDecoder misreads windows-1252. Most files are UTF-8, so this is loaded on demand. */
function iconv(): typeof Iconv {
  return createRequire(import.meta.url)("iconv-lite");
}

export function checkSize(bytes: number, file: string): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`this is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB a file. Split it into parts.`, {
    file,
  });
}

export function tooLargeUnpacked(file: string): InputError {
  const limit = `${MAX_FILE_BYTES / 2 ** 20} MB`;
  return new InputError(`unpacked, this is over the limit of ${limit} a file. Split it into parts.`, { file });
}

/** UTF-16 with no byte-order mark shows itself by zero bytes that all fall on one side of each pair. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const length = Math.min(bytes.length, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) < length / 20 || Math.min(...zeros) > Math.max(...zeros) / 10) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString("latin1", 0, 4096);
  const name = /(?:^\s*<\?xml[^>]*encoding|<meta\s[^<>]*charset)=["']?([\w.-]+)/i.exec(head)?.[1];
  // Files that declare Latin-1 or ASCII are windows-1252 in practice, and these bytes are known not to be Unicode.
  return name !== undefined && !/^(utf|iso-8859-1$|(us-)?ascii)/i.test(name) && iconv().encodingExists(name)
    ? name
    : undefined;
}

function lineOf(text: string, character: string): number {
  return text.slice(0, text.indexOf(character)).split("\n").length;
}

function requireEncoding(encoding: string): void {
  if (iconv().encodingExists(encoding)) return;
  throw new InputError(`unknown encoding "${encoding}". Use a name such as utf-8, utf-16le or windows-1250.`);
}

/** For bytes that come in pieces. */
export function decoderOf(encoding: string): { write(bytes: Buffer): string; end(): string | undefined } {
  requireEncoding(encoding);
  return iconv().getDecoder(encoding as Parameters<typeof Iconv.getDecoder>[0], { stripBOM: false });
}

function decodeAs(bytes: Buffer, encoding: string, file: string): string {
  if (/^utf-?8$/i.test(encoding)) {
    const text = bytes.toString("utf8");
    if (isUtf8(bytes)) return text;
    const line = lineOf(text, "\uFFFD");
    throw new InputError("this is not valid UTF-8. Save the whole file in one encoding, or name it with --encoding.", {
      file,
      line,
    });
  }
  requireEncoding(encoding);
  if (/^utf-?16/i.test(encoding) && bytes.length % 2 === 1) {
    throw new InputError("this UTF-16 file ends in the middle of a character. Copy it again.", { file });
  }
  return iconv().decode(bytes, encoding, { stripBOM: false });
}

/** UTF-8 with a stray byte, which must not pass for windows-1252: most of its accented letters are valid. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString("utf8", 0, 2 ** 20);
  const invalid = text.split("\uFFFD").length - 1;
  return text.replace(/[\p{ASCII}\uFFFD]+/gu, "").length > invalid;
}

/** Refuses what was decoded from a binary file. Its start is enough. */
export function requireText(text: string, file: string): void {
  refuseSource(text, file);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what mark a binary file
  const controls = text.slice(0, 1024).match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls <= Math.max(4, Math.min(text.length, 1024) / 20)) return;
  throw new BinaryFileError("this is not text: it holds binary data.", { file });
}

/** The encoding that the first bytes show, or else `encoding`. It refuses the well-known binary formats. */
export function markedEncoding(bytes: Buffer, file: string, encoding?: string): string | undefined {
  refuseBySignature(bytes, file);
  const head = bytes.toString("hex", 0, 4);
  const marked = MARKS.find(([hex]) => head.startsWith(hex))?.[1];
  return marked ?? encoding ?? (bytes.includes(0) ? unmarkedUtf16(bytes) : undefined);
}

export function guessedCodePage(file: string): string {
  return `${file}: not UTF-8, so it was read as windows-1252. If its accents look wrong, set --encoding.`;
}

/**
 * Decodes by the byte-order mark, else by `encoding`, else as UTF-16, strict UTF-8, the encoding that XML or HTML
 * declares, or windows-1252. The last is a guess, which `warn` hears of. Line ends are left as they are.
 */
export function decodeText(bytes: Uint8Array, file: string, encoding?: string, warn?: Warn): string {
  checkSize(bytes.length, file);
  checkMemory(bytes.length, bytes.length);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const known =
    markedEncoding(buffer, file, encoding) ??
    (isUtf8(buffer) ? "utf-8" : declaredEncoding(buffer)) ??
    (isMostlyUtf8(buffer) && !buffer.includes(0) ? "utf-8" : undefined);
  const text = decodeAs(buffer, known ?? "windows-1252", file);
  requireText(text, file);
  if (text.includes("\0")) {
    throw new BinaryFileError("this line holds a NUL character, which text never does. Remove it.", {
      file,
      line: lineOf(text, "\0"),
    });
  }
  if (known === undefined) warn?.(guessedCodePage(file));
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

/** Checks a file's size before reading it. */
export function readBounded(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    checkSize(fstatSync(descriptor).size, file);
    return readFileSync(descriptor);
  } catch (error) {
    throw error instanceof InputError ? error : fileError("read", file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readText(file: string, encoding?: string, warn?: Warn): string {
  const text = decodeText(readBounded(file), file, encoding, warn);
  noteInput(file);
  return text;
}
