// Workbooks and Word files are zip archives of XML parts, which name each other through relationships.
import { posix } from "node:path";
import { buffer } from "node:stream/consumers";
import zlib from "node:zlib";
import { Parser } from "htmlparser2";
import { type Entry, fromBufferPromise } from "yauzl";
import { InputError, messageOf } from "../../../base/errors.js";
import { checkMemory } from "../../../base/memory.js";
import { decodeText, MAX_FILE_BYTES, tooLargeUnpacked } from "../../../text/decode.js";
import { type Input, MAX_DEPTH } from "../format.js";
import { foldLineEnds } from "../xml.js";

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their prefixes, which each program chooses for itself. */
export interface PartHandler {
  open?(name: string, attributes: XmlAttributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export interface Relationship {
  readonly id: string;
  /** The last word of its type, such as `worksheet`. */
  readonly kind: string;
  readonly part: string;
}

export interface Archive {
  has(part: string): boolean;
  scan(part: string, handler: PartHandler): Promise<void>;
  /** What a part refers to, or with "" what the archive itself does. */
  relationships(part: string): Promise<Relationship[]>;
}

const unprefixed = (name: string): string => name.slice(name.indexOf(":") + 1);

export function attribute(attributes: XmlAttributes, name: string): string | undefined {
  return attributes[Object.keys(attributes).find((key) => unprefixed(key) === name) ?? name];
}

function damaged(file: string, cause: string): InputError {
  return new InputError(`this file is damaged or was cut short (${cause}). Save or copy it again.`, { file });
}

function parsePart(xml: string, file: string, handler: PartHandler): void {
  let depth = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        checkMemory(16);
        if (++depth > MAX_DEPTH) throw new InputError(`elements nest more than ${MAX_DEPTH} deep.`, { file });
        handler.open?.(unprefixed(name), attributes);
      },
      onclosetag(name) {
        depth--;
        handler.close?.(unprefixed(name));
      },
      ontext: handler.text,
    },
    { xmlMode: true },
  );
  parser.write(foldLineEnds(xml));
  if (depth > 0) throw damaged(file, "its XML ends too soon");
  parser.end();
}

export async function openArchive({ file, text, bytes = Buffer.from(text) }: Input): Promise<Archive> {
  const orDamaged = (error: unknown): never => {
    throw damaged(file, messageOf(error).replace(/\. .*|\.$/, ""));
  };
  const zip = await fromBufferPromise(bytes).catch(orDamaged);
  const entries = new Map<string, Entry>();
  try {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  } catch (error) {
    orDamaged(error);
  }
  let unpacked = 0;

  async function scan(part: string, handler: PartHandler): Promise<void> {
    const entry = entries.get(part.toLowerCase());
    if (entry === undefined) throw damaged(file, `it lacks ${part}`);
    // yauzl stops as soon as a part outgrows the size that it declares, so that size can be trusted.
    unpacked += entry.uncompressedSize;
    if (unpacked > MAX_FILE_BYTES) throw tooLargeUnpacked(file);
    const content = await zip.openReadStreamPromise(entry).then(buffer).catch(orDamaged);
    if (zlib.crc32(content) !== entry.crc32) throw damaged(file, `${part} fails its checksum`);
    parsePart(decodeText(content, file), file, handler);
  }

  const has = (part: string): boolean => entries.has(part.toLowerCase());

  async function relationships(part: string): Promise<Relationship[]> {
    const folder = posix.dirname(part);
    const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
    const found: Relationship[] = [];
    if (!has(list)) return found;
    await scan(list, {
      open(name, { Id: id = "", Type: type = "", Target: target = "" }) {
        if (name !== "Relationship") return;
        const path = target.startsWith("/") ? target.slice(1) : posix.join(folder, target);
        found.push({ id, kind: posix.basename(type), part: path });
      },
    });
    return found;
  }
  return { has, scan, relationships };
}

/** The part that holds the workbook or the document's body. */
export async function mainPart(archive: Archive): Promise<string | undefined> {
  const named = (await archive.relationships("")).find(({ kind }) => kind === "officeDocument")?.part;
  return named ?? ["xl/workbook.xml", "word/document.xml"].find(archive.has);
}
