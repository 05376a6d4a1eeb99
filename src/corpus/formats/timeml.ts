import { at } from "../../base/errors.js";
import { byPosition, type Document, type Span } from "../../text/document.js";
import { NO_VALUE_COMMENT } from "./classes.js";
import { creationTime, isoDate } from "./dates.js";
import { type Attributes, attributesOf, faultAt, type Input, lineAt, type ReadContext } from "./format.js";
import { characterData, foldLineEnds, parseAttributes, scanXml } from "./xml.js";

/** Gathers text, and the TIMEX3 elements that open and close within it. */
class InlineText {
  private readonly pieces: string[] = [];
  private length = 0;
  readonly spans: Span[] = [];
  readonly opened: { start: number; offset: number; attributes: Attributes }[] = [];
  /** Where the empty elements stand in the file. */
  readonly empty: number[] = [];

  add(text: string): void {
    this.pieces.push(text);
    this.length += text.length;
  }

  open(found: Record<string, string | undefined>, offset: number): void {
    const isFiller = found.comment === NO_VALUE_COMMENT && /^[PTX:-]+$/.test(found.value ?? "");
    const attributes = attributesOf(isFiller ? { ...found, value: undefined } : found);
    this.opened.push({ start: this.length, offset, attributes });
  }

  close(): void {
    const element = this.opened.pop();
    if (element === undefined) return;
    if (element.start === this.length) this.empty.push(element.offset);
    else this.spans.push({ start: element.start, end: this.length, ...element.attributes });
  }

  document(input: Input, context: ReadContext, dct?: string): Document {
    if (this.empty.length > 0) {
      const place = { file: input.file, line: lineAt(input.text, this.empty[0]) };
      context.warn(
        at(place, `TIMEX3 elements that hold no text are not spans, and were left out (${this.empty.length}).`),
      );
    }
    return { id: input.id, text: this.pieces.join(""), ...(dct && { dct }), spans: this.spans.sort(byPosition) };
  }
}

/** HeidelTime escapes nothing and adds a line break at each end, so only its own tags are markup. */
function readHeidelTime(original: Input, context: ReadContext): Document {
  const input = { ...original, text: foldLineEnds(original.text) };
  const start = input.text.indexOf("<TimeML>") + "<TimeML>".length;
  const inline = new InlineText();
  const body = input.text.slice(start, input.text.lastIndexOf("</TimeML>")).replace(/\n$/, "");
  let position = body.startsWith("\n") ? 1 : 0;
  for (const tag of body.matchAll(/<(\/?)TIMEX3(INTERVAL)?(\s[^<>]*)?>/g)) {
    inline.add(body.slice(position, tag.index));
    position = tag.index + tag[0].length;
    if (tag[2] !== undefined) continue;
    if (tag[1] === "") inline.open(parseAttributes(tag[3] ?? ""), start + tag.index);
    if (tag[1] === "/" || tag[0].endsWith("/>")) inline.close();
  }
  if (inline.opened.length > 0) throw faultAt(input, inline.opened[0].offset, "<TIMEX3> is never closed. Close it.");
  inline.add(body.slice(position));
  return inline.document(input, context);
}

function readXml(input: Input, context: ReadContext, body: string): Document {
  const inline = new InlineText();
  let [inBody, inDct] = [false, false];
  let dct: string | undefined;
  const onlyBody = [`<${body}>`, "<TIMEX3"].every((tag) => !input.text.includes(tag, input.text.indexOf(`</${body}>`)));
  scanXml(input, {
    open(name, source, offset) {
      if (name === body) inBody = true;
      else if (name === "DCT") inDct = true;
      else if (name === "TIMEX3") {
        const found = parseAttributes(source);
        if (inDct || found.functionInDocument === "CREATION_TIME") {
          dct ??= creationTime(found.value, context, () => ({ file: input.file, line: lineAt(input.text, offset) }));
        }
        if (inBody && !inDct) inline.open(found, offset);
        else if (!inDct && found.functionInDocument !== "CREATION_TIME") {
          context.unread?.note(input.file, "TIMEX3 outside TEXT");
        }
      }
    },
    close(name) {
      if (name === "DCT") inDct = false;
      else if (name === "TIMEX3" && !inDct) inline.close();
      else if (name === body) inBody = false;
      // Most of a file is the links after the text.
      return name === body && dct !== undefined && onlyBody;
    },
    text(text) {
      if (inBody && !inDct) inline.add(text);
    },
  });
  return inline.document(input, context, dct);
}

