export function sha256(content: string | Uint8Array): string {
  // Importing it would slow every short command.
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(content).digest("hex");
}

/** Orders strings by UTF-16 unit. Unlike `localeCompare`, it does not depend on the machine. */
export function byCodeUnit(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function canonical(_key: string, value: unknown): unknown {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return value;
  if (ArrayBuffer.isView(value)) return sha256(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => byCodeUnit(a, b)));
}

/** Hashes plain data and typed arrays, whatever the order of the objects' keys. */
export function hashData(data: unknown): string {
  return sha256(JSON.stringify(data, canonical));
}
