import type { Warn } from "../base/errors.js";
import type { Document } from "../text/document.js";
import type { ReadOptions } from "./corpus.js";
import type { ReadContext } from "./formats/format.js";
import { Quotes } from "./formats/quotes.js";
import type { Unread } from "./formats/unread.js";
import { LOOSE_FLAG } from "./output/output.js";

const SHOWN_OF_A_KIND = 2;

/** Runs one reading: its warnings are thinned where many files give the same one, and its quotes judged together. */
export async function withContext<T>(
  options: ReadOptions,
  work: (context: ReadContext) => Promise<T>,
  unread?: Unread,
): Promise<T> {
  const kinds = new Map<string, Set<string>>();
  const warn: Warn = (message) => {
    const kind = message.replace(/^.*?: /, "").replace(/"[^"]*"|\d+/g, "");
    const messages = kinds.get(kind) ?? new Set();
    if (!messages.has(message) && messages.size < SHOWN_OF_A_KIND) options.warn?.(message);
    kinds.set(kind, messages.add(message));
  };
  const quotes = new Quotes(warn, options.onMisquote);
  const result = await work({ ...options, warn, quotes, unread });
  quotes.finish(options.output && `For JSON Lines, ${LOOSE_FLAG} finds spans by their text.`);
  for (const messages of kinds.values()) {
    const [next, ...more] = [...messages].slice(SHOWN_OF_A_KIND);
    if (next !== undefined)
      options.warn?.(more.length === 0 ? next : `${next} The same holds for ${more.length} more.`);
  }
  return result;
}

/** Gives a repeated id the suffix `~2`, `~3` and so on. */
export function withUniqueIds(documents: readonly Document[], name: string, warn?: Warn): Document[] {
  const taken = new Set(documents.map(({ id }) => id));
  if (taken.size === documents.length) return [...documents];
  const copies = new Map<string, number>();
  let example = "";
  const unique = documents.map((document) => {
    let copy = (copies.get(document.id) ?? 0) + 1;
    while (copy > 1 && taken.has(`${document.id}~${copy}`)) copy++;
    copies.set(document.id, copy);
    if (copy === 1) return document;
    example ||= `"${document.id}~${copy}"`;
    return { ...document, id: `${document.id}~${copy}` };
  });
  warn?.(`${name}: documents that repeat an id were renamed, as in ${example} (${documents.length - taken.size}).`);
  return unique;
}
