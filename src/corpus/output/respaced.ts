import type { Document, Span } from "../../text/document.js";

/** The offset of each UTF-16 unit that is not white space. */
function visibleOffsets(text: string): number[] {
  const offsets: number[] = [];
  for (const { 0: run, index } of text.matchAll(/\S+/g)) {
    for (let unit = 0; unit < run.length; unit++) offsets.push(index + unit);
  }
  return offsets;
}

/** Carries spans over to a text that differs from their own in white space alone. */
export function respacedSpans(source: Document, text: string): readonly Span[] {
  if (source.text === text || source.spans.length === 0) return source.spans;
  const target = visibleOffsets(text);
  const visibleBefore = new Int32Array(source.text.length + 1);
  for (const offset of visibleOffsets(source.text)) visibleBefore[offset + 1] = 1;
  for (let offset = 1; offset < visibleBefore.length; offset++) visibleBefore[offset] += visibleBefore[offset - 1];
  const move = (start: number, end: number): [number, number] => {
    const from = target[visibleBefore[start]] ?? text.length;
    return [from, Math.max(from, (target[visibleBefore[end] - 1] ?? -1) + 1)];
  };
  return source.spans.map((span) => {
    if (span.unplaced !== undefined) return span;
    const [start, end] = move(span.start, span.end);
    return { ...span, start, end, ...(span.parts && { parts: span.parts.map((part) => move(...part)) }) };
  });
}

/** Says where two texts first differ in more than white space. */
export function firstDifference(gold: Document, system: Document): string {
  const [ours, theirs] = [visibleOffsets(gold.text), visibleOffsets(system.text)];
  let index = 0;
  while (index < ours.length && gold.text[ours[index]] === system.text[theirs[index]]) index++;
  const offset = ours[index] ?? gold.text.length;
  const quote = (text: string, from = text.length): string =>
    from < text.length ? JSON.stringify(text.slice(from, from + 20)) : "nothing more";
  return (
    `the gold and system texts of document "${gold.id}" differ from offset ${offset}: the gold has ` +
    `${quote(gold.text, offset)} and the system has ${quote(system.text, theirs[index])}.`
  );
}
