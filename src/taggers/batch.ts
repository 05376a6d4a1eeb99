import { InputError, type Warn } from "../base/errors.js";
import type { Stored } from "../base/stored.js";
import { byPosition, type Document, type Span, type Task } from "../text/document.js";
import { ANNOTATIONS } from "../text/tasks.js";
import type { Options, Tag, Tagger, TaggerContext } from "./tagger.js";

export type TagAll = (documents: readonly Document[]) => Promise<Document[]>;

/** Stands in for the `load` of a tagger that has only `loadBatch`. */
export function batchOnly(name: string): () => Tag {
  return () => () => {
    throw new InputError(`${name} tags asynchronously. Use "await model.tagAll(documents)", or "timex tag".`);
  };
}

/** The annotations that a tagger gave back for a document, once they are known to fit it, in order. */
export function checkedSpans(tagged: Document, document: Document, tagger: string, task: Task): Span[] {
  if (tagged instanceof Promise) {
    throw new InputError(`${tagger} gave a promise for a document. An async tagger needs loadBatch in place of load.`);
  }
  const spans = tagged && ANNOTATIONS[task].read(tagged);
  const fits = (span: Span | undefined): boolean => {
    const { start = -1, end = -1 } = span ?? {};
    return (
      Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= document.text.length
    );
  };
  if (!Array.isArray(spans) || !spans.every(fits)) {
    throw new InputError(`${tagger} must give back document "${document.id}" with "spans" that lie within its text.`);
  }
  return [...spans].sort(byPosition);
}

function withoutUnplaced(spans: Span[], { id }: Document, warn: Warn): Span[] {
  const placed = spans.filter(({ unplaced }) => unplaced === undefined);
  if (placed.length < spans.length)
    warn(`the system gave spans that are not in the text of "${id}". They are left out.`);
  return placed;
}

/** Loads any tagger as a function of many documents, whether it takes them in batches or one at a time. */
export async function loadAll(
  tagger: Tagger,
  state: Stored,
  options: Options,
  context: TaggerContext,
): Promise<TagAll> {
  const { name, batchSize = Number.POSITIVE_INFINITY } = tagger;
  const tagBatch = await tagger.loadBatch?.(state, options, context);
  if (tagger.loadBatch === undefined) {
    const tag = tagger.load(state, options, context);
    if (typeof tag === "function") return async (documents) => documents.map((document) => tag(document));
    throw new InputError(`the load of ${name} must give a function. An async tagger needs loadBatch in place of load.`);
  }
  if (typeof tagBatch !== "function") throw new InputError(`the loadBatch of ${name} must give a function.`);
  return async (documents) => {
    const all: Document[] = [];
    for (let from = 0; from < documents.length; from += batchSize) {
      const batch = documents.slice(from, from + batchSize);
      const tagged = await tagBatch([...batch]);
      if (!Array.isArray(tagged) || tagged.length !== batch.length) {
        const given = Array.isArray(tagged) ? tagged.length : "no list";
        throw new InputError(`${name} was handed ${batch.length} documents, and gave back ${given}.`);
      }
      for (const [index, document] of batch.entries()) {
        const given = checkedSpans(tagged[index], document, name, context.task);
        const spans = context.onUnplaced ? withoutUnplaced(given, document, context.onUnplaced) : given;
        if ((tagged[index].text ?? document.text) !== document.text) {
          throw new InputError(`${name} must give back its documents in order, but "${document.id}" has another text.`);
        }
        const { alignment } = tagged[index];
        all.push({ ...ANNOTATIONS[context.task].written(document, spans), ...(alignment && { alignment }) });
      }
    }
    return all;
  };
}
