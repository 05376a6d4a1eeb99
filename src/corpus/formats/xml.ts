// A small, forgiving XML scanner. Corpora hold bare `&` and `<`, which strict parsers refuse, and `sax` takes several
// times as long over TimeBank as all the rest of reading it. It knows no entities but XML's own five.
import { checkMemory } from "../../base/memory.js";
import { faultAt, type Input, MAX_DEPTH } from "./format.js";
import type { Losses } from "./losses.js";

export interface XmlHandler {
  /** `attributes` is unparsed: see `parseAttributes`. */
  open(name: string, attributes: string, offset: number): void;
  /** Returns true to stop the scan. */
  close?(name: string): boolean | undefined;
  text?(text: string): void;
}

const TAG = /<(\/?)([A-Za-z_][\w:.-]*)((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const BROKEN_TAG = /<\/?[A-Za-z_][\w:.-]*\s+[\w:.-]+\s*=/y;
const NAMED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const ENCLOSURES = [
  ["<![CDATA[", "]]>"],
  ["<!--", "-->"],
  ["<?", "?>"],
  ["<!DOCTYPE", ">"],
] as const;

export function foldLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name, number) => {
    if (name !== undefined) return NAMED[name];
    const code = Number(`0${number}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** What a stretch of a file between two tags stands for. */
export function characterData(source: string): string {
  return decodeEntities(foldLineEnds(source));
}

export function parseAttributes(source: string): Record<string, string | undefined> {
  const attributes: Record<string, string> = {};
  const isPlain = !/[&\t\n\r]/.test(source);
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(source); match !== null; match = ATTRIBUTE.exec(source)) {
    const value = match[2] ?? match[3];
    attributes[match[1]] = isPlain ? value : decodeEntities(value.replace(/\r\n|[\t\n\r]/g, " "));
  }
  return attributes;
}

/** Passes over CDATA, a comment or a declaration. Returns the offset after it, or -1 if none starts here. */
function scanEnclosure(input: Input, start: number, handler: XmlHandler): number {
  const enclosure = ENCLOSURES.find(([opening]) => input.text.startsWith(opening, start));
  if (enclosure === undefined) return -1;
  const [opening, closing] = enclosure;
  const end = input.text.indexOf(closing, start + opening.length);
  if (end === -1) throw faultAt(input, start, `${opening} is never closed. The file may have been cut short.`);
  const content = input.text.slice(start + opening.length, end);
  if (opening === "<!DOCTYPE" && /\[\s*</.test(content)) {
    throw faultAt(input, start, "timex does not expand entities or other declarations in a DOCTYPE. Remove them.");
  }
  if (opening === "<![CDATA[") handler.text?.(foldLineEnds(content));
  return end + closing.length;
}

export function scanXml(input: Input, handler: XmlHandler): void {
  const source = input.text;
  const names: string[] = [];
  const offsets: number[] = [];
  let position = 0;
  for (let start = source.indexOf("<"); start !== -1; start = source.indexOf("<", position)) {
    if (start > position) handler.text?.(characterData(source.slice(position, start)));
    checkMemory(16);
    TAG.lastIndex = start;
    const tag = TAG.exec(source);
    if (tag === null) {
      position = scanEnclosure(input, start, handler);
      if (position !== -1) continue;
      BROKEN_TAG.lastIndex = start;
      if (BROKEN_TAG.test(source)) throw faultAt(input, start, "this tag is malformed. Check its quotes and its >.");
      handler.text?.("<");
      position = start + 1;
      continue;
    }
    position = TAG.lastIndex;
    const name = tag[2];
    if (tag[1] === "") {
      if (names.push(name) > MAX_DEPTH) throw faultAt(input, start, `elements nest more than ${MAX_DEPTH} deep.`);
      offsets.push(start);
      handler.open(name, tag[3], start);
      if (tag[4] === "") continue;
    }
    const [expected, opened = start] = [names.pop(), offsets.pop()];
    if (expected === undefined) throw faultAt(input, start, `</${name}> closes nothing. Remove it.`);
    if (expected !== name) {
      throw faultAt(input, opened, `<${expected}> is not closed before </${name}>. Close it, or write its < as &lt;.`);
    }
    if (handler.close?.(name)) return;
  }
  if (names.length > 0) {
    throw faultAt(input, source.length, `the file ends inside <${names.at(-1)}>. It may have been cut short.`);
  }
}

/** Reads an attribute that must be a whole number. */
export function offsetAttribute(input: Input, offset: number, name: string, value: string | undefined): number {
  if (value !== undefined && /^\s*\d+\s*$/.test(value)) return Number(value);
  throw faultAt(input, offset, `"${name}" must be a whole number, but it is ${value ? `"${value}"` : "missing"}.`);
}

/** Replaces the characters that XML 1.0 forbids with spaces, which keeps every offset. */
export function legalXml(text: string, losses: Losses): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
  return text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu, () => {
    losses.note("control characters written as spaces");
    return " ";
  });
}

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const escapeCharacter = (character: string): string => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, escapeCharacter);
}

/** ` name="value"` for each attribute that is defined, in order. */
export function formatAttributes(attributes: Record<string, string | number | undefined>, losses: Losses): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${legalXml(String(value), losses).replace(/[&<>"\t\n\r]/g, escapeCharacter)}"`)
    .join("");
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
