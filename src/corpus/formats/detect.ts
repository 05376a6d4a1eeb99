import { basename } from "node:path";
import { isTempEval2 } from "../companions.js";
import type { ReadOptions } from "../corpus.js";
import { extensionOf } from "../walk.js";
import { hasTokenHeader, isColumns } from "./conll-detect.js";
import { findHeader, rolesIn } from "./csv-header.js";
import { proseFormat } from "./detect-prose.js";
import type { Input } from "./format.js";
import type { InputFormat } from "./registry.js";
import { itemsOf, separatorOf, splitTagged } from "./tagged.js";
import { KNOWN_POS, share } from "./tokens.js";

const HEAD = 16_384;

const XML_ROOTS = new Map<string, InputFormat>([
  ["TimeML", "timeml"],
  ["TempEval", "timeml"],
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
  [/^\.(\w*conll|iob2?|bio|bioes)$/, "conll"],
  [/^\.(mrg|ptb|tree)$/, "ptb"],
  [/^\.(csv|tsv|tab)$/, "csv"],
];

function xmlRoot(head: string): string | undefined {
  const prologue = /^(?:\s+|<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>)*/s.exec(head)?.[0] ?? "";
  return /^<(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(head.slice(prologue.length))?.[1];
}

const hasTimex2 = ({ text }: Input): boolean => /<\/TIMEX2\s*>/i.test(text);

function isBrackets(head: string): boolean {
  const start = head
    .replace(/^\*x\*.*/gm, "")
    .replace(/\s+/g, " ")
    .trimStart();
  return /^\( ?([A-Z][\w=-]* ?)?\([A-Z][^ ()]* [^ ]/.test(start) && /\([^ ()]+ [^ ()]+\) ?[()]/.test(start);
}

function isTagged(lines: readonly string[]): boolean {
  const items = lines.flatMap(itemsOf);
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
export function detectFormat(input: Input, options: ReadOptions = {}): InputFormat | undefined {
  const { columns } = options;
  const extension = extensionOf(input.file);
  if (extension === ".ann") return "brat";
  if (isTempEval2(basename(input.file))) return "tempeval2";
  const head = input.text.slice(0, HEAD);
  const byExtension = EXTENSIONS.find(([pattern]) => pattern.test(extension))?.[1];
  const root = XML_ROOTS.get(xmlRoot(head) ?? "");
  if (root !== undefined && (root !== "anafora" || /<(annotations|info|schema)\b/.test(head))) return root;
  // A failed export leaves an empty file.
  if (/^\.(xlsx|docx)$/.test(extension) && head.trim() === "") return undefined;
  const prose = proseFormat(input.file, head);
  if (prose !== undefined) return prose;
  if (/^\s*</.test(head) && byExtension === undefined && hasTimex2(input)) return "timex2";
  if (extension === ".xml" || /^\s*<\?xml/.test(head)) return byExtension;
  if (/^\s*(\[\s*)?\{\s*"data"\s*:\s*\[\s*\{\s*"(text|entity|TIMEX3)"/.test(head)) return "snips";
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
  if (
    /^#\s*(newdoc|sent_id|global\.columns)\b/.test(head.trimStart()) &&
    byExtension !== "conll" &&
    !isColumns(lines, options)
  )
    return "conllu";
  if (columns?.token !== undefined || (columns?.text === undefined && hasTokenHeader(lines))) return "conll";
  if (columns?.text !== undefined || isTable({ ...input, text: head })) return "csv";
  if (byExtension === undefined && hasTimex2(input)) return "timex2";
  if (byExtension !== "conllu" && isColumns(lines, options)) return "conll";
  return byExtension ?? (isTagged(lines) ? "tagged" : "text");
}
