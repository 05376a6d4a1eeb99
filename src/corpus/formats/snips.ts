// Commands to a voice assistant, as Snips wrote them: pieces of text, some of which list their TIMEX3.
import type { Document, Span } from "../../text/document.js";
import { ATTRIBUTES, attributesOf, type Input, type ReadContext, readEach } from "./format.js";
import { JsonFields } from "./json-fields.js";
import { recordsOf } from "./jsonl.js";

/** A TIMEX3 gives its words but not their place, so each is looked for after the one before it. */
function spansOf(piece: JsonFields, words: string, offset: number, file: string, { unread }: ReadContext): Span[] {
  let from = 0;
  return (piece.objects("TIMEX3") ?? []).flatMap((timex) => {
    const expression = timex.string("expression");
    if (expression === undefined) throw timex.missing("expression");
    if (expression === "") {
      unread?.note(file, "TIMEX3 with no text");
      return [];
    }
    const start = words.indexOf(expression, from);
    if (start < 0) throw timex.fault(`the expression "${expression}" is not in the rest of its text, "${words}".`);
    from = start + expression.length;
    const attributes = attributesOf(Object.fromEntries(ATTRIBUTES.map((name) => [name, timex.string(name)])));
    return { start: offset + start, end: offset + from, ...attributes };
  });
}

export function read(input: Input, context: ReadContext): Document[] {
  return readEach(recordsOf(input), context, ({ value, place, fault }, index) => {
    if (fault !== undefined) throw fault;
    const command = new JsonFields(value, place, "each command");
    const pieces = command.objects("data");
    if (pieces === undefined) throw command.missing("data");
    let text = "";
    const spans = pieces.flatMap((piece) => {
      const words = piece.string("text");
      if (words === undefined) throw piece.missing("text");
      if (piece.string("entity") && !piece.hasList("TIMEX3")) context.unread?.note(input.file, "entities");
      text += words;
      return spansOf(piece, words, text.length - words.length, input.file, context);
    });
    return { id: `${input.id}-${index + 1}`, text, spans };
  });
}
