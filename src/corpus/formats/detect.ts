import type { ReadOptions } from "../corpus.js";
import { extensionOf } from "../walk.js";
import { findHeader, rolesIn } from "./csv-header.js";
import { proseFormat } from "./detect-prose.js";
import type { Input } from "./format.js";
import type { InputFormat } from "./registry.js";
import { separatorOf, splitTagged } from "./tagged.js";
import { CHUNK_TAG, KNOWN_POS, share } from "./tokens.js";

const HEAD = 16_384;

const XML_ROOTS = new Map<string, InputFormat>([
  ["TimeML", "timeml"],
  ["XMI", "xmi"],
  ["ClinicalNarrativeTemporalAnnotation", "i2b2"],
  ["data", "anafora"],
]);

/** Used only where the content shows nothing, so that a broken file gets its own format's error. */
const EXTENSIONS: readonly (readonly [RegExp, InputFormat])[] = [
  [/^\.(jsonl|ndjson|json)$/, "jsonl"],
  [/^\.(tml|timeml)$/, "timeml"],
  [/^\.xmi$/, "xmi"],
  [/^\.conllu$/, "conllu"],
  [/^\.(conll|iob2?|bio|bioes)$/, "conll"],
  [/^\.(mrg|ptb|tree)$/, "ptb"],
  [/^\.(csv|tsv|tab)$/, "csv"],
];

function xmlRoot(head: string): string | undefined {
  const prologue = /^(?:\s+|<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>)*/s.exec(head)?.[0] ?? "";
  return /^<(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(head.slice(prologue.length))?.[1];
}

function isBrackets(head: string): boolean {
  const start = head
    .replace(/^\*x\*.*/gm, "")
    .replace(/\s+/g, " ")
    .trimStart();
  return /^\( ?([A-Z][\w=-]* ?)?\([A-Z][^ ()]* [^ ]/.test(start) && /\([^ ()]+ [^ ()]+\) ?[()]/.test(start);
}

function isColumns(lines: readonly string[]): boolean {
  if (lines[0]?.startsWith("-DOCSTART-")) return true;
  const rows = lines.map((line) => line.split(line.includes("\t") ? /\t+/ : / +/));
  const width = rows.map(({ length }) => length).sort((a, b) => a - b)[rows.length >> 1];
  if (rows.length < 2 || width < 2 || share(rows, ({ length }) => length === width) < 0.7) return false;
  const fits = (column: number, pattern: RegExp) => share(rows, (cells) => pattern.test(cells.at(column) ?? ""));
  const hasChunks =
    (fits(-1, CHUNK_TAG) > 0.6 && fits(-1, /^[BIESU]-./) > 0) || (rows.length > 2 && fits(-1, /^O$/) > 0.5);
  // A note's lines may end in " ." too, so some of the tags must be words.
  const hasPos = fits(1, KNOWN_POS) > 0.7 && fits(1, /^[A-Z]{2}/) > 0.4 && fits(0, / /) < 0.1;
  return hasChunks || hasPos;
}

function isTagged(lines: readonly string[]): boolean {
  const items = lines.flatMap((line) => line.split(/\s+/));
  const separator = separatorOf(items);
  return items.length > 1 && share(items, (item) => KNOWN_POS.test(splitTagged(item, separator).pos ?? "")) > 0.6;
}

/** A table under another extension must name at least its text and one more column that we know. */
function isTable(input: Input): boolean {
  const header = findHeader(input, undefined);
  const roles = header?.recognised && header.row.line <= 5 ? rolesIn(header.row) : [];
  return roles.includes("text") && roles.length > 1;
}

/** The format that a file's content shows, or else its extension. Undefined for XML of an unknown kind. */
export function detectFormat(input: Input, { columns }: ReadOptions = {}): InputFormat | undefined {
  const extension = extensionOf(input.file);
  if (extension === ".ann") return "brat";
  const head = input.text.slice(0, HEAD);
  const byExtension = EXTENSIONS.find(([pattern]) => pattern.test(extension))?.[1];
  const root = XML_ROOTS.get(xmlRoot(head) ?? "");
  if (root !== undefined && (root !== "anafora" || /<(annotations|info|schema)\b/.test(head))) return root;
  const prose = proseFormat(input.file, head);
  if (prose !== undefined) return prose;
  if (extension === ".xml" || /^\s*<\?xml/.test(head)) return byExtension;
  if (/^\s*(\[\s*)?\{\s*"/.test(head)) return "jsonl";
  if (isBrackets(head)) return "ptb";

  const all = head.split(/[\r\n]+/).slice(0, input.text.length > HEAD && /[\r\n]/.test(head) ? -1 : undefined);
  const lines = all.map((line) => line.trim()).filter((line) => line !== "" && !/^#( |$)/.test(line));
  if (
    share(lines, (line) => /^\d+([-.]\d+)?(\t[^\t]+){9}$/.test(line)) > 0.8 &&
    /^1\t/m.test(head) &&
    /\t_\b/.test(head)
  )
    return "conllu";
  if (/^#\s*(newdoc|sent_id|global\.columns)\b/.test(head.trimStart()) && byExtension !== "conll" && !isColumns(lines))
    return "conllu";
  if (columns?.text !== undefined || isTable({ ...input, text: head })) return "csv";
  if (byExtension !== "conllu" && isColumns(lines)) return "conll";
  return byExtension ?? (isTagged(lines) ? "tagged" : "text");
}
