import { createHash } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import { InputError } from "./errors.js";
import type { Stored } from "./stored.js";

// A model file is: MAGIC, the format (u32), the body's length (u32), the body's SHA-256, and the body.
// The body inflates to: the JSON's length (u32), the JSON, and the typed arrays that it points to. All little-endian.
const MAGIC = Buffer.from("timex-model\n");
const FORMAT = 1;
const CHECKSUM_AT = MAGIC.length + 8;
const BODY_AT = CHECKSUM_AT + 32;

const ARRAYS = { u8: Uint8Array, i32: Int32Array, f32: Float32Array, f64: Float64Array };
type ArrayKind = keyof typeof ARRAYS;

/** Stands in the JSON for what JSON cannot hold. A key of the data's own that starts with `$` gains another. */
type Escape = { $array?: [kind: ArrayKind, offset: number, bytes: number]; $number?: string };

function renamed(object: object, rename: (key: string) => string): object {
  const entries = Object.entries(object);
  if (!entries.some(([key]) => key.startsWith("$"))) return object;
  return Object.fromEntries(entries.map(([key, value]) => [key.startsWith("$") ? rename(key) : key, value]));
}

function checksum(body: Uint8Array): Buffer {
  return createHash("sha256").update(body).digest();
}

export function packModel(content: Stored): Buffer {
  const arrays: Uint8Array[] = [];
  // Parts of a model may share a large array, as an ensemble's components share a parser. It is stored once.
  const offsets = new Map<ArrayBufferView, number>();
  let offset = 0;
  const json = JSON.stringify(content, function (this: Record<string, unknown>, key: string): unknown {
    const value = this[key];
    if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const kind = (Object.keys(ARRAYS) as ArrayKind[]).find((name) => value instanceof ARRAYS[name]);
    if (kind !== undefined && ArrayBuffer.isView(value)) {
      if (!offsets.has(value)) {
        offsets.set(value, offset);
        arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
        offset += value.byteLength;
      }
      return { $array: [kind, offsets.get(value), value.byteLength] };
    }
    if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
      throw new InputError(`a model cannot hold a ${value.constructor.name}: a tagger's state must be plain data.`);
    }
    return renamed(value, (name) => `$${name}`);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32LE(Buffer.byteLength(json));
  const body = deflateSync(Buffer.concat([length, Buffer.from(json), ...arrays]));
  const numbers = Buffer.alloc(8);
  numbers.writeUInt32LE(FORMAT, 0);
  numbers.writeUInt32LE(body.length, 4);
  return Buffer.concat([MAGIC, numbers, checksum(body), body]);
}

function checkedBody(bytes: Buffer, file: string): Buffer {
  const refuse = (cause: string): InputError => new InputError(cause, { file });
  const again = "Copy it again, or train it again.";
  const start = bytes.subarray(0, MAGIC.length);
  if (bytes.length === 0 || !start.equals(MAGIC.subarray(0, start.length))) {
    throw refuse('this is not a timex model. "timex train" writes one.');
  }
  if (bytes.length < BODY_AT) throw refuse(`the model is truncated: it has only ${bytes.length} bytes. ${again}`);
  const format = bytes.readUInt32LE(MAGIC.length);
  if (format !== FORMAT) throw refuse(`the model has format ${format}, and this timex reads ${FORMAT}. Upgrade timex.`);
  const size = BODY_AT + bytes.readUInt32LE(MAGIC.length + 4);
  if (bytes.length < size) throw refuse(`the model is truncated: it has ${bytes.length} of ${size} bytes. ${again}`);
  const body = bytes.subarray(BODY_AT);
  if (bytes.length > size || !checksum(body).equals(bytes.subarray(CHECKSUM_AT, BODY_AT))) {
    throw refuse(`the model is damaged: its checksum does not match. ${again}`);
  }
  return body;
}

export function unpackModel(bytes: Buffer, file: string): unknown {
  const body = checkedBody(bytes, file);
  try {
    const content = inflateSync(body);
    const arraysAt = 4 + content.readUInt32LE(0);
    return JSON.parse(content.toString("utf8", 4, arraysAt), (_key, value: unknown): unknown => {
      if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
      const { $array, $number } = value as Escape;
      if ($number !== undefined) return Number($number);
      if ($array === undefined) return renamed(value, (name) => name.slice(1));
      const [kind, offset, length] = $array;
      return new ARRAYS[kind](new Uint8Array(content.subarray(arraysAt + offset, arraysAt + offset + length)).buffer);
    });
  } catch {
    throw new InputError("the model's content cannot be read. Train it again.", { file });
  }
}
