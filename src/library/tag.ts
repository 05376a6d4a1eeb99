import { InputError } from "../base/errors.js";
import { unknownName } from "../base/suggest.js";
import { readDate } from "../corpus/formats/dates.js";
import type { Model } from "../taggers/model.js";
import type { Options, Tag } from "../taggers/tagger.js";
import { DOMAINS, type Document, type Domain, type Span, textOf } from "../text/document.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { untrainedTagger } from "./untrained.js";

export interface TagOptions {
  /** From `loadModel` or `trainModel`. */
  readonly model?: Model;
  /** In place of a model, the name of a tagger that needs no training, such as `syntime`. */
  readonly tagger?: string;
  /** That tagger's options, as in a spec. */
  readonly options?: Options;
  /** Asks that tagger for an `explanation` on each span. A model is asked when it is loaded. */
  readonly explain?: boolean;
  /** The creation time, such as `2024-05-10`. */
  readonly dct?: string;
  readonly domain?: Domain;
}

export interface TaggedSpan extends Span {
  readonly text: string;
}

/** Checks the creation time and domain that a caller gives for documents that have none of their own. */
export function contextOf(
  given: { dct?: string; domain?: string },
  dayFirst?: boolean,
): Pick<Document, "dct" | "domain"> {
  const dct = given.dct === undefined ? undefined : readDate(given.dct, dayFirst, () => ({}));
  if (given.dct !== undefined && !dct) {
    throw new InputError(`cannot read the creation time "${given.dct}". Write it as 2024-05-10 or 2024-05-10T14:30.`);
  }
  const domain = DOMAINS.find((name) => name === given.domain);
  if (given.domain !== undefined && domain === undefined)
    throw new InputError(unknownName("domain", given.domain, DOMAINS));
  return { dct, domain };
}

function chosenTag({ model, tagger, options, explain }: TagOptions = {}): Tag {
  if (model !== undefined && tagger !== undefined) throw new InputError("give a model or a tagger, but not both.");
  if (tagger !== undefined) return untrainedTagger(tagger, options, explain).tag;
  if (typeof model?.tag !== "function") {
    throw new InputError('tagging needs a model or a tagger, as in tag(text, { model: loadModel("crf.model") }).');
  }
  if (options !== undefined) throw new InputError("a saved model tags as it is, so it cannot take options.");
  return (document) => model.tag(document);
}

/** The spans that a model or a tagger finds in a text; for a POS model, its words, typed by their tags. Offsets are UTF-16 units, end exclusive. */
export function tag(text: string, options: TagOptions): TaggedSpan[] {
  if (typeof text !== "string") throw new InputError(`the text to tag must be a string, but it is ${typeof text}.`);
  const document = chosenTag(options)({ id: "text", text, spans: [], ...contextOf(options) });
  return ANNOTATIONS[options.model?.info?.task ?? "timex"]
    .read(document)
    .map((span) => ({ ...span, text: textOf(document, span) }));
}
