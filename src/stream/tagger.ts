import { InputError } from "../base/errors.js";
import { normalizer } from "../normalize/normalizer.js";
import type { Options, Tag } from "../taggers/tagger.js";
import type { Task } from "../text/document.js";

/** What tags, as plain data, so that a thread or another machine can load the same. Files are named by their paths. */
export interface TaggerChoice {
  readonly model?: string;
  /** In place of a model, a tagger that needs no training. */
  readonly tagger?: string;
  readonly options?: Options;
  readonly holidays?: string;
  readonly dayFirst?: boolean;
  readonly explain?: boolean;
}

export interface LoadedTagger {
  readonly task: Task;
  readonly tag: Tag;
}

async function recognizer({ model, tagger, options, explain }: TaggerChoice): Promise<LoadedTagger> {
  if (tagger !== undefined) {
    return (await import("../library/untrained.js")).untrainedTagger(tagger, options, { explain, normalize: false });
  }
  if (model === undefined) throw new InputError('tagging needs --model or --tagger. "timex train" writes a model.');
  const { info, tag } = (await import("../taggers/model.js")).loadModel(model, { explain });
  return { task: info.task, tag: (document) => tag(document, { normalize: false }) };
}

export async function loadTagger(choice: TaggerChoice): Promise<LoadedTagger> {
  const { task, tag } = await recognizer(choice);
  const valued = normalizer({ ...choice, normalize: task === "timex" });
  return { task, tag: (document) => valued(tag(document)) };
}
