import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { encoder } from "../../src/features/pretrained/encoder.js";
import { findEncoder, locateEncoder } from "../../src/features/pretrained/encoder-folder.js";
import { encodingStore, storedEntries } from "../../src/features/pretrained/encodings.js";
import { windowsOf } from "../../src/features/pretrained/onnx/pieces.js";
import { ROOT, scratch } from "../support/environment.js";
import { needRuntime, tinyEncoder, vectorOf } from "../support/pretrained.js";

afterEach(() => vi.unstubAllEnvs());

test("windows keep every piece once, with a quarter of a window on each side where the sentence has it", () => {
  for (const capacity of [1, 6, 7, 510]) {
    for (const length of [0, 1, 6, 7, 8, 13, 510, 511, 2000]) {
      const windows = windowsOf(length, capacity);
      const kept = windows.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, at) => from + at));
      expect(kept).toEqual([...Array(length).keys()]);
      const margin = Math.floor(capacity / 4);
      const fits = ({ start, end, from, to }) =>
        end - start <= capacity && start <= Math.max(0, from - margin) && end >= Math.min(length, to + margin);
      expect(windows.every(fits)).toBe(true);
    }
  }
});

test("threads that want the same documents make each once, and a damaged entry is made again", async () => {
  const store = encodingStore(scratch());
  const keys = Array.from({ length: 40 }, (_, index) => createHash("sha256").update(`${index}`).digest("hex"));
  const made = new Int32Array(new SharedArrayBuffer(4 * keys.length));
  const code = `
    const { workerData: { module, store, keys, made }, parentPort } = require("node:worker_threads");
    import(module).then(({ storedEntries }) => parentPort.postMessage(storedEntries(store, keys, (index) => {
      Atomics.add(made, index, 1);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      return Float32Array.of(index);
    })));`;
  const workerData = { module: join(ROOT, "dist/features/pretrained/encodings.js"), store, keys, made };
  const answers = await Promise.all([0, 1, 2].map(() => once(new Worker(code, { eval: true, workerData }), "message")));
  for (const [entries] of answers) expect(entries.map(([value]) => value)).toEqual([...keys.keys()]);
  expect([...made]).toEqual(keys.map(() => 1));
  writeFileSync(join(store.folder, keys[1]), "12345678");
  expect(storedEntries(store, keys.slice(0, 2), () => Float32Array.of(-1)).map(([value]) => value)).toEqual([0, -1]);
});

