import { isAscii, isUtf8 } from "node:buffer";
import { InputError, type Place, type Warn } from "../base/errors.js";
import { decoderOf, guessedCodePage, isMostlyUtf8, markedEncoding } from "../text/decode.js";
import { MAX_DOCUMENT } from "./batch.js";

/** JSON may spend six characters on one. */
export const MAX_ROW = 8 * MAX_DOCUMENT;

/** Stands for bytes that could not be decoded, so that only their row is lost. No text holds it. */
export const UNREADABLE = "\0";
export const UNREADABLE_ROW =
  "this row is not valid UTF-8, or holds a NUL character. Save the whole input in one encoding, or name it with --encoding.";

/** How many bytes at the end begin a UTF-8 character that is not complete. */
function unfinished(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

function strictUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const decodeLine = (raw: string): string => {
    const line = Buffer.from(raw, "latin1");
    return isUtf8(line) ? line.toString() : line.toString().replaceAll("\uFFFD", UNREADABLE);
  };
  return bytes.toString("latin1").replace(/[^\r\n]+/g, decodeLine);
}

/** Takes the next bytes, or none at the end, and gives the text that is now complete. */
export type Decode = (bytes?: Buffer) => string;

/** Decodes as `decodeText` does, except that the first bytes beyond ASCII settle whether the input is UTF-8. */
export function streamDecoder(head: Buffer, file: string, encoding: string | undefined, warn?: Warn): Decode {
  const known = markedEncoding(head, file, encoding);
  let settled = known !== undefined;
  let other = known === undefined || /^utf-?8$/i.test(known) ? undefined : decoderOf(known);
  let carried: Buffer = Buffer.alloc(0);
  let started = false;

  const decode: Decode = (chunk) => {
    if (other !== undefined) return (chunk === undefined ? other.end() : other.write(chunk)) ?? "";
    const all = chunk === undefined ? carried : carried.length === 0 ? chunk : Buffer.concat([carried, chunk]);
    const bytes = all.subarray(0, all.length - (chunk === undefined ? 0 : unfinished(all)));
    carried = all.subarray(bytes.length);
    if (settled || isAscii(bytes)) return strictUtf8(bytes);
    settled = true;
    if (isUtf8(bytes) || isMostlyUtf8(bytes)) return strictUtf8(bytes);
    warn?.(guessedCodePage(file));
    other = decoderOf("windows-1252");
    return other.write(all);
  };
  return (chunk) => {
    const text = decode(chunk);
    const hasMark = !started && text.startsWith("\uFEFF");
    started ||= text !== "";
    return hasMark ? text.slice(1) : text;
  };
}

/** Where the last whole line ends. A carriage return at the very end may yet be followed by a line feed. */
export function endOfLines(text: string): number {
  return (
    1 +
    Math.max(
      text.lastIndexOf("\n"),
      text
        .slice(0, -2)
        .replace(/\r{1,2}$/, "")
        .lastIndexOf("\r"),
    )
  );
}

export function rowTooLong(place: Place): InputError {
  const fix = "Split it, or look for a quote that is not closed.";
  return new InputError(`this row is over the limit of ${MAX_ROW / 2 ** 20} MB. ${fix}`, place);
}

/** The text as it arrives, in blocks of whole lines. `place` gives the line that comes next. */
export async function* blocksOf(
  chunks: AsyncIterable<Buffer>,
  decode: Decode,
  place: () => Place,
): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of chunks) {
    const text = decode(chunk);
    const end = endOfLines(text);
    if (end > 0) yield rest + text.slice(0, end);
    rest = end > 0 ? text.slice(end) : rest + text;
    if (rest.length > MAX_ROW) throw rowTooLong(place());
  }
  rest += decode();
  if (rest !== "") yield rest;
}
