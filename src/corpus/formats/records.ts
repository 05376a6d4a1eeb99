// Decides, over all the JSON records of a file, which are gold and what their offsets count.
import { at, type InputError, type Place } from "../../base/errors.js";
import { attempt } from "../../base/leftovers.js";
import type { ReadContext } from "./format.js";
import { JsonFields } from "./json-fields.js";
import { readText } from "./json-keys.js";
import { fromTask, isTask } from "./label-studio.js";
import { hasWideCharacters, UnitEvidence } from "./offset-unit.js";
import type { Unit } from "./offsets.js";
import {
  fromFlatRecord,
  isObject,
  type JsonObject,
  objectsIn,
  otherAnnotations,
  type Translation,
} from "./tool-records.js";

export interface JsonRecord {
  readonly value: unknown;
  readonly place: Place;
  /** Set in place of a value for a line that is not JSON. */
  readonly fault?: InputError;
  /** Whether a tool wrote it with spans that quote no text, so that only their edges can show a fault. */
  readonly isUnquoted?: boolean;
}

/** A record in timex's own shape. */
export interface ChosenRecord extends JsonRecord {
  /** Its position in the file, from 1. */
  readonly number: number;
  readonly offsets: Unit;
}

interface Entry extends JsonRecord {
  readonly number: number;
  /** Absent if the record is timex's own. */
  readonly tool?: Translation;
}

const OWN_KEYS = new Set([
  "id",
  "text",
  "dct",
  "domain",
  "language",
  "eventDates",
  "group",
  "spans",
  "sections",
  "sentences",
]);

/** Most files are timex's own, and need no closer look. */
function isOwn(record: JsonObject): boolean {
  const first: unknown = Array.isArray(record.spans) ? record.spans[0] : undefined;
  const isPlain = first === undefined || (isObject(first) && "type" in first && !("token_start" in first));
  return isPlain && Object.keys(record).every((key) => OWN_KEYS.has(key));
}

function translated(record: JsonRecord, index: number, context: ReadContext): Entry {
  const { value, place, fault, isUnquoted } = record;
  const entry = { value, place, fault, isUnquoted, number: index + 1 };
  if (!isObject(value) || isOwn(value)) return entry;
  const tool = isTask(value) ? fromTask(value, context) : fromFlatRecord(value, context);
  const read = context.output?.align === "loose" && !("spans" in value) ? ["entities"] : ["spans"];
  for (const kind of tool?.unread ?? otherAnnotations(value, read)) context.unread?.note(place.file ?? "", ...kind);
  if (tool === undefined) return entry;
  const { spans } = tool.record;
  if (!Array.isArray(spans) || context.textOnly)
    return { ...entry, tool, value: { ...tool.record, spans: context.textOnly ? [] : spans } };
  const marking = spans.filter((span) => !isObject(span) || typeof span.start !== "number" || span.start !== span.end);
  context.unread?.note(place.file ?? "", "empty spans, which hold no text", spans.length - marking.length);
  return { ...entry, tool, value: { ...tool.record, spans: marking } };
}

/** A document that nobody accepted would count as one with nothing to find. */
function reviewed(entries: readonly Entry[], { unread }: ReadContext): Entry[] {
  const anyDone = entries.some(({ tool }) => !tool?.pending);
  const latest = new Map<string, Translation["version"]>();
  for (const { tool: { version } = {} } of entries) {
    if (version && version.rank >= (latest.get(version.task)?.rank ?? "")) latest.set(version.task, version);
  }
  const flawOf = ({ rejected, pending, version }: Translation): string | undefined => {
    if (rejected !== undefined) return `documents ${rejected}`;
    if (pending && anyDone) return "tasks that nobody has annotated";
    return version && latest.get(version.task) !== version ? "other annotations of a task that has several" : undefined;
  };
  return entries.filter(({ tool, place }) => {
    const flaw = tool && flawOf(tool);
    if (flaw !== undefined) unread?.note(place.file ?? "", flaw);
    return flaw === undefined;
  });
}

function unitOf(entries: readonly Entry[], usual: Unit, context: ReadContext): Unit {
  const evidence = new UnitEvidence();
  for (const { value, place } of entries) {
    if (!isObject(value) || !Array.isArray(value.spans)) continue;
    if (!Object.values(value).some((field) => typeof field === "string" && hasWideCharacters(field))) continue;
    const text = attempt(() => readText(new JsonFields(value, place), context));
    if (text === undefined) continue;
    const placed = objectsIn(value.spans).filter(({ start, end }) => Number(start) < Number(end));
    const claims = placed.map(({ start, end, text: quote }) => ({
      parts: [[Number(start), Number(end)] as const],
      quote: typeof quote === "string" ? quote : undefined,
      place: () => place,
    }));
    evidence.add(text, claims);
  }
  const say = (message: string): void => context.warn(at({ file: entries[0].place.file }, message));
  return evidence.unit(usual, say, { fixed: usual === "codepoint" });
}

export function chosenRecords(records: readonly JsonRecord[], context: ReadContext): ChosenRecord[] {
  const all = records.map((record, index) => translated(record, index, context));
  const entries = context.textOnly ? all : reviewed(all, context);
  const [own, foreign] = [entries.filter(({ tool }) => !tool), entries.filter(({ tool }) => tool)];
  // A tool's unit is its own, whatever --offsets says of the other files in the run.
  const [ownUnit, toolUnit] = [context.offsets ?? unitOf(own, "utf16", context), unitOf(foreign, "codepoint", context)];
  return entries.map(({ tool, value, place, fault, number, isUnquoted }) => ({
    value,
    place,
    fault,
    number,
    offsets: tool ? toolUnit : ownUnit,
    isUnquoted: isUnquoted ?? objectsIn(tool?.record.spans).some(({ text }) => text === undefined),
  }));
}
