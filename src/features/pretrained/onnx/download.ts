import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { fileHash } from "../../../base/bundle.js";
import { InputError, messageOf } from "../../../base/errors.js";
import { temporaryName } from "../../../base/files.js";
import { encoderFiles, readJson, requireEncoderConfig } from "./files.js";
import { HUB, importPackage, type ListedFile } from "./packages.js";

export interface Download {
  readonly name: string;
  readonly folder: string;
  readonly hubUrl: string;
  readonly accessToken?: string;
}

function failure(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { statusCode, cause } = error as { statusCode?: number; cause?: unknown };
  if (statusCode === 401 || statusCode === 403 || statusCode === 404) {
    const fix = "Check the name and, if the model is private or gated, set HF_TOKEN.";
    return new InputError(
      `there is no folder "${name}", and Hugging Face offers no such model (${statusCode}). ${fix}`,
    );
  }
  const fix = 'Try again, or copy the model here and give its folder as "model".';
  return new InputError(
    `cannot download the encoder "${name}": ${messageOf(cause ?? error).replace(/\.?$/, ".")} ${fix}`,
  );
}

async function fetchInto({ name, hubUrl, accessToken }: Download, folder: string): Promise<void> {
  const { downloadFile, listFiles } = await importPackage(HUB);
  const repository = { repo: { type: "model", name } as const, hubUrl, accessToken };
  const listed = new Map<string, ListedFile>();
  for await (const entry of listFiles({ ...repository, recursive: true })) listed.set(entry.path, entry);

  async function fetchFile({ path, size, lfs, oid = "" }: ListedFile): Promise<void> {
    // The listing has said all that the client would ask again, and some mirrors give it no ETag when it does.
    const downloadInfo = { size, etag: oid, url: `${hubUrl}/${name}/resolve/main/${path}` };
    const blob = (await downloadFile({ ...repository, path, downloadInfo })) as Blob;
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    await pipeline(Readable.fromWeb(blob.stream() as ReadableStream), createWriteStream(file));
    const whole = lfs === undefined ? statSync(file).size === size : fileHash(file) === lfs.oid;
    if (!whole) throw new Error(`${path} arrived damaged`);
  }

  const config = listed.get("config.json");
  if (config !== undefined) {
    await fetchFile(config);
    requireEncoderConfig(name, readJson(join(folder, config.path)));
  }
  for (const path of encoderFiles(name, (file) => listed.has(file))) {
    if (path !== config?.path) await fetchFile(listed.get(path) as ListedFile);
  }
}

/** Fetches an encoder from the Hugging Face Hub. Its folder appears whole or not at all. */
export async function download(request: Download): Promise<void> {
  const { name, folder } = request;
  let temporary: string | undefined;
  try {
    temporary = temporaryName(folder);
    await fetchInto(request, temporary);
    renameSync(temporary, folder);
  } catch (error) {
    // Another run may have been quicker.
    if (!existsSync(folder)) throw failure(name, error);
  } finally {
    if (temporary !== undefined) rmSync(temporary, { recursive: true, force: true });
  }
}
