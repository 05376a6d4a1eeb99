// `npx tsx scripts/encoder-check.ts [MODEL…]` compares the encoder's word pieces and vectors with those of Python's
// transformers, and the pieces of any other models on Hugging Face too. It downloads the models. timex must be built,
// and `python3`, or the Python that TIMEX_PYTHON names, must have torch and transformers.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../src/base/package.js";
import { encoder } from "../src/features/pretrained/encoder.js";
import { locateEncoder } from "../src/features/pretrained/encoder-folder.js";
import { pieceCutter } from "../src/features/pretrained/onnx/pieces.js";
import type { Document } from "../src/text/document.js";
import { TEXT_LAYERS } from "../src/text/layers.js";
import { tokenize } from "../src/text/tokenize.js";

const [ONNX, ORIGINAL] = ["Xenova/all-MiniLM-L6-v2", "sentence-transformers/all-MiniLM-L6-v2"];
const TOLERANCE = 1e-4;
const CYCLE = "Renée took hydrochlorothiazide 🙂 on the ward until her naïve neighbour left".split(" ");

const TEXTS = [
  "Zoë Müller-Ångström got 2.5mg q6h in São Paulo, didn't she?",
  "Cafe\u0301 at 9 🙂🙂 with 👩‍⚕️ and 🇫🇷 — “so good” #blessed ❤️",
  "ΟΔΟΣ οδός İstanbul Straße ﬁne 東京 で 𠮷 서울 Москва مرحبا ½ µg",
  `zero\u200bwidth soft\u00adhyphen \u200b ${"x".repeat(150)} [SEP] <s>`,
  Array.from({ length: 2000 }, (_, at) => (at % 17 === 0 ? String(at) : CYCLE[at % CYCLE.length])).join(" "),
];
const documents: Document[] = TEXTS.map((text) => ({
  id: "",
  text,
  spans: [],
  sentences: [{ tokens: tokenize(text) }],
}));
const sentences = documents.map(TEXT_LAYERS.word);

function report(what: string, outcome: string, passed: boolean): void {
  console.log(`${passed ? "ok" : "FAILED"}  ${what}: ${outcome}`);
  if (!passed) process.exitCode = 1;
}

async function comparePieces(name: string, tokenizerFolder: string, reference: string): Promise<void> {
  const expected = (JSON.parse(readFileSync(join(reference, "pieces.json"), "utf8")) as number[][][]).flat();
  const [cutter, words] = [await pieceCutter(tokenizerFolder), sentences.flat()];
  const wrong = words.filter((word, at) => cutter.piecesOf(word).join() !== expected[at].join());
  const outcome = `${wrong.length} of ${words.length} tokens differ ${[...new Set(wrong)].slice(0, 9).join(" ")}`;
  report(`pieces of ${name}`, outcome, wrong.length === 0);
}

const work = mkdtempSync(join(tmpdir(), "timex-encoder-check-"));
try {
  const others = process.argv.slice(2);
  writeFileSync(join(work, "sentences.json"), JSON.stringify(sentences));
  const script = packagePath("scripts/encoder_reference.py");
  execFileSync(process.env.TIMEX_PYTHON || "python3", [script, work, ORIGINAL, ...others], { stdio: "inherit" });

  const source = locateEncoder(ONNX, ONNX);
  await comparePieces(ONNX, source.path, join(work, "0"));
  for (const [index, name] of others.entries()) {
    await comparePieces(name, join(work, String(index + 1)), join(work, String(index + 1)));
  }
  const choices = { usual: {}, last: { layers: [-1], pooling: "first" as const } };
  for (const [name, choice] of Object.entries(choices)) {
    const expected = new Float32Array(new Uint8Array(readFileSync(join(work, name))).buffer);
    const resource = encoder.plan(source, { group: "encoder", ...choice }, "");
    const ours = (encoder.vectors?.(resource).of(documents) ?? []).flatMap((vectors) => [...vectors]);
    const gap = ours.reduce((most, value, at) => Math.max(most, Math.abs(value - expected[at])), 0);
    const outcome = `${ours.length} values differ by at most ${gap.toExponential(1)}`;
    report(`vectors with ${JSON.stringify(choice)}`, outcome, ours.length === expected.length && gap < TOLERANCE);
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
