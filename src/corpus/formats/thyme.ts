// What a THYME note says of itself in its own text.
import type { Section } from "../../text/document.js";
import { isoDate } from "./dates.js";

/** The date on the note's first line. THYME writes the month first. */
export function headerDate(text: string): string | undefined {
  const header = /^\s*\[meta [^\]]*\]/.exec(text.slice(0, 300))?.[0] ?? "";
  const dates = ["rev_date", "start_date"].map((key) => new RegExp(`${key}="?([^"\\s\\]]+)`).exec(header)?.[1]);
  return dates.map((date) => date && isoDate(date, false)).find(Boolean);
}

/** Each section, its markers included. One that is never ended runs to the next. */
export function markedSections(text: string): Section[] | undefined {
  const markers = [...text.matchAll(/\[(start|end) section id="?([^"\]\r\n]{1,100})"?\]/g)];
  const sections = markers.flatMap(({ 1: kind, 2: name, index: start }, i) => {
    if (kind !== "start") return [];
    const next = markers.at(i + 1);
    const end = next === undefined ? text.length : next.index + (next[1] === "end" ? next[0].length : 0);
    return [{ start, end, name }];
  });
  return sections.length === 0 ? undefined : sections;
}
