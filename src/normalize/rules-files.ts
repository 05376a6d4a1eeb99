// Reads the files that the options `holidays` and `rules` name.
import { existsSync, statSync } from "node:fs";
import { InputError } from "../base/errors.js";
import { noteInput } from "../base/inputs.js";
import type { RulesSource } from "../core/pack/compile.js";
import { readText } from "../text/decode.js";

/** A program may name the same file for each text. One this large is read again only if it seems to have changed. */
const LARGE_FILE = 1 << 16;
let latest: { readonly stamp: string; readonly text: string } | undefined;

function contentOf(file: string): string {
  const stats = existsSync(file) ? statSync(file) : undefined;
  if (stats === undefined || stats.size < LARGE_FILE) return readText(file);
  const stamp = [file, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join("\n");
  if (latest?.stamp === stamp) noteInput(file);
  else latest = { stamp, text: readText(file) };
  return latest.text;
}

/** Every rule has an equals sign, or a colon with a blank after it, and few paths do. */
function isText(rules: string): boolean {
  return rules === "" || /[\r\n]/.test(rules) || (/=|:\s|^\s*#/.test(rules) && !existsSync(rules));
}

/** The holidays come first, so that rules may use their names. */
export function rulesSources({
  holidays,
  rules,
}: {
  readonly holidays?: unknown;
  readonly rules?: unknown;
}): RulesSource[] {
  const sources: RulesSource[] = [];
  if (holidays !== undefined) {
    if (typeof holidays !== "string") throw new InputError('"holidays" must be the path of a file.');
    sources.push({ file: holidays, text: contentOf(holidays), datesOnly: true });
  }
  if (rules !== undefined) {
    if (typeof rules !== "string") throw new InputError('"rules" must be the path of a file, or its text.');
    sources.push(isText(rules) ? { file: "rules", text: rules } : { file: rules, text: contentOf(rules) });
  }
  return sources;
}
