import { InputError } from "../base/errors.js";
import { getOrAdd } from "../base/memo.js";
import type { Document, Span } from "./document.js";
import { textHash } from "./fingerprint.js";

/** The offset of each UTF-16 unit that is not white space. */
function visibleOffsets(text: string): number[] {
  const offsets: number[] = [];
  for (const { 0: run, index } of text.matchAll(/\S+/g)) {
    for (let unit = 0; unit < run.length; unit++) offsets.push(index + unit);
  }
  return offsets;
}

/** Carries spans over to a text that differs from their own in white space alone. */
function movedSpans(source: Document, text: string): readonly Span[] {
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
    const [start, end] = move(span.start, span.end);
    return { ...span, start, end, ...(span.parts && { parts: span.parts.map((part) => move(...part)) }) };
  });
}

function difference(gold: Document, system: Document): string {
  const [ours, theirs] = [visibleOffsets(gold.text), visibleOffsets(system.text)];
  let index = 0;
  while (index < ours.length && gold.text[ours[index]] === system.text[theirs[index]]) index++;
  const offset = ours[index] ?? gold.text.length;
  const quote = (text: string, from = text.length): string =>
    from < text.length ? JSON.stringify(text.slice(from, from + 20)) : "nothing more";
  return (
    `the gold and system texts of document "${gold.id}" differ from offset ${offset}: the gold has ` +
    `${quote(gold.text, offset)} and the system has ${quote(system.text, theirs[index])}. ` +
    "Run the system on the gold text, unchanged."
  );
}

/** An outside system's version of a document, with its spans as offsets into that document's own text. */
export interface Counterpart {
  readonly source: Document;
  readonly spans: readonly Span[];
}

/**
 * Finds each document in an outside system's output: by id, or else by text, as some formats have no ids.
 * The texts may differ in white space, which many tools change, but in nothing else.
 */
export function counterparts(output: readonly Document[], file: string): (document: Document) => Counterpart {
  const byId = new Map(output.map((document) => [document.id, document]));
  const byText = new Map<string, { readonly all: Document[]; readonly named: Map<string, Document>; next: number }>();
  for (const document of output) {
    const twins = getOrAdd(byText, textHash(document), () => ({ all: [], named: new Map(), next: 0 }));
    twins.all.push(document);
    twins.named.set(document.id, document);
  }
  return (document) => {
    const twins = byText.get(textHash(document));
    if (twins !== undefined) {
      const source = twins.named.get(document.id) ?? twins.all[twins.next++ % twins.all.length];
      return { source, spans: movedSpans(source, document.text) };
    }
    const namesake = byId.get(document.id);
    if (namesake !== undefined) throw new InputError(difference(document, namesake), { file });
    throw new InputError(
      `no document here has the id "${document.id}" or its text. The output must hold every document that is scored, ` +
        "even those in which the system found nothing.",
      { file },
    );
  };
}
