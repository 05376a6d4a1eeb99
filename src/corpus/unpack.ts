// From a file's bytes to what a reader is given.
import { codeOf, InputError, messageOf } from "../base/errors.js";
import { decodeText, MAX_FILE_BYTES, markedEncoding, tooLargeUnpacked } from "../text/decode.js";
import { proseFormat } from "./formats/detect-prose.js";
import type { Input, ReadContext } from "./formats/format.js";

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
export const isZip = (bytes: Buffer): boolean => bytes.toString("hex", 0, 4) === "504b0304";

export function gzipError(file: string, error: unknown): InputError {
  if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") return tooLargeUnpacked(file);
  return new InputError(`this gzip file is damaged or was cut short (${messageOf(error)}). Copy it again.`, { file });
}

async function gunzipped(bytes: Buffer, file: string): Promise<Buffer> {
  const { gunzipSync } = await import("node:zlib");
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES, chunkSize: 2 ** 16 });
  } catch (error) {
    throw gzipError(file, error);
  }
}

/** Each part of an e-mail names its own charset, so it is not decoded as a whole unless an editor has marked it. */
function isRawMail(bytes: Buffer, file: string, { format, encoding }: ReadContext): boolean {
  const named = format?.toLowerCase() ?? proseFormat(file, bytes.toString("latin1", 0, 2 ** 14));
  if (named !== "eml" || markedEncoding(bytes, file, encoding) !== undefined) return false;
  return /charset/i.test(bytes.toString("latin1", 0, 2 ** 16));
}

export async function unpack(saved: Buffer, file: string, id: string, context: ReadContext): Promise<Input> {
  const bytes = isGzip(saved) ? await gunzipped(saved, file) : saved;
  if (isZip(bytes)) {
    const input = { file, id, text: "", bytes };
    return { ...input, format: await (await import("./formats/office/kind.js")).officeFormat(input) };
  }
  if (isRawMail(bytes, file, context)) return { file, id, text: "", bytes, format: "eml" };
  return { file, id, text: decodeText(bytes, file, context.encoding, context.warn) };
}
