import { InputError, type Warn } from "../base/errors.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { jsonLine, readJsonLine } from "../corpus/formats/jsonl.js";
import { Quotes } from "../corpus/formats/quotes.js";
import { needsCreationTime } from "../normalize/normalizer.js";
import type { Document } from "../text/document.js";
import { type Batch, type Fault, type Item, MAX_DOCUMENT } from "./batch.js";
import type { LoadedTagger, TaggerChoice } from "./tagger.js";

/** All that is needed to answer a batch, as plain data. */
export interface TagSetup extends Pick<ReadOptions, "offsets" | "columns"> {
  readonly options: TaggerChoice;
  /** For documents that have none of their own. */
  readonly context: Pick<Document, "dct" | "domain">;
  readonly format: string;
  readonly keepGoing?: boolean;
}

export interface Answer {
  /** In the jsonl and csv formats, the rows to write. */
  readonly text: string;
  /** In any other format, the tagged documents. */
  readonly documents: readonly Document[];
  /** Without `keepGoing`, at most one, where the answer ends. */
  readonly faults: readonly string[];
  readonly warnings: readonly string[];
  readonly needsCreationTime: boolean;
}

const unheard = (): void => {};

function documentOf(
  item: Exclude<Item, Fault>,
  { offsets, columns, options: { dayFirst }, context }: TagSetup,
  onAbsentKey: Warn,
): Document {
  // A row's own spans are about to be replaced, so nothing is said of them.
  const reading = { offsets, columns, dayFirst, onAbsentKey, warn: unheard, quotes: new Quotes(unheard, unheard) };
  const document = "json" in item ? readJsonLine(item.json, item.place, item.id, reading) : item.document;
  const { id, text, dct = context.dct, domain = context.domain } = document;
  if (text.length <= MAX_DOCUMENT) return { ...document, dct, domain };
  const cause = `the document "${id}" has ${text.length} characters, and the limit is ${MAX_DOCUMENT}.`;
  throw new InputError(`${cause} Split it, or give --lines to tag each line alone.`, item.place);
}

/** The rows of a CSV file without its header, or with no documents the header alone. */
export async function csvRows(
  documents: readonly Document[],
  { offsets }: TagSetup,
  warnings: string[] = [],
): Promise<string> {
  const { renderDocuments } = await import("../corpus/write.js");
  // The counts would be those of one batch.
  const warn = (message: string): void => void warnings.push(message.replace(/ \(\d+\)/g, ""));
  const [[, content]] = await renderDocuments(documents, "csv", { offsets, warn });
  return documents.length === 0 ? content : content.slice(content.indexOf("\n") + 1);
}

export async function answer({ items }: Batch, { tag }: LoadedTagger, setup: TagSetup): Promise<Answer> {
  const documents: Document[] = [];
  const [faults, warnings]: string[][] = [[], []];
  const onAbsentKey: Warn = (message) => void (warnings.includes(message) || warnings.push(message));
  for (const item of items) {
    try {
      if ("fault" in item) faults.push(item.fault);
      else documents.push(tag(documentOf(item, setup, onAbsentKey)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
    }
    if (faults.length > 0 && !setup.keepGoing) break;
  }
  const notes = { faults, warnings, needsCreationTime: documents.some(needsCreationTime) };
  const written = (text: string): Answer => ({ ...notes, text, documents: [] });
  if (setup.format === "jsonl") return written(documents.map((one) => `${jsonLine(one, setup)}\n`).join(""));
  if (setup.format === "csv" && documents.length > 0) return written(await csvRows(documents, setup, warnings));
  return { ...notes, text: "", documents };
}
