import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { packagePath } from "../base/package.js";
import type { Manifest } from "./manifest.js";

export function cataloguePath(file: string): string {
  return join(packagePath("corpora"), file);
}

export function catalogueNames(): string[] {
  return readdirSync(cataloguePath(""))
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => file.slice(0, -".yaml".length))
    .sort();
}

export function inCatalogue(name: string): boolean {
  return /^[a-z0-9-]+$/.test(name) && existsSync(cataloguePath(`${name}.yaml`));
}

export const PARSED_CATALOGUE = packagePath("dist/catalogue.json");

/** Each manifest's YAML, and what it parses to. */
export type ParsedCatalogue = Record<string, { source: string; manifest: Manifest } | undefined>;

export function catalogueSource(name: string): string {
  return readFileSync(cataloguePath(`${name}.yaml`), "utf8");
}

/**
 * Loading a YAML parser and a schema takes longer than reading most corpora. So the build parses and checks the
 * catalogue, and only a manifest that has changed since is parsed here.
 */
export async function catalogueManifest(name: string): Promise<Manifest> {
  const built: ParsedCatalogue = existsSync(PARSED_CATALOGUE) ? JSON.parse(readFileSync(PARSED_CATALOGUE, "utf8")) : {};
  const parsed = built[name];
  if (parsed?.source === catalogueSource(name)) return parsed.manifest;
  return (await import("./manifest.js")).readManifest(cataloguePath(`${name}.yaml`));
}

function userDataFolder(): string {
  const { XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (XDG_DATA_HOME) return join(XDG_DATA_HOME, "timex");
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "timex");
  return join(homedir(), process.platform === "darwin" ? "Library/Application Support" : ".local/share", "timex");
}

/** The folder of a word list in the catalogue, such as `specialist-inflections`. Nothing for any other name. */
export function wordListFolder(name: string, dataDir?: string): string | undefined {
  if (!inCatalogue(name) || !/^format: lexicon$/m.test(catalogueSource(name))) return undefined;
  const folder = dataFolders(dataDir)
    .map((root) => join(root, name))
    .find((path) => existsSync(path));
  if (folder !== undefined) return folder;
  const fix = `Run "timex corpus fetch ${name}", or name its data folder with --data-dir or TIMEX_DATA.`;
  throw new InputError(`cannot find the word list ${name}. ${fix}`);
}

/** Where corpora are looked for, in order. Downloads go to the first. */
export function dataFolders(dataDir?: string): string[] {
  const folders = [dataDir, process.env.TIMEX_DATA, userDataFolder()];
  return [...new Set(folders.flatMap((folder) => (folder ? [resolve(folder)] : [])))];
}
