import { InputError, placing, type Warn } from "../base/errors.js";
import { attempt } from "../base/leftovers.js";
import { isBadItem } from "../base/memory.js";
import type { ReadOptions } from "../corpus/corpus.js";
import { JsonFields } from "../corpus/formats/json-fields.js";
import { readId } from "../corpus/formats/json-keys.js";
import { jsonLine, readJsonLine } from "../corpus/formats/jsonl.js";
import { keptOf } from "../corpus/formats/kept.js";
import { Quotes } from "../corpus/formats/quotes.js";
import { needsCreationTime } from "../normalize/normalizer.js";
import type { Tag } from "../taggers/tagger.js";
import type { Document } from "../text/document.js";
import { languageFor } from "../text/language.js";
import { LONG_DOCUMENT } from "../text/pieces.js";
import { refuseSource } from "../text/unread-formats.js";
import { type Batch, type Fault, type Item, MAX_DOCUMENT } from "./batch.js";
import type { LoadedTagger, TaggerChoice, TaggerCode } from "./tagger.js";

/** All that is needed to answer a batch, as plain data. */
export interface TagSetup extends TaggerCode, Pick<ReadOptions, "offsets" | "columns" | "keepColumns"> {
  readonly options: TaggerChoice;
  /** For documents that have none of their own. */
  readonly context: Pick<Document, "dct" | "domain" | "language">;
  readonly format: string;
  readonly keepGoing?: boolean;
  /** Writes an error object in the place of each bad row. */
  readonly answerAll?: boolean;
}

export interface Answer {
  /** In the jsonl and csv formats, the rows to write. */
  readonly text: string;
  /** In any other format, the tagged documents. In those two, a long one, which ends its batch and has no rows yet. */
  readonly documents: readonly Document[];
  /** Without `keepGoing`, at most one, where the answer ends. */
  readonly faults: readonly string[];
  /** How many of the batch's items are done with. */
  readonly answered: number;
  readonly warnings: readonly string[];
  readonly needsCreationTime: boolean;
  /** What to tell a user whose text seems to be in another language than it was read in. */
  readonly languageHint?: string;
}

const unheard = (): void => {};

function documentOf(
  item: Exclude<Item, Fault>,
  { offsets, columns, keepColumns, options: { dayFirst }, context }: TagSetup,
  onAbsentKey: Warn,
): Document {
  // A row's own spans are about to be replaced, so nothing is said of them.
  const reading = {
    offsets,
    columns,
    keepColumns,
    dayFirst,
    onAbsentKey,
    warn: unheard,
    quotes: new Quotes(unheard, unheard),
  };
  const document =
    "json" in item
      ? readJsonLine(item.json, item.place, item.id, Object.assign(reading, { columnOrder: item.columnOrder }))
      : item.document;
  const { id, text, dct = context.dct, domain = context.domain } = document;
  placing(item.place ?? {}, () => refuseSource(text, `the text of "${id}"`));
  if (item.place !== undefined && /^\s*<(!doctype html|(html|body|div|p)[\s>])/i.test(text)) {
    onAbsentKey(`${item.place.file}: a row's text is HTML, and is tagged with its markup so that offsets fit it.`);
  }
  if (keepColumns?.length && document.kept === undefined) onAbsentKey(`"${id}" has no columns to keep.`);
  const language = languageFor(document.language, context.language);
  if (text.length <= MAX_DOCUMENT) return Object.assign({}, document, { dct, domain, language });
  const cause = `the document "${id}" has ${text.length} characters, and the limit is ${MAX_DOCUMENT}.`;
  throw new InputError(`${cause} Split it, or give --lines to tag each line alone.`, item.place);
}

/** The rows of a CSV file without its header, or with no documents the header alone. */
export async function csvRows(
  documents: readonly Document[],
  setup: TagSetup,
  warnings: string[] = [],
): Promise<string> {
  const { renderDocuments } = await import("../corpus/write.js");
  // The counts would be those of one batch.
  const warn = (message: string): void => void warnings.push(message.replace(/ \(\d+\)/g, ""));
  // Every batch must have the same columns, whatever its documents keep.
  const blank = { id: "", text: "", spans: [], kept: keptOf(setup, () => "") };
  const [[, content]] = await renderDocuments([blank, ...documents], "csv", { offsets: setup.offsets, warn });
  const headerEnd = content.indexOf("\n") + 1;
  return documents.length === 0 ? content.slice(0, headerEnd) : content.slice(content.indexOf("\n", headerEnd) + 1);
}

