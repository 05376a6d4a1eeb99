import { at, type Place } from "../base/errors.js";
import { linesOf, type ReadContext } from "../corpus/formats/format.js";
import { orderInLine } from "../corpus/formats/json-keys.js";
import { stem } from "../corpus/walk.js";
import type { Item } from "./batch.js";
import { UNREADABLE, UNREADABLE_ROW } from "./decode.js";

/** Turns blocks of whole lines into items, one block after another. */
export interface RowReader {
  /** The first line that has given no item yet. */
  readonly line: number;
  /** It is called with no block at the end. */
  read(block?: string): Item[];
}

/** One document a line: a JSON object, or the line's own text. */
export function lineReader(
  file: string,
  kind: "jsonl" | "text",
  context: ReadContext & { readonly answerAll?: boolean },
): RowReader {
  const name = stem(file);
  let [line, count] = [1, 0];
  let columnOrder: boolean | undefined;
  let rest = "";

  /** A caller that counts answers counts line feeds, so for it a lone carriage return ends no line. */
  function split(block: string | undefined): string[] {
    if (!context.answerAll) return Array.from(linesOf(block ?? ""), ([content]) => content);
    const lines = (rest + (block ?? (rest === "" ? "" : "\n"))).split(/\r?\n/);
    rest = lines.pop() ?? "";
    return lines;
  }

  function itemsOf(content: string): Item | [] {
    const place: Place = { file, line: line++ };
    if (kind === "jsonl" && content.trim() === "") {
      return context.answerAll ? { fault: at(place, "this line is blank."), place } : [];
    }
    const id = `${name}-${++count}`;
    if (content.includes(UNREADABLE)) return { fault: at(place, UNREADABLE_ROW), place };
    return kind === "jsonl"
      ? { json: content, id, place, columnOrder }
      : { document: { id, text: content, spans: [] }, place };
  }

  return {
    get line() {
      return line;
    },
    read(block) {
      const lines = split(block);
      if (kind === "jsonl") for (const content of lines) columnOrder ??= orderInLine(content, context);
      return lines.flatMap(itemsOf);
    },
  };
}
