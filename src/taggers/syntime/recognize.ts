import type { Document, Span } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { fineTokens, typeTokens } from "../../text/lexicon/typer.js";
import type { Lexicon, TypedToken } from "../../text/lexicon/types.js";
import { explanationOf } from "./explain.js";
import { expressionsOf } from "./merge.js";
import { type PosSettings, posCheck } from "./pos.js";
import { type Run, segmentsOf } from "./segments.js";

/** The typed tokens of a document, in runs. Without `pos`, POS conditions are waived. */
export function runsOf(document: Document, lexicon: Lexicon, pos?: PosSettings): Run[] {
  const runs: TypedToken[][] = [];
  for (const sentence of sentencesOf(document)) {
    const check = pos && posCheck(document, sentence, pos);
    let next = -1;
    for (const token of typeTokens(document.text, fineTokens(document, sentence), lexicon, check)) {
      if (token.from === next) runs[runs.length - 1].push(token);
      else runs.push([token]);
      next = token.to;
    }
  }
  return runs;
}

/** The time expressions in a text's runs, in order and without overlaps. */
export function spansOf(text: string, runs: readonly Run[], explain = false): Span[] {
  const spans: Span[] = [];
  for (const run of runs) {
    const segments = segmentsOf(run);
    if (segments.length === 0) continue;
    for (const expression of expressionsOf(run, segments)) {
      const extent = { start: run[expression.first].start, end: run[expression.last].end };
      spans.push(explain ? { ...extent, explanation: explanationOf(text, run, expression) } : extent);
    }
  }
  return spans;
}