describe("with the runtime", () => {
  beforeEach((context) => {
    needRuntime(context);
    vi.stubEnv("TIMEX_CACHE", scratch());
  });

  const located = (options, files = {}) =>
    locateEncoder("tiny", join(scratch({ ...tinyEncoder("tiny", options), ...files }), "tiny"));

  function rowsOf(source, choice, words) {
    let end = -1;
    const tokens = words.map((word) => {
      end += 1 + word.length;
      return { start: end - word.length, end };
    });
    const document = { id: "d", text: words.join(" "), spans: [], sentences: [{ tokens }] };
    const [vectors] = encoder.vectors(encoder.plan(source, choice, "")).of([document]);
    return words.map((_, token) => [...vectors.subarray(3 * token, 3 * token + 3)]);
  }

  const mean = (...rows) => rows[0].map((_, i) => rows.reduce((sum, row) => sum + row[i], 0) / rows.length);
  const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 5)));

  test("each token gets its own pieces' vectors, of the chosen layers, however long the sentence", () => {
    const source = located();
    const [zorvex, ending, tavish] = ["zorvex", "##s", "tavish"].map(vectorOf);
    const words = ["Zórvexs", "\u200b", "tavish"];
    expect(rowsOf(source, { layers: [0], pooling: "first" }, words)).toEqual(near([zorvex, [0, 0, 0], tavish]));
    const long = Array.from({ length: 25 }, () => words).flat();
    const pooled = [mean(zorvex, ending), [0, 0, 0], tavish];
    expect(rowsOf(source, { layers: [0], pooling: "mean" }, long)).toEqual(near(long.map((_, at) => pooled[at % 3])));
    const context = mean(vectorOf("[CLS]"), tavish, vectorOf("[SEP]"));
    const last = tavish.map((value, i) => value + context[i] + 1);
    expect(rowsOf(source, { layers: [-1] }, ["tavish"])).toEqual(near([last]));
    expect(rowsOf(source, { layers: [0, 1] }, ["tavish"])).toEqual(near([mean(tavish, last)]));
    expect(() => rowsOf(source, { layers: [2] }, words)).toThrow(/has the layers 0 to 1, but not 2/);

    const other = located({ named: false, external: true });
    expect(rowsOf(other, {}, ["tavish"])).toEqual(near([last]));
    expect(() => rowsOf(other, { layers: [0] }, words)).toThrow(/only the last layer/);
  });

  test.for([
    [{ config: { architectures: ["GPT2LMHeadModel"] } }, {}, /not a text encoder: it is a decoder/],
    [{ config: { is_encoder_decoder: true } }, {}, /not a text encoder: it is a sequence-to-sequence model/],
    [{ input: "pixel_values" }, {}, /not a text encoder: its inputs are pixel_values/],
    [{ output: "logits", named: false }, {}, /not a text encoder: it gives logits/],
    [{}, { "tiny/model.onnx": "version https://git-lfs.example/spec/v1\n" }, /git lfs pull/],
    [{}, { "tiny/model.onnx": tinyEncoder("tiny")["tiny/model.onnx"].subarray(0, 300) }, /cut short/],
    [{}, { "tiny/tokenizer.json": "{" }, /tokenizer.json: this is not valid JSON/],
  ])("what is no encoder is refused (%#)", ([options, files, message]) => {
    expect(() => located(options, files)).toThrow(message);
  });

  /** A hub on loopback. It is a process of its own, since a download blocks the thread that waits for it. */
  async function startHub(files) {
    const folder = scratch(files);
    const server = spawn(process.execPath, [join(ROOT, "test/support/hub.mjs"), folder], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => server.kill());
    const [port] = await once(server.stdout, "data");
    vi.stubEnv("HF_ENDPOINT", `http://127.0.0.1:${Number(port)}`);
    vi.stubEnv("HF_TOKEN", "");
    return () =>
      readdirSync(folder)
        .filter((name) => name.startsWith("asked "))
        .map((name) => decodeURIComponent(name.slice(6)));
  }

  test("a model is downloaded once, only when it is named, and without its code", async () => {
    const asked = await startHub({
      ...tinyEncoder("lab/tiny", { config: { auto_map: { AutoModel: "model.Tiny" } } }),
      "lab/tiny/model.py": "raise SystemExit",
      ...tinyEncoder("lab/writer", { config: { is_decoder: true } }),
      "lab/weights/config.json": "{}",
    });
    const byName = (name) => locateEncoder(name, join(scratch(), name));
    const named = byName("lab/tiny");
    expect(() => byName("lab/writer")).toThrow(/it is a decoder/);
    expect(() => byName("lab/weights")).toThrow(/has no onnx\/model.onnx .* optimum-cli/);
    expect(() => byName("lab/absent")).toThrow(/no such model \(404\)/);
    expect(readdirSync(join(process.env.TIMEX_CACHE, "encoders"))).toEqual(["lab--tiny"]);
    expect(asked().sort()).toEqual([
      ...["config.json", "model.onnx", "tokenizer.json"].map((file) => `lab/tiny/${file}`),
      "lab/weights/config.json",
      "lab/writer/config.json",
    ]);

    vi.stubEnv("HF_HUB_OFFLINE", "1");
    expect(byName("lab/tiny")).toEqual(named);
    expect(findEncoder(named)).toBe(named.path);
    vi.stubEnv("TIMEX_CACHE", scratch());
    expect(() => byName("lab/tiny")).toThrow(/HF_HUB_OFFLINE forbids it/);
    vi.stubEnv("HF_HUB_OFFLINE", "");
    expect(() => findEncoder(named)).toThrow(
      /not here. Set TIMEX_PRETRAINED to its path, or to lab\/tiny to download it/,
    );
    vi.stubEnv("TIMEX_PRETRAINED", "lab/tiny");
    expect(findEncoder(named)).toBe(join(process.env.TIMEX_CACHE, "encoders/lab--tiny"));
  });
});