const CREATION_TIME = /<DCT>\s*<TIMEX3\s[^<>]*?\bvalue="([^"<&]*)"/;
const EVENT_TAGS = /<\/?(?:EVENT|SIGNAL)(?: [\w:]+="[^"]*")*>/g;
const SIMPLE_TIMEX = /<TIMEX3((?: [\w:]+="[^"]*")*)>([^<]+)<\/TIMEX3>/;

/**
 * Reads the usual TempEval-3 layout with two patterns, which is quicker than visiting each tag.
 * Anything else is left to `readXml`, which tests compare it with.
 */
function readUsual(input: Input, context: ReadContext): Document | undefined {
  const { text } = input;
  const [start, end] = [text.indexOf("<TEXT>"), text.indexOf("</TEXT>")];
  if (start === -1 || end < start || text.includes("<TEXT", end) || text.includes("<TIMEX3", end)) return undefined;
  const head = text.slice(0, start);
  if (head.indexOf("<TIMEX3") !== head.lastIndexOf("<TIMEX3")) return undefined;
  const dct = isoDate(CREATION_TIME.exec(head)?.[1] ?? "", false);
  if (dct === undefined || !head.includes(`value="${dct}"`) || head.includes("<!")) return undefined;
  // Text, then each element's attributes, its content and the text after it.
  const pieces = text
    .slice(start + "<TEXT>".length, end)
    .replace(EVENT_TAGS, "")
    .split(SIMPLE_TIMEX);
  const inline = new InlineText();
  for (let i = 0; i < pieces.length; i += 3) {
    if (pieces[i].includes("<")) return undefined;
    inline.add(characterData(pieces[i]));
    if (i + 1 === pieces.length) break;
    inline.open(parseAttributes(pieces[i + 1]), start);
    inline.add(characterData(pieces[i + 2]));
    inline.close();
  }
  return inline.document(input, context, dct);
}

/** Any element with attributes, but for those that make up the document, and annotations that need none. */
const OTHER_ELEMENT =
  /<(?!TimeML|TIMEX3\s|TEXT|DOC|DCT)([A-Za-z][\w-]*(?=\s+[\w:]+=["'])|(?:TIMEX2|EVENT|SIGNAL)(?=>))/g;

function noteUnread({ text, file }: Input, pattern: RegExp, { unread }: ReadContext): void {
  if (unread === undefined) return;
  const counts = new Map<string, number>();
  for (const tag of text.match(pattern) ?? []) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  for (const [tag, count] of counts) unread.note(file, tag.slice(1), count);
}

export function read(input: Input, context: ReadContext): Document[] {
  const { text } = input;
  if (!text.includes("<TimeML")) throw faultAt(input, 0, "this is not TimeML: it has no <TimeML> element.");
  if (text.lastIndexOf("</TimeML") === -1) {
    throw faultAt(input, text.length, "the file ends before </TimeML>. It may have been cut short.");
  }
  const end = text.indexOf("</TimeML");
  if (end < text.lastIndexOf("</TimeML"))
    throw faultAt(input, end, "another document follows this one. Put each in its own file.");
  const hasBody = text.includes("</TEXT") || text.includes("<TEXT/>");
  const fromHeidelTime = !hasBody && /<!DOCTYPE TimeML[^<>[]*>\s*<TimeML>/.test(text) && !text.includes("<DCT>");
  noteUnread(input, fromHeidelTime ? /<TIMEX3INTERVAL(?=\s)/g : OTHER_ELEMENT, context);
  if (hasBody) return [readUsual(input, context) ?? readXml(input, context, "TEXT")];
  return [fromHeidelTime ? readHeidelTime(input, context) : readXml(input, context, "TimeML")];
}
