/** The array itself if it holds `length` items, or else a longer copy. */
export function withRoom<Items extends Int32Array | Float32Array>(items: Items, length: number): Items {
  if (length <= items.length) return items;
  const longer = new (items.constructor as new (length: number) => Items)(2 * length);
  longer.set(items);
  return longer;
}

/** Zeroed slots for open addressing: a power of two of them, which `count` entries leave at least a third empty. */
export function hashTable(count: number): Int32Array {
  return new Int32Array(2 ** (32 - Math.clz32(1 + 1.5 * count)));
}

/** MurmurHash3's finaliser: a one-to-one hash of 32-bit integers. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
