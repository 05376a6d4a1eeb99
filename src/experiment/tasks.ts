import { InputError } from "../base/errors.js";
import { getOrAdd } from "../base/memo.js";
import { sentenceDocuments, sentencesWithSpans } from "../corpus/by-sentence.js";
import type { Split } from "../corpus/corpus.js";
import { groupedBy } from "../corpus/group-by.js";
import { goldSentences, harmonizedDocument } from "../syntax/pos/documents.js";
import { requireSameTagSet } from "../syntax/pos/tag-set.js";
import type { Task } from "../text/document.js";
import { ANNOTATIONS, seenIn } from "../text/tasks.js";
import type { DataSet, Source } from "./datasets.js";
import type { Spec } from "./spec/schema.js";

export type Preparation = Pick<Spec, "harmonize" | "foldBy">;

/** What the runner does differently for a task. Its annotations are in text/tasks.ts and its scorer in score/tasks.ts. */
interface TaskRunner {
  /** The tagger of a spec that names none. */
  readonly tagger: string;
  /** The spec's keys that not every task has. */
  readonly keys: readonly (keyof Spec)[];
  /** A corpus as it is trained on and scored. Throws an InputError if it cannot serve. */
  prepared(set: DataSet, preparation: Preparation): DataSet;
}

function taggedWords(set: DataSet, { harmonize = true, foldBy }: Preparation): DataSet {
  if (set.documents.length > 0 && set.documents.every((document) => ANNOTATIONS.pos.read(document).length === 0)) {
    const fix = "Give a tagged corpus (CoNLL, CoNLL-U, word_TAG or Penn trees), or another --task.";
    throw new InputError(`${set.name} has no POS tags, which the pos task needs. ${fix}`);
  }
  const documents = harmonize ? set.documents.map(harmonizedDocument) : set.documents;
  return { ...set, documents: foldBy === "sentence" ? documents.flatMap(sentenceDocuments) : documents };
}

function spans(set: DataSet, { foldBy }: Preparation): DataSet {
  return foldBy === "sentence" ? { ...set, documents: set.documents.flatMap(sentencesWithSpans) } : set;
}

const SPANS: TaskRunner = { tagger: "crf", keys: ["analyses"], prepared: spans };

export const RUNNERS: Readonly<Record<Task, TaskRunner>> = {
  timex: { ...SPANS, keys: [...SPANS.keys, "goldSpans", "dayFirst", "prefer", "holidays", "rules"] },
  entities: SPANS,
  pos: { tagger: "perceptron", keys: ["harmonize"], prepared: taggedWords },
};

/** The source with groups from its documents' ids. */
export function groupedSource(source: Source, pattern: string | undefined, optional = false): Source {
  return { ...source, read: async (split) => groupedBy(await source.read(split), pattern, { optional }) };
}

/** The source with each split prepared for the task, once. */
export function preparedSource(source: Source, task: Task, preparation: Preparation = {}): Source {
  const parts = new Map<Split | undefined, Promise<DataSet>>();
  const prepare = async (split?: Split) => RUNNERS[task].prepared(await source.read(split), preparation);
  return { ...source, read: (split) => getOrAdd(parts, split, () => prepare(split)) };
}

/** Refuses sets whose words are tagged from another tag set than the first's, or than a model's. */
export function requireOneTagSet(
  [first, ...rest]: readonly DataSet[],
  task: Task,
  model?: { readonly name: string; readonly tags?: ReadonlySet<string> },
): void {
  const tags = model === undefined ? seenIn(first.documents, task)?.tags : model.tags;
  if (tags === undefined) return;
  for (const { name, documents } of model === undefined ? rest : [first, ...rest]) {
    requireSameTagSet({ name, sentences: goldSentences(documents) }, { name: (model ?? first).name, tags: [...tags] });
  }
}
