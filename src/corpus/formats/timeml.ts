import type { Document } from "../../text/document.js";
import { NO_VALUE_COMMENT } from "./classes.js";
import { creationTime, isoDate } from "./dates.js";
import { type Attributes, attributesOf, faultAt, type Input, lineAt, type ReadContext } from "./format.js";
import { InlineText } from "./inline-text.js";
import { characterData, foldLineEnds, parseAttributes, scanXml } from "./xml.js";

function timexAttributes(found: Record<string, string | undefined>): Attributes {
  const isFiller = found.comment === NO_VALUE_COMMENT && /^[PTX:-]+$/.test(found.value ?? "");
  return attributesOf(isFiller ? { ...found, value: undefined } : found);
}

/** HeidelTime escapes nothing and adds a line break at each end, so only its own tags are markup. */
function readHeidelTime(original: Input, context: ReadContext): Document {
  const input = { ...original, text: foldLineEnds(original.text) };
  const start = input.text.indexOf("<TimeML>") + "<TimeML>".length;
  const inline = new InlineText("TIMEX3");
  const body = input.text.slice(start, input.text.lastIndexOf("</TimeML>")).replace(/\n$/, "");
  let position = body.startsWith("\n") ? 1 : 0;
  for (const tag of body.matchAll(/<(\/?)TIMEX3(INTERVAL)?(\s[^<>]*)?>/g)) {
    inline.add(body.slice(position, tag.index));
    position = tag.index + tag[0].length;
    if (tag[2] !== undefined) continue;
    if (tag[1] === "") inline.open(timexAttributes(parseAttributes(tag[3] ?? "")), start + tag.index);
    if (tag[1] === "/" || tag[0].endsWith("/>")) inline.close();
  }
  if (inline.opened.length > 0) throw faultAt(input, inline.opened[0].offset, "<TIMEX3> is never closed. Close it.");
  inline.add(body.slice(position));
  return inline.document(input, context);
}

/** `body` is the element that holds the text. Where it is `s`, each is a sentence, and gets a line. */
function readXml(input: Input, context: ReadContext, body: string): Document {
  const inline = new InlineText("TIMEX3");
  let [inBody, inDct] = [false, false];
  let dct: string | undefined;
  const onlyBody =
    body !== "s" &&
    [`<${body}>`, "<TIMEX3"].every((tag) => !input.text.includes(tag, input.text.indexOf(`</${body}>`)));
  scanXml(input, {
    open(name, source, offset) {
      if (name === body) inBody = true;
      else if (name === "DCT") inDct = true;
      else if (name === "TIMEX3") {
        const found = parseAttributes(source);
        if (inDct || found.functionInDocument === "CREATION_TIME") {
          dct ??= creationTime(found.value, context, () => ({ file: input.file, line: lineAt(input.text, offset) }));
        }
        if (inBody && !inDct) inline.open(timexAttributes(found), offset);
        else if (!inDct && found.functionInDocument !== "CREATION_TIME") {
          context.unread?.note(input.file, `TIMEX3 outside ${body}`);
        }
      }
    },
    close(name) {
      if (name === "DCT") inDct = false;
      else if (name === "TIMEX3" && !inDct) inline.close();
      else if (name === body) inBody = false;
      if (name === body && body === "s") inline.add("\n");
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
  const inline = new InlineText("TIMEX3");
  for (let i = 0; i < pieces.length; i += 3) {
    if (pieces[i].includes("<")) return undefined;
    inline.add(characterData(pieces[i]));
    if (i + 1 === pieces.length) break;
    inline.open(timexAttributes(parseAttributes(pieces[i + 1])), start);
    inline.add(characterData(pieces[i + 2]));
    inline.close();
  }
  return inline.document(input, context, dct);
}

/** Any element with attributes, but for those that make up the document, and annotations that need none. */
const OTHER_ELEMENT =
  /<(?!TimeML|TempEval|s\s|TIMEX3\s|TEXT|DOC|DCT)([A-Za-z][\w-]*(?=\s+[\w:]+=["'])|(?:TIMEX2|EVENT|SIGNAL)(?=>))/g;

function noteUnread({ text, file }: Input, pattern: RegExp, { unread }: ReadContext): void {
  if (unread === undefined) return;
  const counts = new Map<string, number>();
  for (const tag of text.match(pattern) ?? []) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  for (const [tag, count] of counts) unread.note(file, tag.slice(1), count);
}

export function read(input: Input, context: ReadContext): Document[] {
  const { text } = input;
  const root = ["TimeML", "TempEval"].find((name) => text.includes(`<${name}`));
  if (root === undefined) throw faultAt(input, 0, "this is not TimeML: it has no <TimeML> element.");
  const end = text.indexOf(`</${root}`);
  if (end === -1) throw faultAt(input, text.length, `the file ends before </${root}>. It may have been cut short.`);
  if (end < text.lastIndexOf(`</${root}`))
    throw faultAt(input, end, "another document follows this one. Put each in its own file.");
  const hasBody = text.includes("</TEXT") || text.includes("<TEXT/>");
  const fromHeidelTime = !hasBody && /<!DOCTYPE TimeML[^<>[]*>\s*<TimeML>/.test(text) && !text.includes("<DCT>");
  noteUnread(input, fromHeidelTime ? /<TIMEX3INTERVAL(?=\s)/g : OTHER_ELEMENT, context);
  if (hasBody) return [readUsual(input, context) ?? readXml(input, context, "TEXT")];
  if (fromHeidelTime) return [readHeidelTime(input, context)];
  // TempEval-1 annotated the sentences, and not the header above them.
  return [readXml(input, context, root === "TempEval" && text.includes("</s>") ? "s" : root)];
}
