import { InputError } from "../base/errors.js";
import { checkOptionKeys, type OptionKeys } from "../base/option-keys.js";
import { checkedLanguage } from "../languages/packs.js";
import { normalizer, type ValueOptions } from "../normalize/normalizer.js";
import { DEFAULT_TAGGER, defaultTag } from "../taggers/default/shipped.js";
import { type Model, VALUE_KEYS } from "../taggers/model.js";
import type { Options, Tag } from "../taggers/tagger.js";
import { type Domain, type Span, textOf } from "../text/document.js";
import { inPieces } from "../text/pieces.js";
import { ANNOTATIONS } from "../text/tasks.js";
import { contextOf } from "./context.js";
import { untrainedTagger } from "./untrained.js";

export interface TagOptions extends ValueOptions {
  /** From `loadModel` or `trainModel`. */
  readonly model?: Model;
  /** In place of a model, the name of a tagger that needs no training, such as `syntime`. With neither, `default` tags. */
  readonly tagger?: string;
  /** That tagger's options, as in a spec. */
  readonly options?: Options;
  /** Asks that tagger for an `explanation` on each span. A model is asked when it is loaded. */
  readonly explain?: boolean;
  /** The creation time, such as `2024-05-10`, or `today`. A `Date` needs a `timeZone`. */
  readonly dct?: string | Date;
  readonly domain?: Domain;
}

export interface TaggedSpan extends Span {
  readonly text: string;
}

const TAG_KEYS: OptionKeys<TagOptions> = {
  dct: true,
  domain: true,
  model: true,
  tagger: true,
  options: true,
  ...VALUE_KEYS,
};

function chosenTag({ model, tagger, options, dct: _dct, domain: _domain, ...values }: TagOptions): Tag {
  if (model !== undefined && tagger !== undefined) throw new InputError("give a model or a tagger, but not both.");
  if (model === undefined) {
    if (tagger !== undefined || options !== undefined)
      return untrainedTagger(tagger ?? DEFAULT_TAGGER, options, values).tag;
    const [found, valued] = [inPieces(defaultTag(values.explain)), normalizer(values, "pack")];
    return (document) => valued(found(document));
  }
  if (typeof model?.tag !== "function") {
    throw new InputError('"model" must be a loaded model, as in tag(text, { model: loadModel("crf.model") }).');
  }
  if (options !== undefined) throw new InputError("a saved model tags as it is, so it cannot take options.");
  return (document) => model.tag(document, values);
}

/** The spans that a model or a tagger finds in a text; for a POS model, its words, typed by their tags. Offsets are UTF-16 units, end exclusive. */
export function tag(text: string, options: TagOptions = {}): TaggedSpan[] {
  if (typeof text !== "string") throw new InputError(`the text to tag must be a string, but it is ${typeof text}.`);
  checkOptionKeys("tag", options, TAG_KEYS);
  const language = checkedLanguage(options.language);
  const document = chosenTag(options)({
    id: "text",
    text,
    spans: [],
    language,
    ...contextOf(options, options.dayFirst),
  });
  return ANNOTATIONS[options.model?.info?.task ?? "timex"]
    .read(document)
    .map((span) => Object.assign({}, span, { text: textOf(document, span) }));
}
