// Rows stream out of a gzip file at any size, unless it expands far more than text does.
import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { codeOf, InputError } from "../base/errors.js";
import { gzipError } from "../corpus/unpack.js";
import { MAX_FILE_BYTES } from "../text/decode.js";

/** Prose packs to about a third of its size, and a log to a twentieth. */
const MAX_RATIO = 100;

class TooPacked extends InputError {}

/** `chunkSize` is that of the pieces that it gives. */
export async function* gunzipped(
  chunks: AsyncIterable<Buffer>,
  file: string,
  chunkSize: number,
): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize });
  // A failure on either side ends `gunzip` with it, and is met there.
  pipeline(Readable.from(chunks, { highWaterMark: 1 }), gunzip, () => {});
  let size = 0;
  try {
    for await (const chunk of gunzip) {
      size += chunk.length;
      if (size > MAX_FILE_BYTES && size > MAX_RATIO * gunzip.bytesWritten) {
        const limit = `the limit of ${MAX_FILE_BYTES / 2 ** 20} MB, and ${MAX_RATIO} times its packed size`;
        throw new TooPacked(`unpacked, this is over ${limit}. If that is as it should be, unpack it first.`, { file });
      }
      yield chunk;
    }
  } catch (error) {
    throw codeOf(error)?.startsWith("Z_") ? gzipError(file, error) : error;
  }
}

/** Tries the start of a file, so that the refusal comes before minutes of tagging. Other faults wait for their turn. */
export async function refuseIfTooPacked(file: string): Promise<void> {
  const start = gunzipped(createReadStream(file, { end: Math.ceil(MAX_FILE_BYTES / MAX_RATIO) }), file, 2 ** 20);
  try {
    while (!(await start.next()).done);
  } catch (error) {
    if (error instanceof TooPacked) throw error;
  }
}
