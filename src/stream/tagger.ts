import { normalizer } from "../normalize/normalizer.js";
import { DEFAULT_TAGGER, defaultTag } from "../taggers/default/shipped.js";
import type { Options, Tag } from "../taggers/tagger.js";
import type { Task } from "../text/document.js";

/** What tags, as plain data, so that a thread or another machine can load the same. Files are named by their paths. */
export interface TaggerChoice {
  readonly model?: string;
  /** In place of a model, a tagger that needs no training. With neither, `default` tags. */
  readonly tagger?: string;
  readonly options?: Options;
  readonly holidays?: string;
  readonly dayFirst?: boolean;
  readonly explain?: boolean;
  readonly minConfidence?: number;
}

export interface LoadedTagger {
  readonly task: Task;
  readonly tag: Tag;
}

async function recognizer({
  model,
  tagger = DEFAULT_TAGGER,
  options = {},
  explain,
}: TaggerChoice): Promise<LoadedTagger> {
  if (model === undefined) {
    if (tagger === DEFAULT_TAGGER && Object.keys(options).length === 0)
      return { task: "timex", tag: defaultTag(explain) };
    return (await import("../library/untrained.js")).untrainedTagger(tagger, options, { explain, normalize: false });
  }
  const { info, tag } = (await import("../taggers/model.js")).loadModel(model, { explain });
  return { task: info.task, tag: (document) => tag(document, { normalize: false }) };
}

export async function loadTagger(choice: TaggerChoice): Promise<LoadedTagger> {
  const { task, tag } = await recognizer(choice);
  const valued = normalizer({ ...choice, normalize: task === "timex" });
  return { task, tag: (document) => valued(tag(document)) };
}
