import type { Section } from "./document.js";

const MARKER = /\[(start|end) section id="?([^"\]\r\n]{1,100})"?\]/g;
/** A short line that ends in a colon, or capitals and a colon at the start of a line. */
const HEADING = /^[ \t]{0,8}(?:(\p{Lu}[\p{L} /&'-]{1,48}):[ \t]{0,80}$|(\p{Lu}[\p{Lu} /&'-]{2,48}):)/gmu;

/** The sections between `[start section id="…"]` and `[end section id="…"]`, as in THYME's notes. */
export function markedSections(text: string): Section[] {
  const markers = [...text.matchAll(MARKER)];
  return markers.flatMap(({ 0: marker, 1: edge, 2: name, index }, position) =>
    edge === "start" ? [{ start: index + marker.length, end: markers[position + 1]?.index ?? text.length, name }] : [],
  );
}

/** A note's sections, from its markers or else from its headings. Each heading's section runs to the next heading. */
export function findSections(text: string): Section[] {
  const marked = markedSections(text);
  if (marked.length > 0) return marked;
  const headings = [...text.matchAll(HEADING)];
  return headings.map((heading, position) => ({
    start: heading.index,
    end: headings[position + 1]?.index ?? text.length,
    name: (heading[1] ?? heading[2]).trim().toLowerCase(),
  }));
}
