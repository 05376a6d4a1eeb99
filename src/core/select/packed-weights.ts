// A shipped model's weights as text that gzip shrinks well, and that one short loop reads back.
import { DOMAINS } from "../../text/document.js";
import type { Weights } from "./weights.js";

export interface PackedWeights {
  /** The low 16 bits of each feature, little-endian, in base 64. They are random, so nothing would shrink them. */
  readonly lowBits: string;
  /** A digit for each feature: how far its high bits are above those of the one before. */
  readonly highSteps: string;
  /** Each distinct row of weights, the commonest first. Most features share theirs with many others. */
  readonly rows: readonly number[];
  /** The number of each feature's row: all the low digits, and then all the high ones. */
  readonly rowNumbers: string;
  readonly calibration: Weights["calibration"];
}

/** A digit is a character. These lie between the quote and the backslash, which would need escapes. */
const [ZERO, BASE] = [35, 57];
const WIDTH = DOMAINS.length;

const digitsOf = (values: readonly number[]): string => values.map((one) => String.fromCharCode(ZERO + one)).join("");

export function packedWeights({ features, weights, calibration }: Weights): PackedWeights {
  const keys = Array.from(features, (_, at) => weights.subarray(WIDTH * at, WIDTH * (at + 1)).join());
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const distinct = [...counts].sort((a, b) => b[1] - a[1]).map(([key]) => key);
  const numbers = new Map(distinct.map((key, number) => [key, number]));
  const chosen = keys.map((key) => numbers.get(key) as number);
  return {
    lowBits: btoa(Array.from(features, (one) => String.fromCharCode(one & 255, (one >> 8) & 255)).join("")),
    highSteps: digitsOf(Array.from(features, (one, at) => (one >> 16) - (at === 0 ? 0 : features[at - 1] >> 16))),
    rows: distinct.flatMap((key) => key.split(",").map(Number)),
    rowNumbers: digitsOf([...chosen.map((one) => one % BASE), ...chosen.map((one) => Math.floor(one / BASE))]),
    calibration,
  };
}

function bytesOf(base64: string): ArrayBuffer {
  // Node decodes far faster than its own atob does.
  const native = (globalThis as { Buffer?: { from(text: string, encoding: string): Uint8Array } }).Buffer;
  if (native !== undefined) return new Uint8Array(native.from(base64, "base64")).buffer;
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)).buffer;
}

export function unpackedWeights({ lowBits, highSteps, rows, rowNumbers, calibration }: PackedWeights): Weights {
  const features = new Int32Array(new Uint16Array(bytesOf(lowBits)));
  const count = features.length;
  const weights = new Int32Array(WIDTH * count);
  for (let at = 0, high = 0; at < count; at++) {
    high += highSteps.charCodeAt(at) - ZERO;
    features[at] |= high << 16;
    const row = rowNumbers.charCodeAt(at) - ZERO + BASE * (rowNumbers.charCodeAt(count + at) - ZERO);
    for (let column = 0; column < WIDTH; column++) weights[WIDTH * at + column] = rows[WIDTH * row + column];
  }
  return { features, weights, calibration };
}
