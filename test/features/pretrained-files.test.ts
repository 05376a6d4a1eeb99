import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { denseBlock, scalingOf } from "../../src/features/dense.js";
import { readPaths } from "../../src/features/pretrained/clusters.js";
import { LARGE_FILE } from "../../src/features/pretrained/places.js";
import { vectorsIn } from "../../src/features/pretrained/vector-file.js";
import { vectorTable } from "../../src/features/pretrained/vector-table.js";
import { marked } from "../support/documents.js";
import { ROOT, scratch } from "../support/environment.js";
import { needPython } from "../support/python.js";

afterEach(() => vi.unstubAllEnvs());

const fileOf = (content) => join(scratch({ "v.txt": content }), "v.txt");
const read = (file) => Object.fromEntries([...vectorsIn(file)].map(([word, vector]) => [word, [...vector]]));
const GLOVE = "café 0.5 -1\n12 2.5e-1 3\n";

test.for(
  Object.entries({
    GloVe: GLOVE,
    "word2vec and fastText": `2 2\n${GLOVE.replaceAll("\n", " \n")}`,
    gzip: gzipSync(GLOVE),
    "gzip in two members": Buffer.concat([gzipSync(GLOVE.slice(0, 9)), gzipSync(GLOVE.slice(9))]),
    "Windows, with a blank line": `\uFEFF2 2\r\n\r\n${GLOVE.replaceAll("\n", "\r\n")}`,
    "tabs and no last line break": GLOVE.replaceAll(" ", "\t").trim(),
    "carriage returns": GLOVE.replaceAll("\n", "\r"),
    "UTF-16": Buffer.from(`\uFEFF${GLOVE}`, "utf16le"),
    "Latin-1": Buffer.from(GLOVE, "latin1"),
    "decomposed accents": GLOVE.normalize("NFD"),
  }),
)("vectors are read from %s", ([, content]) => {
  expect(read(fileOf(content))).toEqual({ café: [0.5, -1], 12: [0.25, 3] });
});

test("a word may hold white space", () => {
  expect(Object.keys(read(fileOf("a 1 2\n.\u00a0. 1 2\n\u0085 1 2\nNew York 1 2\n")))).toEqual([
    "a",
    ".\u00a0.",
    "\u0085",
    "New York",
  ]);
});

const damaged = gzipSync(GLOVE, { level: 0 });
damaged[damaged.indexOf("0.5")] = "9".charCodeAt(0);

test.for([
  [`${GLOVE}tea 1\n`, /v.txt:3: "tea" has 1 values?, but the first line has 2/],
  [`3 2\n${GLOVE}tea 1 2 3\n`, /v.txt:4: "tea" has 3 values, but the first line promises 2/],
  [`${GLOVE}tea 0.1 0.2 milk 0.3 0.4\n`, /v.txt:3: "tea" has 5 values/],
  [`${GLOVE}tea 1 nan\n`, /v.txt:3: "tea" has the value "nan"/],
  [`${GLOVE}tea 1 1e99\n`, /the value "1e99"/],
  ["tea 0,5 0,25\n", /the value "0,5"/],
  ["tea,0.5,0.25\n", /v.txt:1: .* parted by spaces/],
  [`3 2\n${GLOVE}`, /promises 3 words, but there are 2/],
  ["", /no vectors/],
  [Buffer.concat([Buffer.from("1 2\ntea "), Buffer.from(Float32Array.of(0.5, 1).buffer)]), /binary=False/],
  [gzipSync(GLOVE.repeat(9)).subarray(0, 30), /damaged or was cut short/],
  [damaged, /checksum does not match/],
])("a bad file of vectors is refused with its cause (%#)", ([content, message]) => {
  expect(() => read(fileOf(content))).toThrow(message);
});

test("vectors are read as gensim wrote them", (context) => {
  const [python, folder] = [needPython(context, "gensim"), scratch()];
  const run = spawnSync(python, [join(ROOT, "test/features/gensim_vectors.py"), folder], { encoding: "utf8" });
  expect(run.status, run.stderr).toBe(0);
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  expect(Object.keys(expected).length).toBeGreaterThan(10);
  for (const name of ["word2vec.txt", "word2vec.txt.gz", "glove.txt"])
    expect(read(join(folder, name))).toEqual(expected);
  expect(() => read(join(folder, "word2vec.bin"))).toThrow(/binary=False/);
});

test("a large file is read through a copy in the cache, which is made again if it is damaged", async () => {
  const cache = scratch();
  vi.stubEnv("TIMEX_CACHE", cache);
  const lines = Array.from({ length: 300 }, (_, row) => `é${row % 299} ${row} 0.5${"0".repeat(LARGE_FILE / 300)}\n`);
  const file = fileOf(lines.join(""));
  const rowsIn = ({ rows, read }) =>
    ["é0", "é298"].map((word) => {
      const vector = new Float32Array(2);
      read(rows.get(word), vector);
      return [...vector];
    });
  const expected = [
    [0, 0.5],
    [298, 0.5],
  ];
  expect(rowsIn(vectorTable(file, "a"))).toEqual(expected);
  expect(readdirSync(join(cache, "vectors"))).toEqual(["a"]);
  truncateSync(join(cache, "vectors/a"), 3000);
  vi.resetModules();
  const fresh = await import("../../src/features/pretrained/vector-table.js");
  expect(rowsIn(fresh.vectorTable(file, "a"))).toEqual(expected);
  vi.stubEnv("TIMEX_CACHE", join(file, "unwritable"));
  expect(rowsIn(vectorTable(file, "b"))).toEqual(expected);
});

test("Brown paths are read with or without counts, and nothing else is", () => {
  expect([...readPaths(fileOf(gzipSync("010\tthe\t9\r\n011 10\n")))]).toEqual([
    ["the", "010"],
    ["10", "011"],
  ]);
  expect(() => readPaths(fileOf("010\tthe\t9\nof\t011\n"))).toThrow(/v.txt:2: a line must be a path of 0s and 1s/);
  expect([...readPaths(fileOf("01\tNew York\t1.2e3\n"))]).toEqual([["New York", "01"]]);
  expect(() => readPaths(fileOf("01\t\t9\n"))).toThrow(/v.txt:1: a line must be/);
  expect(() => readPaths(fileOf("\n"))).toThrow(/no clusters/);
});

test("values are standardised, and absent ones and places beyond the sentence are the mean", () => {
  const vectors = [Float32Array.of(1, 5, 0, 0, 3, 5)];
  const scaling = scalingOf(vectors, { size: 2, scale: Math.SQRT2 });
  const { size, values } = denseBlock([{ vectors, offsets: [0, 1], scaling }], [marked("one two three")]);
  expect([size, ...values]).toEqual([4, -1, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0]);
});
