import { basename } from "node:path";
import { InputError } from "../../base/errors.js";
import { readText } from "../../text/decode.js";
import { byPosition, type Document } from "../../text/document.js";
import { isTimex, thymeClass } from "./classes.js";
import { isoDate } from "./dates.js";
import {
  ATTRIBUTES,
  attributesOf,
  defined,
  faultAt,
  type Input,
  lineAt,
  partsOf,
  type ReadContext,
  spanOver,
  type WriteContext,
} from "./format.js";
import type { Claim } from "./quotes.js";
import { headerDate, markedSections } from "./thyme.js";
import { escapeText, legalXml, scanXml, XML_DECLARATION } from "./xml.js";

const TIMES = new Set(["TIMEX3", "DOCTIME", "SECTIONTIME"]);
const OUR_SUFFIX = ".timex.completed.xml";

interface Entity extends Claim {
  readonly type: string;
  /** By their names in lower case. */
  readonly properties: Record<string, string>;
}

function entityOf(
  input: Input,
  offset: number,
  fields: Record<string, string>,
  properties: Record<string, string>,
): Entity {
  const span = (fields.span ?? "").replace(/\s/g, "");
  if (!/^\d+,\d+(;\d+,\d+)*$/.test(span)) {
    throw faultAt(input, offset, `an entity's span must be start,end with pieces joined by ";", but it is "${span}".`);
  }
  const parts = span.split(";").map((piece) => piece.split(",").map(Number) as [number, number]);
  const place = () => ({ file: input.file, line: lineAt(input.text, offset) });
  return { parts, type: fields.type?.trim() ?? "", properties, place };
}

function readEntities(input: Input): Entity[] {
  const entities: Entity[] = [];
  const path: string[] = [];
  let [fields, properties]: Record<string, string>[] = [{}, {}];
  let [start, content] = [0, ""];
  scanXml(input, {
    open(name, _attributes, offset) {
      if (path.push(name) === 1 && name !== "data")
        throw faultAt(input, offset, "this is not Anafora XML: its root is not <data>.");
      if (name === "entity") [fields, properties, start] = [{}, {}, offset];
      content = "";
    },
    close(name) {
      path.pop();
      if (name === "entity") entities.push(entityOf(input, start, fields, properties));
      else if (path.at(-1) === "entity") fields[name] = content;
      else if (path.at(-1) === "properties" && path.at(-2) === "entity") properties[name.toLowerCase()] = content;
      return false;
    },
    text(piece) {
      content += piece;
    },
  });
  return entities;
}

/** Anafora quotes no text. Whether its offsets count carriage returns shows in which reading cuts fewer words. */
function asAnnotated(text: string, entities: readonly Entity[], file: string, context: ReadContext): string {
  const folded = text.replaceAll("\r\n", "\n");

  const parts = entities.flatMap((entity) => entity.parts);
  const faults = (candidate: string) => {
    const inWord = (offset: number) => offset > 0 && /^[\p{L}\p{N}]{2}$/u.test(candidate.slice(offset - 1, offset + 1));
    const isOff = (start: number, end: number) =>
      inWord(start) || inWord(end) || /\s/.test(candidate[start] + candidate[end - 1]);
    return parts.filter(([start, end]) => end > candidate.length || isOff(start, end)).length;
  };
  const asSaved = faults(text);
  if (faults(folded) >= asSaved || faults(folded) > parts.length / 5) {
    if (asSaved > 2 && asSaved > parts.length / 3) {
      context.warn(
        `${file}: ${asSaved} of ${parts.length} spans cut through words. The text may have changed since it was annotated.`,
      );
    }
    return text;
  }
  context.warn(
    `${file}: the offsets fit this text only without its carriage returns, so it was read with LF line ends.`,
  );
  return folded;
}

/** Reads Anafora XML: THYME's TIMEX3 entities, or for the entities task and for other schemas, the rest. */
export function read(input: Input, context: ReadContext): Document[] {
  const { file, textFile, id } = input;
  if (textFile === undefined) {
    throw new InputError(
      `cannot find the text of these annotations, a file named ${id}. Put it beside them, or give --text-dir.`,
      { file },
    );
  }
  if (input.text.trim() === "") throw new InputError("this file is empty. Copy it again, or remove it.", { file });
  const entities = readEntities(input);
  const saved = readText(textFile, context.encoding, context.warn);
  const isOurs = file.endsWith(OUR_SUFFIX) && !input.text.includes("\r");
  const text = isOurs ? saved : asAnnotated(saved, entities, textFile, context);
  const onlyTimes = context.task === "timex" || (context.task === undefined && /\.Temporal/i.test(basename(file)));
  if (onlyTimes && context.task === undefined && entities.some(({ type }) => !TIMES.has(type))) {
    context.warn(`${file}: entities other than TIMEX3 are read only with --task entities.`);
  }
  const chosen = entities.filter(({ type }) =>
    type === "TIMEX3" ? context.task !== "entities" : !onlyTimes && !TIMES.has(type),
  );
  const spans = context.quotes.resolve(text, chosen).map((parts, i) => {
    const { type, properties } = chosen[i];
    return spanOver(
      parts,
      attributesOf({ ...properties, type: type === "TIMEX3" ? (properties.class ?? properties.type) : type }),
    );
  });
  const marked = entities.find(({ type }) => type === "DOCTIME");
  const dct = (marked && isoDate(text.slice(...marked.parts[0]), context.dayFirst ?? false)) ?? headerDate(text);
  return [defined({ id, text, dct, spans: spans.sort(byPosition), sections: markedSections(text) })];
}

export function each(document: Document, name: string, { losses, task }: WriteContext): [string, string][] {
  losses.cannotHold(document, "domain", "group", "tokens", "trees");
  if (headerDate(document.text) !== document.dct) losses.cannotHold(document, "dct");
  if (markedSections(document.text) === undefined) losses.cannotHold(document, "sections");
  const element = (tag: string, content: string) => `<${tag}>${escapeText(legalXml(content, losses))}</${tag}>`;
  const entities = document.spans.flatMap((span, index) => {
    const timex = isTimex(span, task);
    const properties = ATTRIBUTES.filter((key) => key !== "type" && span[key] !== undefined).map((key) =>
      element(key[0].toUpperCase() + key.slice(1), span[key] ?? ""),
    );
    if (timex) properties.unshift(element("Class", thymeClass(span, losses)));
    const fields = [
      element("id", `${index + 1}@e@${name}@timex`),
      element("span", partsOf(span).join(";")),
      element("type", timex ? "TIMEX3" : (span.type ?? "")),
      element("parentsType", timex ? "TemporalEntities" : "Entities"),
      `<properties>${properties.join("")}</properties>`,
    ];
    return ["    <entity>", ...fields.map((field) => `      ${field}`), "    </entity>"];
  });
  const schema =
    task !== "entities" && document.spans.every((span) => isTimex(span, task)) ? "Temporal-Entity" : "Entities";
  const lines = [
    XML_DECLARATION,
    "<data>",
    "  <info><progress>completed</progress></info>",
    "  <annotations>",
    ...entities,
    "  </annotations>",
    "</data>",
  ];
  return [
    [`${name}/${name}`, document.text],
    [`${name}/${name}.${schema}${OUR_SUFFIX}`, `${lines.join("\n")}\n`],
  ];
}
