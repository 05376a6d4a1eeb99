// Which key of a JSON document holds what. Keys are recognised as the headers of a table are.
import { at, InputError } from "../../base/errors.js";
import { attempt } from "../../base/leftovers.js";
import { CLINICAL_EVENTS, type ClinicalEvent, DOMAINS, type Document, type EventDates } from "../../text/document.js";
import { matching } from "./csv-header.js";
import { isBlankDate, orderOf, readDate, withOrder } from "./dates.js";
import { readEventDates } from "./event-dates.js";
import type { ReadContext } from "./format.js";
import { JsonFields, readDomain } from "./json-fields.js";
import { keptOf } from "./kept.js";
import { NO_COLUMN, readLanguage } from "./languages.js";

type Role = "text" | "id" | "dct" | "domain" | "group";

/** The documents of a file nearly always have the same keys, so the last answers are remembered. */
let latest = { keys: "", found: new Map<string, string[]>() };

function keysLike(role: Role, fields: JsonFields, named?: string): string[] {
  const cells = fields.keys();
  const keys = cells.join("\0");
  if (latest.keys !== keys) latest = { keys, found: new Map() };
  const question = `${role} ${named ?? ""}`;
  const found = latest.found.get(question) ?? matching({ cells, line: 0 }, role, named).map((i) => cells[i]);
  latest.found.set(question, found);
  return found;
}

function note(fields: JsonFields, { warn, onAbsentKey = warn }: ReadContext, message: string): void {
  onAbsentKey(at({ file: fields.place.file }, message));
}

interface Key {
  readonly name: string;
  /** Only its name suggests the role, so a value that does not fit is no error. */
  readonly isGuess?: boolean;
}

/** The usual key stands in for a named one, as a run may also read timex's own output. */
function keyFor(role: Role, fields: JsonFields, context: ReadContext): Key {
  const named = context.columns?.[role];
  if (named !== undefined && named !== role) {
    const name = fields.has(named) ? named : keysLike(role, fields, named).at(0);
    if (name !== undefined) return { name };
    if (role === "text" && !fields.has(role)) throw fields.missing(named);
    const outcome = fields.has(role) ? `"${role}" is read in its place` : `it has no ${role} of its own`;
    note(fields, context, `a document lacks the key "${named}" that was named for the ${role}, so ${outcome}.`);
  }
  if (named !== undefined || fields.has(role)) return { name: role };
  const found = keysLike(role, fields);
  if (found.length < 2) return { name: found[0] ?? role, isGuess: true };
  const doubt = `the ${role} may be in ${found.map((key) => `"${key}"`).join(" or ")}. Choose with --${role}-column.`;
  if (role === "text") throw fields.fault(doubt);
  note(fields, context, doubt);
  return { name: role };
}

export function readText(fields: JsonFields, context: ReadContext): string {
  const { name } = keyFor("text", fields, context);
  const text = fields.string(name);
  if (text !== undefined) return text;
  throw fields.has(name) ? fields.fault(`"${name}" is missing: it is null.`) : fields.missing(name);
}

function written(fields: JsonFields, { name, isGuess }: Key): string | undefined {
  if (!isGuess) return fields.string(name) || undefined;
  const value = fields.value(name);
  return typeof value === "string" || Number.isSafeInteger(value) ? String(value) || undefined : undefined;
}

export function readId(fields: JsonFields, context: ReadContext): string | undefined {
  return written(fields, keyFor("id", fields, context));
}

/** Whether a document's creation time can only have the day first (true) or the month first (false). */
function orderIn(fields: JsonFields, context: ReadContext): boolean | undefined {
  return orderOf(written(fields, { ...keyFor("dct", fields, context), isGuess: true }) ?? "");
}

/** The same for any value. A bad document shows nothing, and is reported when it is read. */
export function orderInValue(value: unknown, context: ReadContext): boolean | undefined {
  const mayShowIt = (field: unknown): boolean => typeof field === "string" && /^\s*(\w+,? )?\d\d?\D\d\d?\D/.test(field);
  if (!Object.values(value ?? {}).some(mayShowIt)) return undefined;
  return attempt(() => orderIn(new JsonFields(value, {}), { ...context, onAbsentKey() {} }));
}

