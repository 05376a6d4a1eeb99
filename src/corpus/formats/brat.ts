import { InputError } from "../../base/errors.js";
import { readBytes } from "../../base/files.js";
import { readText } from "../../text/decode.js";
import { byPosition, type Document, textOf } from "../../text/document.js";
import { metaFiles, readMeta } from "./brat-meta.js";
import { withoutEmpty } from "./empty-spans.js";
import {
  ATTRIBUTES,
  attributesOf,
  type Input,
  linesOf,
  type Part,
  partsOf,
  type ReadContext,
  spanOver,
  type WriteContext,
} from "./format.js";
import { codePointOffsets, shifted } from "./offsets.js";
import { allHold, type Claim, withOriginalLineEnds } from "./quotes.js";

interface Mention extends Claim {
  readonly label: string;
  readonly attributes: Record<string, string>;
}

const MENTION = /^(T\S*)\s+([^\t]+?) (\d+ \d+(?: ?; ?\d+ \d+)*)(?:[\t ](.*))?$/s;
const ATTRIBUTE = /^[AM]\S*\s+(\S+) (\S+)(?: (.+))?$/s;
const SYNONYMS: Readonly<Record<string, string>> = { val: "value", class: "type" };

const OTHER_LINES: Readonly<Record<string, string>> = {
  R: "relations",
  "*": "relations",
  E: "events",
  N: "normalisations",
  "#": "notes",
};
const KNOWN_ATTRIBUTES = new Set<string>([...ATTRIBUTES, "wrapped"]);

function readMentions({ text, file }: Input, { unread }: ReadContext): Mention[] {
  const mentions = new Map<string, Mention>();
  const attributes: string[][] = [];
  for (const [untrimmed, line] of linesOf(text)) {
    const content = untrimmed.trim();
    const mention = MENTION.exec(content);
    if (mention !== null) {
      const [, id, label, ranges, quote] = mention;
      if (mentions.has(id)) throw new InputError(`${id} is defined twice. Give each span its own id.`, { file, line });
      const parts = ranges.split(";").map((range) => range.trim().split(" ").map(Number) as [number, number]);
      mentions.set(id, { label, parts, quote, attributes: {}, place: () => ({ file, line }) });
    } else if (/^[AM]\S*\s/.test(content)) attributes.push(ATTRIBUTE.exec(content)?.slice(1) ?? []);
    else if (/^[ERN*#]\S*\s/.test(content) && !content.startsWith("# ")) unread?.note(file, OTHER_LINES[content[0]]);
    else if (!/^$|^#/.test(content))
      throw new InputError('this is not a brat line. A span is written "T1<tab>Label 0 5<tab>text".', { file, line });
  }
  for (const [name = "", target, value = ""] of attributes) {
    const mention = mentions.get(target);
    const key = SYNONYMS[name.toLowerCase()] ?? name.toLowerCase();
    if (mention !== undefined && KNOWN_ATTRIBUTES.has(key)) mention.attributes[key] = value;
    else unread?.note(file, `the attribute ${name}`);
  }
  return [...mentions.values()];
}

/** brat must cut a span at each line break. timex marks such a span as Wrapped, and joins its pieces again. */
function joinLines(text: string, parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last && /^[\r\n]+$/.test(text.slice(last[1], part[0]))) joined[joined.length - 1] = [last[0], part[1]];
    else joined.push(part);
  }
  return joined;
}

/** Reads an .ann file and its text. Relations, events and notes are not read. */
export function read(input: Input, context: ReadContext): Document[] {
  const { file, textFile, id } = input;
  if (textFile === undefined)
    throw new InputError(`brat annotations need their text beside them, in ${id}.txt.`, { file });
  const mentions = withoutEmpty(readMentions(input, context), context);
  const saved = readText(textFile, context.encoding, context.warn);
  const text = withOriginalLineEnds(input, saved, mentions, codePointOffsets);
  let offsets = codePointOffsets(text);
  // brat itself counts a byte-order mark as a character; an editor that adds one later does not move the offsets.
  if (!allHold(text, mentions, offsets) && readBytes(textFile).toString("hex", 0, 3) === "efbbbf") {
    if (allHold(text, mentions, shifted(offsets, -1))) offsets = shifted(offsets, -1);
  }
  const spans = context.quotes.resolve(text, mentions, offsets).map((parts, i) => {
    const { label, attributes } = mentions[i];
    const type = label.toUpperCase() === "TIMEX3" && context.task !== "entities" ? attributes.type : label;
    return spanOver("wrapped" in attributes ? joinLines(text, parts) : parts, attributesOf({ ...attributes, type }));
  });
  return [{ id, text, ...readMeta(file, context), spans: spans.sort(byPosition) }];
}

function cutAtLines(text: string, [start, end]: Part): Part[] {
  const breaks = [...text.slice(start, end).matchAll(/(?<=[^\r\n])[\r\n]+(?=[^\r\n])/g)];
  const starts = [start, ...breaks.map((match) => start + match.index + match[0].length)];
  return starts.map((from, i) => [from, i < breaks.length ? start + breaks[i].index : end]);
}

export function each(document: Document, name: string, { losses }: WriteContext): [string, string][] {
  losses.cannotHold(document, "sections", "tokens", "trees");
  const { fromUnits } = codePointOffsets(document.text);
  const oneWord = (text: string) => {
    if (/\s/.test(text)) losses.note("labels and values written with _ for white space");
    return text.replace(/\s/g, "_");
  };
  let attributeCount = 0;
  const lines = document.spans.flatMap((span, index) => {
    const id = `T${index + 1}`;
    const parts = partsOf(span).flatMap((part) => cutAtLines(document.text, part));
    const ranges = parts.map((part) => part.map(fromUnits).join(" ")).join(";");
    const quote = parts.map(([start, end]) => textOf(document, { start, end }).replace(/[\r\n]/g, " ")).join(" ");
    if (span.type === undefined) losses.note("spans with no type labelled TIMEX3");
    const attributes = ATTRIBUTES.filter((key) => key !== "type" && span[key] !== undefined);
    return [
      `${id}\t${oneWord(span.type ?? "TIMEX3")} ${ranges}\t${quote}\n`,
      ...attributes.map((key) => `A${++attributeCount}\t${key} ${id} ${oneWord(span[key] ?? "")}\n`),
      ...(parts.length > partsOf(span).length ? [`A${++attributeCount}\tWrapped ${id}\n`] : []),
    ];
  });
  return [...metaFiles(document, name), [`${name}.txt`, document.text], [`${name}.ann`, lines.join("")]];
}
