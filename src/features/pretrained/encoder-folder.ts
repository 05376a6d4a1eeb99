// From an encoder's name to its folder on this machine.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Bundle, entryAt } from "../../base/bundle.js";
import { cachePath } from "../../base/cache-root.js";
import { InputError } from "../../base/errors.js";
import { hashData } from "../../base/hash.js";
import { getOrAdd } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";
import { requirePackages } from "../packages.js";
import type { PretrainedFile } from "./choice.js";
import { ask, endProcess } from "./onnx/client.js";
import { encoderFiles, readJson, requireEncoderConfig } from "./onnx/files.js";
import { HUB, RUNTIME, TOKENIZERS } from "./onnx/packages.js";
import type { Shape } from "./onnx/session.js";
import { checksumOf, findNamed, type Named } from "./places.js";

function requireRuntime(...more: string[]): void {
  // In timex's own clone, npm installs an optional peer only with these flags.
  const flags = existsSync(packagePath("package-lock.json")) ? " --no-save --save-dev" : "";
  // Without the variable, the runtime's installer fetches CUDA libraries, which are never used.
  requirePackages("encoder", [RUNTIME, TOKENIZERS, ...more], `ONNXRUNTIME_NODE_INSTALL=skip npm install${flags}`);
}

/** Where a download is kept, if the name can be one on the Hub. */
function hubFolder(name: string): string | undefined {
  return /^\w[\w.-]*\/\w[\w.-]*$/.test(name) ? cachePath("encoders", name.replace("/", "--")) : undefined;
}

/** The folder at `path`, or else the download of a model that the user named. */
function folderOf(name: string, path = name): string {
  if (entryAt(path)?.isDirectory()) return path;
  if (existsSync(path)) {
    throw new InputError(
      "an encoder is a folder with config.json, tokenizer.json and model.onnx, but this is a file.",
      { file: path },
    );
  }
  const folder = hubFolder(name);
  if (folder !== undefined && existsSync(folder)) return folder;
  // With a folder called models, `models/mini` is a slip, and no reason to use the network.
  if (folder === undefined || existsSync(dirname(path))) {
    const fix = "Give the encoder's folder, or its full name on Hugging Face, such as Xenova/all-MiniLM-L6-v2.";
    throw new InputError(`there is no folder ${path}. ${fix}`);
  }
  if (/^(1|on|yes|true)$/i.test(process.env.HF_HUB_OFFLINE ?? "")) {
    throw new InputError(
      `the encoder "${name}" has not been downloaded, and HF_HUB_OFFLINE forbids it. Give its folder.`,
    );
  }
  requireRuntime(HUB);
  const hubUrl = (process.env.HF_ENDPOINT || "https://huggingface.co").replace(/\/$/, "");
  if (process.stderr.isTTY) process.stderr.write(`Downloading ${name} from ${hubUrl}.\n`);
  ask("download", { name, folder: resolve(folder), hubUrl, accessToken: process.env.HF_TOKEN || undefined });
  return folder;
}

const filesIn = (name: string, folder: string): string[] =>
  encoderFiles(name, (file) => existsSync(join(folder, file)));
const checksumIn = (folder: string, files: readonly string[]): string =>
  hashData(files.map((file) => checksumOf(join(folder, file))));

const shapes = new Map<string, Shape>();

/** Finds, hashes and tries the encoder that a spec names. As a bundle, only the files that count go through a queue. */
export function locateEncoder(name: string, path: string): PretrainedFile & Bundle {
  const folder = resolve(folderOf(name, path));
  requireRuntime();
  const config = join(folder, "config.json");
  if (existsSync(config)) requireEncoderConfig(name, readJson(config));
  const members = filesIn(name, folder);
  const sha256 = checksumIn(folder, members);
  const shape = getOrAdd(shapes, sha256, () => {
    try {
      return ask("shape", { name, folder });
    } finally {
      endProcess();
    }
  });
  return { file: name, path: folder, sha256, pretrained: "encoder", ...shape, home: "", members, stamps: {} };
}

/** The folder of the encoder that a model was trained with. A model's word is no reason to download one. */
export function findEncoder(named: Named): string {
  requireRuntime();
  return findNamed(named, {
    what: "the encoder",
    usual: hubFolder(named.file),
    fetched: (name) => folderOf(name),
    checksumAt: (path) => (existsSync(join(path, "config.json")) ? checksumIn(path, filesIn(path, path)) : undefined),
  });
}
