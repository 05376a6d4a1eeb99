import { at, InputError } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { type Input, linesOf, type ReadContext } from "./format.js";
import { share, TokenText, unescaped, type Word } from "./tokens.js";

export function splitTagged(item: string, separator: string): Word {
  const cut = item.lastIndexOf(separator);
  return cut < 1 || cut === item.length - 1 ? { form: item } : { form: item.slice(0, cut), pos: item.slice(cut + 1) };
}

/** `_` or `/`, whichever more of the items hold. */
export function separatorOf(items: readonly string[]): string {
  return share(items, (item) => item.includes("/")) > share(items, (item) => item.includes("_")) ? "/" : "_";
}

const PARAGRAPH = /^\s*={5,}\s*$/;
const isBracket = (item: string): boolean => item === "[" || item === "]";

/** The words of a line, without the markup of the Treebank's .pos files. */
export function itemsOf(content: string): string[] {
  if (PARAGRAPH.test(content) || content.startsWith("*x*")) return [];
  return (content.match(/\S+/g) ?? []).filter((item) => !isBracket(item));
}

/** The Penn Treebank's .pos files put each noun phrase in brackets on a line of its own. */
function isPenn(head: string): boolean {
  return /^[ \t]*\[ +\S+\/\S+ [^\n\r]*\]( |\r*$)/m.test(head) || (/^={5,}\s*$/m.test(head) && /\S\/[A-Z]/.test(head));
}

interface Line {
  readonly words: readonly Word[];
  readonly content: string;
}

/** There a sentence ends at a rule, or with its full stop and what closes after it. A blank line may fall anywhere. */
function* pennSentences(lines: Iterable<Line>, hasStops: boolean): Generator<Word[]> {
  let sentence: Word[] = [];
  let ended = false;
  for (const { words, content } of lines) {
    if (PARAGRAPH.test(content) || (content.trim() === "" && (ended || !hasStops))) {
      yield sentence;
      [sentence, ended] = [[], false];
    }
    for (const word of words) {
      const closes = /^(''|\)|-RRB-|\.)$/.test(word.pos ?? "");
      if (ended && !closes) {
        yield sentence;
        sentence = [];
      }
      ended = word.pos === "." || (ended && closes);
      sentence.push({ ...word, form: unescaped(word.form) });
    }
  }
  yield sentence;
}

/** Reads `word_TAG` or `word/TAG`: one document a file, and but for Penn's layout one sentence a line. */
export function read({ text, file, id }: Input, context: ReadContext): Document[] {
  const head = text.slice(0, 4096);
  const [separator, penn] = [separatorOf(head.split(/\s+/)), isPenn(head)];
  const builder = new TokenText(context);
  const untagged: number[] = [];
  let [total, phrases] = [0, 0];
  function* lines(): Generator<Line> {
    for (const [content, line] of linesOf(text)) {
      const words = (penn ? itemsOf(content) : (content.match(/\S+/g) ?? [])).map((one) => splitTagged(one, separator));
      for (const { pos } of words) if (pos === undefined) untagged.push(line);
      total += words.length;
      if (penn) phrases += content.match(/(?<!\S)\[(?!\S)/g)?.length ?? 0;
      yield { words, content };
    }
  }
  if (penn) for (const words of pennSentences(lines(), /\/\.(\s|$)/.test(text))) builder.add(words);
  else for (const { words } of lines()) builder.add(words);
  if (untagged.length > 0) {
    const place = { file, line: untagged[0] };
    const message = `${untagged.length} of ${total} words have no tag.`;
    if (untagged.length > total / 2) throw new InputError(`${message} Write each as word${separator}TAG.`, place);
    context.warn(at(place, `${message} They are kept without one.`));
  }
  context.unread?.note(file, "noun phrases in brackets", phrases);
  context.unread?.hold("words with their parts of speech");
  return [builder.take(id)];
}
