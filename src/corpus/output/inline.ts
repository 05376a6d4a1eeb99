import { byPosition, type Span, type Task } from "../../text/document.js";
import { attributesOf } from "../formats/format.js";
import { parseAttributes } from "../formats/xml.js";
import { isTimeLabel } from "../time-labels.js";
import type { OutputDocument } from "./output.js";

const TAG = /<(\/?)(\p{L}[\p{L}\p{N}_.:-]{0,60})(\s[^<>]{0,1000})?>/gu;
/** Elements that wrap a whole answer, and mark nothing in it. */
const WRAPPER = /^(timeml|text|doc|document|output|answer|response|result)$/i;
/** Elements whose name is no label. */
const GENERIC = /^(timex\d?|entity|ent|enamex|span|mark)$/i;

function spanOf(name: string, written: string, task: Task): Omit<Span, "start" | "end"> | undefined {
  if (WRAPPER.test(name) || (task === "timex" && !GENERIC.test(name) && !isTimeLabel(name))) return undefined;
  const found = Object.fromEntries(
    Object.entries(parseAttributes(written)).map(([key, value]) => [key.toLowerCase(), value]),
  );
  return attributesOf({ ...found, type: found.type ?? found.label ?? found.class ?? (GENERIC.test(name) ? "" : name) });
}

/**
 * Turns the tags in a document's text, such as `<PER>Ana</PER>`, into spans. `isText` tells the tags that the gold
 * text has too. A tag that is never closed is left as it stands.
 */
export function withInlineSpans(
  document: OutputDocument,
  task: Task,
  isText: (tag: string) => boolean,
): OutputDocument {
  if (document.spans.length > 0 || document.quoted?.length) return document;
  const tags = [...document.text.matchAll(TAG)];
  const openers = new Map<RegExpExecArray, RegExpExecArray>();
  const open: RegExpExecArray[] = [];
  for (const tag of tags) {
    if (tag[1] === "") open.push(tag);
    else {
      const index = open.findLastIndex((opener) => opener[2].toLowerCase() === tag[2].toLowerCase());
      if (index !== -1 && !isText(tag[0])) openers.set(tag, open.splice(index, 1)[0]);
    }
  }
  if (openers.size === 0) return document;

  const paired = new Set([...openers].flat());
  const offsets = new Map<RegExpExecArray, number>();
  let [text, position] = ["", 0];
  for (const tag of tags.filter((one) => paired.has(one))) {
    text += document.text.slice(position, tag.index);
    position = tag.index + tag[0].length;
    offsets.set(tag, text.length);
  }
  text += document.text.slice(position);
  const spans = [...openers].flatMap(([closer, opener]): Span[] => {
    const attributes = spanOf(opener[2], opener[3] ?? "", task);
    const from = offsets.get(opener) ?? 0;
    const inner = text.slice(from, offsets.get(closer));
    const start = from + inner.length - inner.trimStart().length;
    return attributes && inner.trim() ? [{ start, end: start + inner.trim().length, ...attributes }] : [];
  });
  return { ...document, text, spans: spans.sort(byPosition), sentences: undefined };
}
