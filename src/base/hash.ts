import { createHash } from "node:crypto";

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Orders strings by UTF-16 unit. Unlike `localeCompare`, it does not depend on the machine. */
export function byCodeUnit(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Hashes plain data, whatever the order of its objects' keys. */
export function hashData(data: unknown): string {
  return sha256(
    JSON.stringify(data, (_key, value: unknown) =>
      value !== null && typeof value === "object" && !Array.isArray(value)
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => byCodeUnit(a, b)))
        : value,
    ),
  );
}
