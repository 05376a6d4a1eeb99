import { basename } from "node:path";
import { at, InputError } from "../../base/errors.js";
import { readText } from "../../text/decode.js";
import { byPosition, type Document } from "../../text/document.js";
import { asAnnotated } from "./anafora-offsets.js";
import { isTimex, thymeClass } from "./classes.js";
import { isoDate } from "./dates.js";
import { withoutEmpty } from "./empty-spans.js";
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
import { BY_NAME, FOR_ENTITIES, FOR_TIMES } from "./unread.js";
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

function readEntities(input: Input, { unread }: ReadContext): Entity[] {
  const entities: Entity[] = [];
  const path: string[] = [];
  let [fields, properties]: Record<string, string>[] = [{}, {}];
  let [start, content] = [0, ""];
  scanXml(input, {
    open(name, _attributes, offset) {
      if (path.push(name) === 1 && name !== "data")
        throw faultAt(input, offset, "this is not Anafora XML: its root is not <data>.");
      if (name === "entity" || name === "relation") [fields, properties, start] = [{}, {}, offset];
      content = "";
    },
    close(name) {
      path.pop();
      if (name === "entity") entities.push(entityOf(input, start, fields, properties));
      else if (name === "relation") unread?.note(input.file, `${fields.type?.trim() || "untyped"} relations`);
      else if (path.at(-1) === "entity" || path.at(-1) === "relation") fields[name] = content;
      else if (path.at(-1) === "properties" && path.at(-2) === "entity") properties[name.toLowerCase()] = content;
      return false;
    },
    text(piece) {
      content += piece;
    },
  });
  return entities;
}

const isCreationTime = ({ type, properties }: Entity): boolean =>
  type === "DOCTIME" || (type === "TIMEX3" && properties.functionindocument?.trim() === "CREATION_TIME");

/** THYME's and TimeML's schemas mark events beside the times. In any other schema, all entities are alike. */
function chosenEntities(entities: readonly Entity[], file: string, { task, layers, unread }: ReadContext): Entity[] {
  const onlyTimes = task === "timex" || (task === undefined && /\.(Temporal|(ISO-)?TimeML)/i.test(basename(file)));
  return entities.filter((entity) => {
    const { type } = entity;
    if (isCreationTime(entity)) return false;
    const isRead = type === "TIMEX3" ? task !== "entities" : !onlyTimes && !TIMES.has(type);
    if (layers?.includes(type) ?? isRead) return true;
    const byTask = type === "TIMEX3" ? FOR_TIMES : FOR_ENTITIES;
    unread?.note(file, type, 1, layers !== undefined || type === "SECTIONTIME" ? BY_NAME : byTask);
    return false;
  });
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
  const entities = withoutEmpty(readEntities(input, context), context);
  const saved = readText(textFile, context.encoding, context.warn);
  const isOurs = file.endsWith(OUR_SUFFIX) && !input.text.includes("\r");
  const extents = isOurs ? [] : entities.flatMap((entity) => entity.parts);
  const { text, offsets } = asAnnotated(saved, extents, textFile, context.warn);
  const chosen = chosenEntities(entities, file, context);
  const spans = context.quotes.resolve(text, chosen, offsets).map((parts, i) => {
    const { type, properties } = chosen[i];
    return spanOver(
      parts,
      attributesOf({ ...properties, type: type === "TIMEX3" ? (properties.class ?? properties.type) : type }),
    );
  });
  const marked = entities.find(isCreationTime);
  const written = marked && text.slice(...marked.parts[0].map(offsets.toUnits));
  const stated = [marked?.properties.value, written].map((date) => date && isoDate(date, context.dayFirst ?? false));
  const dct = stated.find(Boolean) ?? headerDate(text);
  if (marked !== undefined && dct === undefined) {
    context.warn(at(marked.place(), `the creation time "${written}" is not a date, so it is ignored.`));
  }
  return [defined({ id, text, dct, spans: spans.sort(byPosition), sections: markedSections(text) })];
}

export function each(document: Document, name: string, { losses, task }: WriteContext): [string, string][] {
  losses.cannotHold(document, "domain", "language", "group", "tokens", "trees");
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
