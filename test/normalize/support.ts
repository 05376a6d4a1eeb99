import { normalize } from "../../src/index.js";

/** A Wednesday, in week 24. */
export const DCT = "2023-06-14";

/** Normalises a text whose expressions stand in square brackets. A text with none is one expression. */
export function spansIn(marked, options = {}) {
  const pieces = (marked.includes("[") ? marked : `[${marked}]`).split(/[[\]]/);
  const spans = [];
  let text = "";
  for (const [index, piece] of pieces.entries()) {
    if (index % 2 === 1) spans.push({ start: text.length, end: text.length + piece.length });
    text += piece;
  }
  return normalize({ id: "test", text, spans }, { dct: DCT, ...options }).spans;
}

/** The rows of a table, each `text → expected`. */
export function rows(table) {
  return table
    .trim()
    .split("\n")
    .map((row) => row.trim().split(" → "));
}

/** Each span's value with its mod, quant and freq, or `-` where it has no value. */
export function summary(marked, options) {
  const one = ({ value, mod, quant, freq }) => [value ?? "-", mod, quant, freq].filter(Boolean).join(" ");
  return spansIn(marked, options).map(one).join(", ");
}
