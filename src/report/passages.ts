import type { Document, Span } from "../text/document.js";
import { oneLine } from "./wording.js";

/** The least context on each side of a passage's spans. */
const MARGIN = 12;

const flat = (text: string): string => oneLine(text).replace(/\s+/g, " ");

function passage(text: string, spans: readonly Span[], [from, to]: [number, number], color: boolean): string {
  const [open, close] = color ? ["\x1b[1;7m", "\x1b[22;27m"] : ["[", "]"];
  let position = from;
  let marked = "";
  for (const span of spans) {
    const start = Math.max(span.start, position);
    if (span.end <= start) continue;
    marked += flat(text.slice(position, start)) + open + flat(text.slice(start, span.end)) + close;
    position = span.end;
  }
  marked += flat(text.slice(position, to));
  return `${from > 0 ? "…" : ""}${marked.trim()}${to < text.length ? "…" : ""}`;
}

/** Up to `room` characters on each side of the spans, in whole words. */
function reach(text: string, start: number, end: number, room: number): [number, number] {
  const [from, to] = [Math.max(0, start - room), Math.min(text.length, end + room)];
  const cutBefore = from === 0 ? 0 : text.slice(from, start).search(/\s|$/);
  const cutAfter = to === text.length ? 0 : (/\S*$/.exec(text.slice(end, to))?.[0].length ?? 0);
  return [from + cutBefore, to - cutAfter];
}

/** Lines of text with their spans highlighted. Spans that fit on one line share it, and the last of them is its key. */
export function passagesOf({ text, spans }: Document, width: number, color: boolean): Map<Span, string> {
  const groups: Span[][] = [];
  for (const span of spans) {
    const group = groups.at(-1);
    if (group !== undefined && span.end - group[0].start + 2 * (MARGIN + group.length) < width) group.push(span);
    else groups.push([span]);
  }
  return new Map(
    groups.map((group) => {
      const [start, end] = [group[0].start, Math.max(...group.map((span) => span.end))];
      const room = Math.max(MARGIN, (width - (end - start) - 2 * group.length - 2) >> 1);
      return [group[group.length - 1], passage(text, group, reach(text, start, end, room), color)];
    }),
  );
}