/** The answer to a bad row: its id if that can be read, its line, and what is wrong. */
function errorLine(item: Item, error: string, { columns }: TagSetup): string {
  const reading = { columns, warn: unheard, quotes: new Quotes(unheard) };
  const id =
    "json" in item
      ? attempt(() => readId(new JsonFields(JSON.parse(item.json), {}), reading))
      : "document" in item
        ? item.document.id
        : undefined;
  return JSON.stringify({ id, line: item.place?.line, error });
}

/** What has become of an item. */
type Outcome = Document | InputError;

const isSound = (outcome: Outcome): outcome is Document => !(outcome instanceof InputError);

/** Does some work on each of a list. Without `keepGoing`, the outcomes end at the first fault. */
function outcomesOf<From>(all: readonly From[], work: (one: From) => Outcome, { keepGoing }: TagSetup): Outcome[] {
  const outcomes: Outcome[] = [];
  for (const one of all) {
    try {
      outcomes.push(work(one));
    } catch (error) {
      if (!isBadItem(error)) throw error;
      outcomes.push(error);
    }
    if (!keepGoing && !isSound(outcomes[outcomes.length - 1])) break;
  }
  return outcomes;
}

/** For a tagger that must wait, one step that hands out its answers in order. */
async function stepsOf(
  { tag, tagAll, steps = [tag] }: LoadedTagger,
  read: readonly Outcome[],
): Promise<readonly Tag[]> {
  if (tagAll === undefined) return steps;
  const tagged = (await tagAll(read.filter(isSound))).values();
  return [() => tagged.next().value as Document];
}

/** A tagger from outside may drop the columns that a document keeps. */
function afterStep(step: Tag, outcome: Outcome): Outcome {
  if (!isSound(outcome)) return outcome;
  const tagged = step(outcome);
  return tagged.kept === outcome.kept ? tagged : Object.assign({}, tagged, { kept: outcome.kept });
}

function jsonRows(outcomes: readonly Outcome[], items: readonly Item[], setup: TagSetup): string {
  const lines: string[] = [];
  outcomes.forEach((outcome, at) => {
    if (!isSound(outcome)) {
      if (setup.answerAll) lines.push(errorLine(items[at], outcome.message, setup));
    } else if (outcome.text.length <= LONG_DOCUMENT) lines.push(jsonLine(outcome, setup));
  });
  return [...lines, ""].join("\n");
}

export async function answer({ items }: Batch, tagger: LoadedTagger, setup: TagSetup): Promise<Answer> {
  const warnings: string[] = [];
  const warn: Warn = (message) => void (warnings.includes(message) || warnings.push(message));
  const read = (item: Item): Outcome => ("fault" in item ? new InputError(item.fault) : documentOf(item, setup, warn));
  let outcomes = outcomesOf(items, read, setup);
  for (const step of await stepsOf(tagger, outcomes)) {
    outcomes = outcomesOf(outcomes, (outcome) => afterStep(step, outcome), setup);
  }
  tagger.takeWarnings?.().forEach(warn);
  const documents = outcomes.filter(isSound);
  const faults = outcomes.filter((outcome) => outcome instanceof InputError).map(({ message }) => message);
  const answered = setup.keepGoing ? items.length : documents.length;
  const languageHint = tagger.checkLanguages?.(documents, warn);
  const notes = { faults, answered, warnings, languageHint, needsCreationTime: documents.some(needsCreationTime) };
  const long = documents.filter(({ text }) => text.length > LONG_DOCUMENT);
  const written = (text: string): Answer => ({ ...notes, text, documents: long });
  if (setup.format === "jsonl") return written(jsonRows(outcomes, items, setup));
  const short = documents.slice(0, documents.length - long.length);
  if (setup.format === "csv" && short.length > 0) return written(await csvRows(short, setup, warnings));
  return { ...notes, text: "", documents };
}
