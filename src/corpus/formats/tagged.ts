import { at, InputError } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { type Input, linesOf, type ReadContext } from "./format.js";
import { share, TokenText, type Word } from "./tokens.js";

export function splitTagged(item: string, separator: string): Word {
  const cut = item.lastIndexOf(separator);
  return cut < 1 || cut === item.length - 1 ? { form: item } : { form: item.slice(0, cut), pos: item.slice(cut + 1) };
}

/** `_` or `/`, whichever more of the items hold. */
export function separatorOf(items: readonly string[]): string {
  return share(items, (item) => item.includes("/")) > share(items, (item) => item.includes("_")) ? "/" : "_";
}

/** Reads `word_TAG` or `word/TAG`: one sentence a line, and one document a file. */
export function read({ text, file, id }: Input, context: ReadContext): Document[] {
  const separator = separatorOf(text.slice(0, 4096).split(/\s+/));
  const builder = new TokenText(context);
  const untagged: number[] = [];
  let total = 0;
  for (const [content, line] of linesOf(text)) {
    const words = (content.match(/\S+/g) ?? []).map((item) => splitTagged(item, separator));
    for (const { pos } of words) if (pos === undefined) untagged.push(line);
    total += words.length;
    builder.add(words);
  }
  if (untagged.length > 0) {
    const place = { file, line: untagged[0] };
    const message = `${untagged.length} of ${total} words have no tag.`;
    if (untagged.length > total / 2) throw new InputError(`${message} Write each as word${separator}TAG.`, place);
    context.warn(at(place, `${message} They are kept without one.`));
  }
  return [builder.take(id)];
}
