import PostalMime, { decodeWords, type Email } from "postal-mime";
import { InputError, messageOf } from "../../base/errors.js";
import { decoderOf } from "../../text/decode.js";
import type { Document } from "../../text/document.js";
import { creationTime } from "./dates.js";
import { defined, type Input, type ReadContext, skipOrThrow } from "./format.js";
import { visibleText } from "./html.js";
import { keptOf } from "./kept.js";
import { foldLineEnds } from "./xml.js";

/** RFC 5322's names for zones. Any other name says nothing sure, and is dropped. */
const ZONES = new Map(
  Object.entries({ UT: 0, UTC: 0, GMT: 0, Z: 0, EDT: 4, EST: 5, CDT: 5, CST: 6, MDT: 6, MST: 7, PDT: 7, PST: 8 }),
);

/** The sender's own clock is kept, since "tomorrow" counts from the sender's day and not from UTC's. */
function sentAt(header: string): string {
  return header
    .slice(0, 200)
    .replace(/\([^()]*\)/g, "")
    .trim()
    .replace(/([+-]\d\d)(\d\d)(?: [A-Z]+)?$/, "$1:$2")
    .replace(/(?<=:\d\d) +(?![ap]m$)([a-z]+)$/i, (_, name: string) => {
      const hours = ZONES.get(name.toUpperCase());
      return hours === undefined ? "" : hours === 0 ? "+00:00" : `-0${hours}:00`;
    });
}

/** Node 20 decodes windows-1252 as Latin-1, which turns curly quotes and dashes into control characters. */
function mended(text = ""): string {
  return text.replace(/[\x80-\x9f]+/g, (run) => decoderOf("windows-1252").write(Buffer.from(run, "latin1")));
}

async function parsed(bytes: Buffer, file: string): Promise<Email> {
  try {
    // An enclosed message has a date of its own, so it must not be read as part of this one.
    return await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  } catch (error) {
    throw new InputError(`cannot read this e-mail: ${messageOf(error)}.`, { file });
  }
}

async function readMessage(bytes: Buffer, id: string, file: string, context: ReadContext): Promise<Document> {
  const { headers, subject, text, html, attachments } = await parsed(bytes, file);
  const body = text?.trim() ? foldLineEnds(mended(text)).trim() : visibleText(mended(html), file);
  const unread = attachments.filter(({ mimeType }) => !/^image\/|signature$/.test(mimeType));
  if (unread.length > 0) {
    const names = unread.slice(0, 5).map(({ filename, mimeType }) => `"${filename ?? mimeType}"`);
    context.warn(`${file}: attachments were not read: ${names.join(", ")}. Save them, and name them as input.`);
  }
  if (body.includes("\uFFFD")) context.warn(`${file}: some characters do not fit the charset that it declares.`);
  const header = (name: string) => headers.find(({ key }) => key === name.toLowerCase())?.value;
  return defined({
    id,
    text: [mended(subject).replace(/\s+/g, " ").trim(), body].filter((part) => part !== "").join("\n\n"),
    dct: creationTime(sentAt(header("date") ?? ""), context, () => ({ file })),
    kept: keptOf(context, (name) => {
      const value = header(name);
      if (value === undefined) context.warn(`${file}: it has no header "${name}" to keep.`);
      return value === undefined ? null : mended(decodeWords(value));
    }),
    spans: [],
  });
}

/** The line before each message of an mbox, such as "From a@example.org Fri May 10 09:00:00 2024". */
const ENVELOPE = /^From \S+ +\w{3},? [^\n]{0,40}\d\d:\d\d[^\n]*\n/m;

/** One message, or each message of an mbox: its subject, a blank line and its body. */
export async function read(input: Input, context: ReadContext): Promise<Document[]> {
  const { file, id, bytes = Buffer.from(input.text) } = input;
  const source = bytes.toString("latin1").trimStart();
  const lines = source.includes("\n") ? source : source.replaceAll("\r", "\n");
  const messages = lines.startsWith("From ")
    ? lines.split(ENVELOPE).map((message) => message.replace(/^>(>*From )/gm, "$1"))
    : [lines];
  const filled = messages.filter((message) => message.trim() !== "");
  const documents: Document[] = [];
  for (const [index, message] of filled.entries()) {
    const [name, place] = filled.length === 1 ? [id, file] : [`${id}-${index + 1}`, `${file}, message ${index + 1}`];
    await readMessage(Buffer.from(message, "latin1"), name, place, context).then(
      (document) => documents.push(document),
      (error: unknown) => skipOrThrow(error, context),
    );
  }
  return documents;
}
