import { type Document, type Span, textOf } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { folded } from "./words.js";

function tokensOf(documents: readonly Document[]) {
  return documents.flatMap((document, owner) =>
    sentencesOf(document).flatMap(({ tokens }) =>
      tokens.map(({ start, end }, index) => ({
        start,
        end,
        owner,
        opens: index === 0,
        form: textOf(document, { start, end }),
      })),
    ),
  );
}

/**
 * Matches a file of columns with the gold token by token, as conlleval and seqeval do, wherever its documents end.
 * The two must have as many tokens, and either sentences of the same lengths or half of their words in the same
 * places. Gives each gold document's spans, and whether any of its words was changed.
 */
export function byTokenPosition(
  documents: readonly Document[],
  output: readonly Document[],
): { readonly spans: Span[]; changed: boolean }[] | undefined {
  if (!output.every(({ sentences }) => sentences !== undefined)) return undefined;
  const [gold, system] = [tokensOf(documents), tokensOf(output)];
  if (gold.length !== system.length) return undefined;
  const agreeing = gold.filter(({ form }, at) => folded(form) === folded(system[at].form)).length;
  if (2 * agreeing < gold.length && gold.some(({ opens }, at) => opens !== system[at].opens)) return undefined;

  const found = documents.map(() => ({ spans: [] as Span[], changed: false }));
  const [starts, ends] = [new Map<string, number>(), new Map<string, number>()];
  for (const [at, { owner, start, end, form }] of system.entries()) {
    starts.set(`${owner} ${start}`, at);
    ends.set(`${owner} ${end}`, at);
    if (form !== gold[at].form) found[gold[at].owner].changed = true;
  }
  for (const [owner, { spans }] of output.entries()) {
    for (const span of spans) {
      const [first, last] = [starts.get(`${owner} ${span.start}`), ends.get(`${owner} ${span.end}`)];
      if (first === undefined || last === undefined || span.parts !== undefined) return undefined;
      const [from, to] = [gold[first], gold[last]];
      // A span that runs on into the next gold document is right in neither.
      const unplaced = { start: 0, end: 0, unplaced: textOf(output[owner], span) };
      found[from.owner].spans.push({
        ...span,
        ...(from.owner === to.owner ? { start: from.start, end: to.end } : unplaced),
      });
    }
  }
  return found;
}
