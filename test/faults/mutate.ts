import { inspect } from "node:util";
import { expect } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { seededRandom } from "../../src/base/random.js";

/** TIMEX_FUZZ multiplies the number of cases, and TIMEX_FUZZ_SEED picks other ones. */
export const SCALE = Number(process.env.TIMEX_FUZZ) || 1;
export const SEED = Number(process.env.TIMEX_FUZZ_SEED) || 490;
/** A guard against hangs, for each test. */
export const TIMEOUT = 180_000 * SCALE;

export const below = (random, limit) => Math.floor(random() * limit);
export const pick = (random, items) => items[below(random, items.length)];

const NUMBERS = ["0", "-1", "1.5", "1e9", "99", "9999", "4294967296", "9".repeat(30), "9".repeat(400), "NaN"];
const SIGNS = [
  ..."\"'<>&(){}[]|/\\*?+:;,.#=-_ \t\r\n\0\uFEFF\u00a0\u2028é😀",
  "\ud800",
  "\r\n",
  "\n\n",
  "&#0;",
  "&#x110000;",
];
const WORDS = [
  "__proto__",
  "constructor",
  "toString",
  "null",
  "true",
  "[]",
  "{}",
  "*a",
  "&a",
  "<<",
  "<![CDATA[",
  "<!--",
];

const EDITS = [
  (text, from, to) => text.slice(0, from) + text.slice(to),
  (text, from) => text.slice(0, from),
  (text, from, to, random) =>
    text.slice(0, from) + text.slice(from, to).repeat(pick(random, [2, 3, 300])) + text.slice(to),
  (text, from, _to, random) =>
    text.slice(0, from) + pick(random, SIGNS).repeat(pick(random, [1, 1, 1, 3000])) + text.slice(from),
  (text, from, to, random) => text.slice(0, from) + pick(random, SIGNS) + text.slice(to),
  (text, from, _to, random) => text.slice(0, from) + text.slice(from).replace(/\d+/, pick(random, NUMBERS)),
  (text, from, _to, random) => text.slice(0, from) + text.slice(from).replace(/\b\w+/, pick(random, WORDS)),
  (text, from, _to, random) =>
    text.slice(0, from) + text.slice(from).replace(/\b\w+/, pick(random, text.match(/\w+/g) ?? [""])),
  (text, from) => text.slice(0, from) + text.slice(from).replace(/\n.*/, ""),
  (text, from) => text.slice(0, from) + text.slice(from).replace(/(\n.*)(\n.*)/, "$2$1"),
];

/** The text after one to three random edits. */
export function mutatedText(text, random) {
  let edited = text;
  for (let edits = 1 + below(random, 3); edits > 0; edits--) {
    const from = below(random, edited.length + 1);
    edited = pick(random, EDITS)(edited, from, from + 1 + below(random, 12), random);
  }
  return edited;
}

export function mutatedBytes(bytes, random) {
  const copy = Buffer.from(bytes);
  for (let edits = 1 + below(random, 3); edits > 0; edits--) {
    copy[below(random, random() < 0.5 ? Math.min(24, copy.length) : copy.length)] = below(random, 256);
  }
  return random() < 0.2 ? copy.subarray(0, below(random, copy.length)) : copy;
}

/** A file's content, damaged mostly as text and sometimes as bytes. */
export const mutatedFile = (text, random) => (random() < 0.15 ? mutatedBytes : mutatedText)(text, random);

const VALUES = [undefined, null, true, 0, -1, 0.5, 2, 1e6, "", "x", "constructor", [], [[]], [null], {}];

/** A copy of some data with one value, at any depth, removed, replaced or cut short. */
export function mutatedData(data, random, depth = 0) {
  if (ArrayBuffer.isView(data) && random() < 0.7) {
    return random() < 0.5
      ? data.slice(0, below(random, data.length))
      : data.map((value) => (random() < 0.1 ? 77 : value));
  }
  const keys = typeof data === "object" && data !== null && !ArrayBuffer.isView(data) ? Object.keys(data) : [];
  if (keys.length === 0 || random() < 0.04 * depth) return pick(random, VALUES);
  const key = pick(random, keys);
  if (Array.isArray(data) && random() < 0.15) return data.toSpliced(Number(key), 1);
  return Object.assign(Array.isArray(data) ? [...data] : { ...data }, {
    [key]: mutatedData(data[key], random, depth + 1),
  });
}

/** Feeds seeded inputs to `use`, which must succeed or throw an InputError. Each place that crashed is listed once. */
export async function fuzz(cases, make, use) {
  const crashes = new Map();
  let accepted = 0;
  for (let number = 0; number < cases * SCALE; number++) {
    const input = make(seededRandom(SEED * 1_000_003 + number));
    try {
      await use(input);
      accepted++;
    } catch (error) {
      if (error instanceof InputError) continue;
      const place = /\/src\/[^\s)]+/.exec(error.stack)?.[0] ?? error.name;
      const shown = inspect(input, { depth: 1, maxStringLength: 400, breakLength: Number.POSITIVE_INFINITY }).slice(
        0,
        600,
      );
      if (!crashes.has(place))
        crashes.set(place, `case ${number}: ${error.message.slice(0, 200)} at ${place} on ${shown}`);
    }
  }
  expect([...crashes.values()].join("\n")).toBe("");
  return accepted;
}
