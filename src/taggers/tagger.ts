import type { z } from "zod";
import type { Stored } from "../base/stored.js";
import type { ModelSize } from "../learn/crf/model.js";
import type { Document, Extent, Task } from "../text/document.js";
import type { LabelFeatures } from "./strongest.js";

export type Options = Readonly<Record<string, unknown>>;

export interface TaggerContext {
  readonly task: Task;
  /** The only source of chance that a tagger may use. */
  readonly seed: number;
  /** The documents of the corpora that `reads` names. */
  readonly inputs: readonly Document[];
  /** For a tagger that `reads`: all that it will be asked to tag, in order and without the gold. */
  readonly documents?: readonly Document[];
  /** For a tagger that `adapts`: which of its training documents are the target domain's. */
  readonly target?: readonly Document[];
  /** Asks for an `explanation` on each span, from a tagger that can give one. */
  readonly explain?: boolean;
  /** Adds text to the run's log, such as a program's standard error. */
  readonly log?: (text: string) => void;
  /** Tells the user of something that does not stop the work. */
  readonly warn?: (message: string) => void;
  /** If it is set, spans that loose alignment could not place are left out, and it hears of them. Only a score needs them. */
  readonly onUnplaced?: (message: string) => void;
}

/** Gives a document back with the system's annotations. It is never handed the gold ones. */
export type Tag = (document: Document) => Document;

/** The same for several documents, which it gives back in their order. */
export type TagBatch = (documents: readonly Document[]) => readonly Document[] | Promise<readonly Document[]>;

/**
 * A tagging method. `train` gives plain data, which is what a model file saves, and `load` turns that data into a
 * function that tags. The runner always goes through both, so a saved model is the model that was scored.
 */
export interface Tagger<Own extends Options = Options, State extends Stored = Stored> {
  readonly name: string;
  /** One line, for help. */
  readonly summary?: string;
  /** By default, time expressions and entities. */
  readonly tasks?: readonly Task[];
  /** Each option with its default and its help. */
  readonly options?: z.ZodObject & z.ZodType<Own>;
  /** Defaults that depend on the task. */
  defaults?(task: Task): Partial<Own>;
  /** Throws an InputError if these options cannot be used. Called before any training starts. */
  check?(options: Own, task?: Task): void;
  /** What else its results depend on, such as installed packages, as plain data for the job cache's key. */
  dependsOn?(options: Own): unknown;
  /** The paths of corpora that the caller must read and hand over as `inputs`. */
  reads?(options: Own): readonly string[];
  /** Whether it tells source from target. The last training corpus is then the target, and only that is folded. */
  adapts?(options: Own): boolean;
  /** Absent where there is nothing to learn. `load` then gets null. */
  train?(documents: readonly Document[], options: Own, context: TaggerContext): State | Promise<State>;
  load(state: State, options: Own, context: TaggerContext): Tag;
  /** For a tagger that must wait, as for an API or another program. Runs use it in place of `load`. */
  loadBatch?(state: State, options: Own, context: TaggerContext): TagBatch | Promise<TagBatch>;
  /** The most documents that `loadBatch`'s function is handed at once. By default, all that are at hand. */
  readonly batchSize?: number;
  /** Where there is nothing to learn: what the options' files hold, for an ensemble to store and give to `load`. */
  snapshot?(options: Own): State;
  /** For a tagger that comes trained: the hashes of the texts that it saw, which an ensemble must not train on. */
  trainedOn?(options?: Own): readonly string[];
  /** The taggers that it is built from, each with the options that were given for it. */
  components?(options: Own): readonly (Options & { readonly tagger: string })[];
  /** Every extent that it could give in a document, if it chooses among few. They set the ceiling of its recall. */
  candidates?(document: Document, options: Own): readonly Extent[];
  /** The kind of each rule that training chose. Results count them. */
  learned?(state: State): readonly string[];
  /** How large the trained model is, for the `sizes` analysis. */
  size?(state: State): ModelSize | undefined;
  /** What it learned, as lines for `timex inspect`. */
  describe?(state: State): readonly string[];
  /** For a linear model: the `count` features with the highest weights for each label. */
  strongest?(state: State, count: number): readonly LabelFeatures[];
}

/** A tagger as it is registered: with `load`, `loadBatch` or both. */
export type TaggerDefinition<Own extends Options = Options, State extends Stored = Stored> = Omit<
  Tagger<Own, State>,
  "load"
> &
  Partial<Pick<Tagger<Own, State>, "load">>;