/** The same for a line of JSON, which is parsed only if it may hold such a date. */
export function orderInLine(line: string, context: ReadContext): boolean | undefined {
  if (!/: *"(\w+,? )?\d\d?\\?[./-]\d\d?\\?[./-]\d\d/.test(line)) return undefined;
  return attempt(() => orderInValue(JSON.parse(line), context));
}

function readCreation(fields: JsonFields, context: ReadContext): string | undefined {
  const key = keyFor("dct", fields, context);
  const date = written(fields, key);
  if (date === undefined || (key.isGuess && isBlankDate(date))) return undefined;
  if (context.columnOrder !== undefined && orderOf(date) === !context.columnOrder) {
    note(fields, context, `"${date}" has the ${context.columnOrder ? "month" : "day"} first, unlike an earlier date.`);
  }
  try {
    const dct = readDate(date, context.dayFirst ?? context.columnOrder, () => (key.isGuess ? {} : fields.place));
    if (dct !== undefined) return dct;
    const cause = `"${key.name}" must be a date such as 2024-05-10, but it is "${date.slice(0, 60)}".`;
    throw new InputError(cause, key.isGuess ? {} : fields.place);
  } catch (error) {
    if (!key.isGuess || !(error instanceof InputError)) throw error;
    note(fields, context, `"${key.name}" was not taken as the creation time: ${error.message}`);
    return undefined;
  }
}

/** From the keys that were named, or else from timex's own `eventDates`. */
function readEvents(fields: JsonFields, context: ReadContext, dct: string | undefined): EventDates | undefined {
  const { columns } = context;
  const own = fields.value("eventDates") as Readonly<Record<string, unknown>> | null | undefined;
  if (!own && !CLINICAL_EVENTS.some((event) => columns?.[event] !== undefined)) return undefined;
  const cell = (event: ClinicalEvent): string | undefined => {
    const named = columns?.[event];
    if (named === undefined) return typeof own?.[event] === "string" ? own[event] : undefined;
    const name = fields.has(named) ? named : keysLike("id", fields, named).at(0);
    if (name === undefined)
      note(fields, context, `a document lacks the key "${named}" that was named for the ${event}.`);
    return fields.scalar(name ?? named);
  };
  return readEventDates(cell, context.dayFirst ?? orderIn(fields, context) ?? context.columnOrder, fields.place, dct);
}

function languageValue(fields: JsonFields, context: ReadContext): unknown {
  const named = context.columns?.language;
  if (named === undefined || named === NO_COLUMN) return fields.value("language");
  const name = fields.has(named) ? named : keysLike("id", fields, named).at(0);
  if (name === undefined) note(fields, context, `a document lacks the key "${named}" that was named for the language.`);
  return fields.value(name ?? "language");
}

function keptValue(column: string, fields: JsonFields, context: ReadContext): unknown {
  const name = fields.has(column) ? column : keysLike("id", fields, column).at(0);
  if (name === undefined) note(fields, context, `a document lacks the key "${column}" that was to be kept.`);
  const value = fields.value(name ?? column) ?? null;
  // JSON.parse has already rounded such a number, and a record number must not be changed in silence.
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw fields.fault(`"${name}" is too long a number to be kept exactly. Write it in quotes.`);
  }
  return value;
}

/** All that describes a document, besides its id, text and annotations. */
export function readDescription(
  fields: JsonFields,
  text: string,
  context: ReadContext,
): Pick<Document, "dct" | "dayFirst" | "domain" | "eventDates" | "language" | "group" | "kept"> {
  const domainKey = keyFor("domain", fields, context);
  const domain = written(fields, domainKey);
  const fits = !domainKey.isGuess || DOMAINS.some((known) => known === domain?.toLowerCase());
  const stated = fields.value("dayFirst");
  const dct = readCreation(fields, context);
  return {
    dct,
    ...(typeof stated === "boolean"
      ? { dayFirst: stated }
      : withOrder(text, () => orderIn(fields, context) ?? context.columnOrder, context)),
    domain: fits ? readDomain(domain, fields.place) : undefined,
    eventDates: readEvents(fields, context, dct),
    language: readLanguage(languageValue(fields, context), fields.place.file, context),
    group: fields.scalar(keyFor("group", fields, context).name)?.trim() || undefined,
    kept: keptOf(context, (column) => keptValue(column, fields, context)),
  };
}
