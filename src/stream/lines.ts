import { at } from "../base/errors.js";
import { linesOf } from "../corpus/formats/format.js";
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
export function lineReader(file: string, kind: "jsonl" | "text"): RowReader {
  const name = stem(file);
  let count = 0;
  return {
    line: 1,
    read(this: { line: number }, block = "") {
      const items: Item[] = [];
      for (const [content] of linesOf(block)) {
        const place = { file, line: this.line++ };
        if (kind === "jsonl" && content.trim() === "") continue;
        const id = `${name}-${++count}`;
        if (content.includes(UNREADABLE)) items.push({ fault: at(place, UNREADABLE_ROW) });
        else if (kind === "jsonl") items.push({ json: content, id, place });
        else items.push({ document: { id, text: content, spans: [] }, place });
      }
      return items;
    },
  };
}
