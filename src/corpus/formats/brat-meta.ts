// brat has no place for what is known of a whole document. timex keeps that in a file beside the .ann, which brat ignores.
import { InputError, messageOf } from "../../base/errors.js";
import { readText } from "../../text/decode.js";
import type { Document } from "../../text/document.js";
import { inspect } from "../walk.js";
import { creationTime } from "./dates.js";
import { defined, type ReadContext } from "./format.js";
import { JsonFields, readDomain } from "./json-fields.js";
import { readLanguage } from "./languages.js";

export const META_EXTENSION = ".timex-meta";

type Meta = Partial<Pick<Document, "id" | "dct" | "domain" | "language" | "group">>;

/** The file for a document that has something which its name and text do not say. */
export function metaFiles(document: Document, name: string): [path: string, content: string][] {
  const { id, dct, domain, language, group } = document;
  const content = JSON.stringify({ id: id === name ? undefined : id, dct, domain, language, group });
  return content === "{}" ? [] : [[name + META_EXTENSION, `${content}\n`]];
}

export const metaPath = (annotations: string): string => annotations.replace(/\.ann$/i, "") + META_EXTENSION;

function parsed(file: string): unknown {
  const source = readText(file);
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new InputError(`this is not valid JSON: ${messageOf(error)}. Mend the file, or remove it.`, { file });
  }
}

export function readMeta(annotations: string, context: ReadContext): Meta {
  const file = metaPath(annotations);
  if (inspect(file) === undefined) return {};
  const fields = new JsonFields(parsed(file), { file });
  return defined({
    id: fields.string("id"),
    dct: creationTime(fields.string("dct"), context, () => ({ file })),
    domain: readDomain(fields.string("domain"), { file }),
    language: readLanguage(fields.value("language"), file, context),
    group: fields.string("group"),
  });
}
