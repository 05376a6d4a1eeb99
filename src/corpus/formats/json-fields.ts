// Checks JSON documents by hand: loading a schema library would take longer than reading most corpora.
import { InputError, type Place } from "../../base/errors.js";
import { closestName, unknownName } from "../../base/suggest.js";
import {
  byPosition,
  DOMAINS,
  type Domain,
  type Extent,
  type Section,
  type Sentence,
  type Tree,
} from "../../text/document.js";
import { defined, MAX_DEPTH } from "./format.js";
import type { OffsetMap } from "./offsets.js";

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : JSON.stringify(value).slice(0, 40);
}

/** Typed access to one JSON object. A null counts as absent. */
export class JsonFields {
  private readonly object: Record<string, unknown>;

  constructor(
    value: unknown,
    readonly place: Place,
    subject = "each document",
  ) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw this.fault(`${subject} must be a JSON object, but this is ${describe(value)}.`);
    }
    this.object = value as Record<string, unknown>;
  }

  fault(message: string): InputError {
    return new InputError(message, this.place);
  }

  missing(key: string): InputError {
    const near = closestName(
      key,
      Object.keys(this.object).filter((other) => other !== key),
    );
    return this.fault(`"${key}" is missing.${near === undefined ? "" : ` Should "${near}" be "${key}"?`}`);
  }

  private wrong(key: string, kind: string): InputError {
    return this.fault(`"${key}" must be ${kind}, but it is ${describe(this.object[key])}.`);
  }

  /** A number is taken as its digits, since exports write ids and years that way. */
  string(key: string): string | undefined {
    const value = this.object[key] ?? undefined;
    if (value === undefined || typeof value === "string") return value;
    if (typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
    throw this.wrong(key, "text in quotes");
  }

  /** As `string`, for a key that other tools may use for something else: any other value counts as absent. */
  scalar(key: string): string | undefined {
    const kind = typeof this.object[key];
    return kind === "string" || kind === "number" ? this.string(key) : undefined;
  }

  integer(key: string): number {
    const value = this.object[key] ?? undefined;
    if (value === undefined) throw this.missing(key);
    if (Number.isInteger(value) || (typeof value === "string" && /^\d+$/.test(value))) return Number(value);
    throw this.wrong(key, "a whole number");
  }

  /** Other tools write such keys in ways of their own, so what is not a number counts as absent. */
  number(key: string): number | undefined {
    const value = this.object[key];
    return typeof value === "number" ? value : undefined;
  }

  /** Whether the key is written, even as a null. */
  has(key: string): boolean {
    return Object.hasOwn(this.object, key);
  }

  keys(): string[] {
    return Object.keys(this.object);
  }

  value(key: string): unknown {
    return this.has(key) ? this.object[key] : undefined;
  }

  hasList(key: string): boolean {
    return Array.isArray(this.object[key]);
  }

  list(key: string): unknown[] | undefined {
    const value = this.object[key] ?? undefined;
    if (value === undefined || Array.isArray(value)) return value;
    throw this.wrong(key, "a list");
  }

  objects(key: string): JsonFields[] | undefined {
    return this.list(key)?.map((item) => new JsonFields(item, this.place, `each item of "${key}"`));
  }

  child(key: string): JsonFields | undefined {
    const value = this.object[key] ?? undefined;
    return value === undefined ? undefined : new JsonFields(value, this.place, `"${key}"`);
  }
}

export function readDomain(written: string | undefined, place: Place): Domain | undefined {
  if (!written?.trim()) return undefined;
  const domain = DOMAINS.find((known) => known === written.trim().toLowerCase());
  if (domain === undefined) throw new InputError(unknownName("domain", written, DOMAINS), place);
  return domain;
}

function readExtent(fields: JsonFields, kind: string, text: string, { toUnits }: OffsetMap): Extent {
  const [start, end] = [fields.integer("start"), fields.integer("end")];
  if (start < 0 || start > end || toUnits(end) > text.length) {
    throw fields.fault(`the ${kind} at ${start}-${end} does not lie within the text.`);
  }
  return { start: toUnits(start), end: toUnits(end) };
}

export function readSections(document: JsonFields, text: string, offsets: OffsetMap): Section[] | undefined {
  const sections = document.objects("sections")?.map((section) => {
    const name = section.string("name");
    if (name === undefined) throw section.missing("name");
    return { ...readExtent(section, "section", text, offsets), name };
  });
  return sections?.sort(byPosition);
}

function readTree(node: JsonFields, tokens: number, depth = 1): Tree {
  if (depth > MAX_DEPTH) throw node.fault(`a tree nests more than ${MAX_DEPTH} deep.`);
  const [from, to] = [node.integer("from"), node.integer("to")];
  if (from < 0 || from >= to || to > tokens)
    throw node.fault(`a constituent (${from}-${to}) lies outside its sentence.`);
  const children = node.objects("children")?.map((child) => readTree(child, tokens, depth + 1)) ?? [];
  return { label: node.string("label") ?? "", from, to, children };
}

export function readSentences(document: JsonFields, text: string, offsets: OffsetMap): Sentence[] | undefined {
  let position = 0;
  return document.objects("sentences")?.map((sentence) => {
    const tokens = sentence.objects("tokens")?.map((token) => {
      const extent = readExtent(token, "token", text, offsets);
      if (extent.start < position || extent.start === extent.end) {
        throw token.fault(`the token at ${token.integer("start")} is empty, or overlaps the one before it.`);
      }
      position = extent.end;
      const pos = token.string("pos");
      return pos ? { ...extent, pos } : extent;
    });
    if (!tokens?.length) throw sentence.fault('each sentence needs a list of "tokens" that is not empty.');
    const tree = sentence.child("tree");
    return defined({ tokens, tree: tree && readTree(tree, tokens.length) });
  });
}
