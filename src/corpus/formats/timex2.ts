// TIMEX2 tags inline, as in ACE's TERN and the original WikiWars. Such files are often SGML, whose other elements need
// not be closed, so they are not scanned as XML.
import type { Document } from "../../text/document.js";
import { typeOfValue } from "./classes.js";
import { creationTime } from "./dates.js";
import { type Attributes, attributesOf, faultAt, type Input, lineAt, type ReadContext } from "./format.js";
import { InlineText } from "./inline-text.js";
import { characterData } from "./xml.js";

const TIMEX_TAG = /<(\/?)(TIMEX2)(\s[^<>]*|\/)?>/gi;
const ANY_TAG =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<[?!][A-Za-z][^<>]*>|<(\/?)([A-Za-z][\w:.-]*)(\s+[\w:.-]+\s*=[^<>]*|\s*\/?)>/gs;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))/g;
const CREATION_TIME = /<(DATE_?TIME|DCT|DATE)(?:\s[^<>]*)?>(.*?)<\/\1\s*>/is;
const NAME = /<(DOCNO|DOCID)\s*>([^<]*)</i;

/** SGML's names have no case, and its values need no quotes. */
function attributesIn(source: string): Record<string, string | undefined> {
  const pairs = Array.from(source.matchAll(ATTRIBUTE), ([, name, ...values]) => [name.toLowerCase(), values.join("")]);
  return Object.fromEntries(pairs);
}

/** TIMEX2 has no types, so they follow from `SET` and the value. */
function timexAttributes(source: string, { file }: Input, { unread }: ReadContext): Attributes {
  const { val, value = val, mod, set, type, ...others } = attributesIn(source);
  for (const [name, held] of Object.entries(others)) {
    if (held && !/^(t?id|comment)$/.test(name)) unread?.note(file, `${name.toUpperCase()} attributes`);
  }
  const stated = attributesOf({ value, mod, type });
  const implied = /^(yes|true)$/i.test(set ?? "") ? "SET" : stated.value && typeOfValue(stated.value);
  return { ...(implied && { type: implied }), ...stated };
}

/** A stretch of the file. */
interface Part {
  readonly source: string;
  readonly offset: number;
}

/** The content of each element of a name within a part. */
function elements(name: string, { source, offset }: Part, input: Input): Part[] {
  const tags = [...source.matchAll(new RegExp(`<(/?)${name}(?:\\s[^<>]*)?>`, "gi"))];
  const found: Part[] = [];
  for (let i = 0; i < tags.length; i += 2) {
    const place = offset + tags[i].index;
    if (tags[i][1] === "/") throw faultAt(input, place, `</${name}> closes nothing. Remove it.`);
    if (tags[i + 1]?.[1] !== "/") throw faultAt(input, place, `<${name}> is never closed. It may have been cut short.`);
    const start = tags[i].index + tags[i][0].length;
    found.push({ source: source.slice(start, tags[i + 1].index), offset: offset + start });
  }
  return found;
}

function gather(inline: InlineText, { source, offset }: Part, isMarkup: boolean, input: Input, context: ReadContext) {
  let position = 0;
  const addUpTo = (end: number): void => {
    const text = source.slice(position, end);
    const broken = text.search(/<\/?TIMEX2\b/i);
    if (broken !== -1) throw faultAt(input, offset + position + broken, "this tag is malformed. Check its >.");
    inline.add(isMarkup ? characterData(text) : text);
  };
  for (const tag of source.matchAll(isMarkup ? ANY_TAG : TIMEX_TAG)) {
    const [whole, closing, name, attributes = ""] = tag;
    addUpTo(tag.index);
    position = tag.index + whole.length;
    if (whole.startsWith("<![")) inline.add(whole.slice("<![CDATA[".length, -"]]>".length));
    if (name?.toUpperCase() !== "TIMEX2") {
      if (closing === "" && attributes.includes("=")) context.unread?.note(input.file, name);
    } else if (closing === "") {
      inline.open(timexAttributes(attributes, input, context), offset + tag.index);
      if (whole.endsWith("/>")) inline.close();
    } else if (inline.opened.length > 0) inline.close();
    else throw faultAt(input, offset + tag.index, "</TIMEX2> closes nothing. Remove it.");
  }
  addUpTo(source.length);
  if (inline.opened.length > 0) throw faultAt(input, inline.opened[0].offset, "<TIMEX2> is never closed. Close it.");
}

const countIn = (source: string): number => source.match(/<TIMEX2\b/gi)?.length ?? 0;

function readDocument(whole: Part, input: Input, context: ReadContext): Document {
  const inline = new InlineText("TIMEX2");
  const texts = elements("TEXT", whole, input);
  const bodies = texts.length > 0 ? texts : elements("BODY", whole, input);
  if (bodies.length === 0) {
    gather(inline, whole, whole.offset > 0 || /^\s*<\?xml/.test(whole.source), input, context);
    return inline.document(input, context);
  }
  for (const [i, body] of bodies.entries()) {
    if (i > 0) inline.add("\n");
    gather(inline, body, true, input, context);
  }
  const stated = CREATION_TIME.exec(whole.source.slice(0, bodies[0].offset - whole.offset));
  const [, , content = ""] = stated ?? [];
  const inBodies = bodies.reduce((count, { source }) => count + countIn(source), 0);
  context.unread?.note(input.file, "TIMEX2 outside TEXT", countIn(whole.source) - inBodies - countIn(content));
  const { val, value = val } = attributesIn(content);
  const place = () => ({ file: input.file, line: lineAt(input.text, whole.offset + (stated?.index ?? 0)) });
  return inline.document(input, context, creationTime(value || content.replace(ANY_TAG, "").trim(), context, place));
}

export function read(input: Input, context: ReadContext): Document[] {
  const file = { source: input.text, offset: 0 };
  const parts = elements("DOC", file, input);
  if (parts.length === 0) return [readDocument(file, input, context)];
  const inParts = parts.reduce((count, { source }) => count + countIn(source), 0);
  context.unread?.note(input.file, "TIMEX2 outside DOC", countIn(input.text) - inParts);
  return parts.map((part, i) => {
    const id = parts.length === 1 ? input.id : NAME.exec(part.source)?.[2].trim() || `${input.id}-${i + 1}`;
    return readDocument(part, { ...input, id }, context);
  });
}
