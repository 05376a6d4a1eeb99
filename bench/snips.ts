// The share of Snips's training expressions that the default tagger finds with the right value.
import { tag } from "../src/library/tag.js";
import { type Document, type Span, textOf } from "../src/text/document.js";
import { documentsOf } from "./data.js";

/**
 * Snips writes "in 19 hours" as the duration PT19H, and "19 hours from now" as that and a "now". So an offset from now
 * is a span whose value is a duration, with the "now" of a "from now" that follows it.
 */
function isOffset({ text, spans }: Document, at: number): boolean {
  const isLength = (span: Span | undefined): boolean => /^PT?[\dX]/.test(span?.value ?? "");
  const [last, own] = [spans[at - 1], spans[at]];
  return isLength(own) || (isLength(last) && text.slice(last.end, own.end).trim() === "from now");
}

export async function benchSnips(): Promise<void> {
  const outcomes = (await documentsOf(["snips:train"])).flatMap((document) => {
    const { text, dct, domain, spans } = document;
    const found = tag(text, { dct, domain, prefer: "future" });
    return spans.map((gold, at) => {
      const overlapping = found.filter(({ start, end }) => start < gold.end && gold.start < end);
      const right = overlapping.filter(({ value }) => value === gold.value);
      const exact = right.some(({ start, end }) => start === gold.start && end === gold.end);
      const given = overlapping.map((span) => `${span.text} = ${span.value}`).join("; ");
      const line = `${textOf(document, gold)} = ${gold.value}, but found: ${given}`;
      return { offset: isOffset(document, at), right: right.length > 0, exact, line };
    });
  });
  const scored = outcomes.filter(({ offset }) => !offset);
  const share = (key: "right" | "exact"): string => {
    const count = scored.filter((outcome) => outcome[key]).length;
    return `${count} (${((100 * count) / scored.length).toFixed(1)}%)`;
  };
  if (process.env.SHOW_ERRORS) for (const { right, line } of scored) if (!right) console.log(line);
  console.log(`snips:train under --prefer future: ${outcomes.length} spans, ${scored.length} without offsets from now`);
  console.log(
    `  overlapped by a span with the gold's value: ${share("right")}; with its extent too: ${share("exact")}`,
  );
}
