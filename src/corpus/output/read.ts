// Reads a system's output, which under `align` and `missing` may lack what a corpus must have.
import { at, InputError, type Place } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { defined, type Input, type ReadContext, type Reader } from "../formats/format.js";
import { JsonFields } from "../formats/json-fields.js";
import { readDocument, recordsOf, spanAttributes } from "../formats/jsonl.js";
import { Quotes } from "../formats/quotes.js";
import { chosenRecords } from "../formats/records.js";
import type { InputFormat } from "../formats/registry.js";
import { isObject, type JsonObject } from "../formats/tool-records.js";
import { type AlignOptions, LOOSE_FLAG, MISSING_FLAG, type OutputDocument, type QuotedSpan } from "./output.js";

/** Formats with a file for each document, where a broken file is one failed document. */
const ONE_DOCUMENT: readonly InputFormat[] = ["timeml", "brat", "anafora", "i2b2", "xmi"];

function withAdvice(error: InputError, { align, missing }: AlignOptions, format: InputFormat): InputError {
  const advice = [
    format === "jsonl" && align !== "loose" && `For output without text or sound offsets, give ${LOOSE_FLAG}.`,
    missing !== "empty" && `To count a failed document as empty, give ${MISSING_FLAG}.`,
  ];
  return new InputError([error.message, ...advice.filter(Boolean)].join(" "));
}

function quotedSpan(item: unknown, place: Place): QuotedSpan {
  if (typeof item === "string") return { text: item, attributes: {} };
  const fields = new JsonFields(item, place, "each span that is not a string");
  const [start, end] = ["start", "end"].map((key) =>
    /^\d+$/.test(fields.scalar(key) ?? "") ? fields.integer(key) : undefined,
  );
  const text = fields.string("text");
  if (text === undefined && (start === undefined || end === undefined)) {
    throw fields.fault('each span needs its "text", or a "start" and an "end".');
  }
  return { text, start, end, attributes: spanAttributes(fields) };
}

/** The document as a corpus would have it, unless any of its spans is unsound. */
function soundDocument(value: JsonObject, place: Place, id: string, context: ReadContext): Document | undefined {
  let sound = true;
  const quotes = new Quotes(context.warn, () => {
    sound = false;
  });
  try {
    const document = readDocument(new JsonFields(value, place), id, { ...context, quotes });
    return sound ? document : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** One JSON value of a system's output. `fallbackId` serves if it has no id. */
export function readOutputValue(
  value: unknown,
  place: Place,
  fallbackId: string,
  context: ReadContext,
): OutputDocument {
  const { output = {}, columns, offsets } = context;
  const object: JsonObject = isObject(value) ? value : { spans: Array.isArray(value) ? value : null };
  const fields = new JsonFields(object, place);
  const own = (role: "id" | "text"): string | undefined =>
    fields.scalar(columns?.[role] ?? role) ?? fields.scalar(role);
  const [id, text] = [own("id"), own("text")];
  const bare = defined({
    id: id || fallbackId,
    text: text ?? "",
    spans: [],
    nameless: id ? undefined : true,
    textless: text === undefined ? true : undefined,
  });
  const list = fields.has("spans") || output.align !== "loose" ? object.spans : object.entities;
  if (object.error && !(Array.isArray(list) && list.length > 0)) {
    return { ...bare, failure: `its "error" is ${JSON.stringify(object.error).slice(0, 200)}.` };
  }
  if (list === null || (list === undefined && text === undefined)) {
    return { ...bare, failure: 'it has no list of "spans".' };
  }
  // What only `align` would mend is an error even under `missing`, or such output would score 0 in silence.
  if (output.align !== "loose") return readDocument(fields, fallbackId, context);
  const sound = soundDocument({ ...object, spans: list }, place, fallbackId, context);
  if (sound !== undefined) return { ...bare, ...sound };
  if (list !== undefined && !Array.isArray(list)) return { ...bare, failure: 'its "spans" are not a list.' };
  try {
    return { ...bare, offsets, quoted: (list ?? []).map((item) => quotedSpan(item, place)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (output.missing === "empty") context.warn(`${error.message} The document counts as empty.`);
    return { ...bare, failure: error.message };
  }
}

function readJsonOutput(input: Input, context: ReadContext): OutputDocument[] {
  return chosenRecords(recordsOf(input), context).map(({ value, place, number, offsets, fault }) => {
    if (fault !== undefined && context.output?.missing !== "empty") throw fault;
    if (fault !== undefined) context.warn(at(place, "this is not valid JSON, so its document counts as empty."));
    return readOutputValue(value, place, `${input.id}-${number}`, { ...context, offsets });
  });
}

/** Reads one file of a system's output with its format's reader. Faults name the options that would let them pass. */
export async function readOutput(
  format: InputFormat,
  read: Reader,
  input: Input,
  context: ReadContext,
): Promise<Document[]> {
  const { output = {} } = context;
  const lenient = output.align === "loose" || output.missing === "empty";
  try {
    return format === "jsonl" && lenient ? readJsonOutput(input, context) : await read(input, context);
  } catch (error) {
    if (!(error instanceof InputError) || (format !== "jsonl" && !ONE_DOCUMENT.includes(format))) throw error;
    if (format === "jsonl" || output.missing !== "empty") throw withAdvice(error, output, format);
    context.warn(`${error.message} The document counts as empty.`);
    const failed: OutputDocument = { id: input.id, text: "", spans: [], textless: true, failure: error.message };
    return [failed];
  }
}
