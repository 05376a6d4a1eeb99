import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { bundleOf, entryAt } from "../../base/bundle.js";
import { InputError } from "../../base/errors.js";
import { readBytes } from "../../base/files.js";
import type { Plugin } from "./origins.js";

export const MODULE = /\.[cm]?[jt]s$/;

/** Any text between two quotation marks, so that an apostrophe in a comment cannot hide a string. */
const QUOTED = /["'`]([^"'`\r\n]{1,300})(?=["'`])/g;

/** A module and the files that its strings name, which covers its imports and its word lists alike. */
function addNamedFiles(folder: string, module: string, found: Set<string>): void {
  found.add(module);
  if (!MODULE.test(module)) return;
  for (const [, text] of readBytes(resolve(folder, module)).toString().matchAll(QUOTED)) {
    const written = isAbsolute(text) ? text : join(dirname(module), text);
    const guesses = text.startsWith(".") ? [written, `${written}.js`, `${written}.json`] : [written];
    const name = guesses.find((guess) => entryAt(resolve(folder, guess))?.isFile());
    if (name !== undefined && !found.has(name)) addNamedFiles(folder, name, found);
  }
}

/** Finds and hashes a plugin's files, and runs none of them. */
export function pluginAt(path: string): Plugin {
  if (!entryAt(path)?.isFile()) throw new InputError(`cannot load the plugin ${path}: there is no such file.`);
  // Node resolves a module's imports from where a link leads.
  const real = realpathSync(path);
  const names = new Set<string>();
  addNamedFiles(dirname(real), basename(real), names);
  return bundleOf(basename(real), dirname(real), [...names]);
}
