import { z } from "zod";
import { InputError } from "../../base/errors.js";
import type { Stored } from "../../base/stored.js";
import type { Document } from "../../text/document.js";
import { withoutGold } from "../../text/layers.js";
import type { Tagger } from "../tagger.js";
import { joinCoordinated, withoutInnerPunctuation } from "./remedies.js";
import { hasOwnClasses, loadTypes, type TypeModel, trainTypes } from "./types.js";

/** The options of every tagger that `refined` wraps. */
export const refinementOptions = z.strictObject({
  types: z
    .enum(["auto", "learned", "normalizer"])
    .default("auto")
    .describe("What gives a time expression its type. auto learns it if the corpus has classes beyond TimeML's four."),
  joinCoordinated: z.boolean().default(false).describe('Make one span of two that only "and" or "or" parts.'),
  ignorePunctuation: z.boolean().default(false).describe("Read hyphens and commas between temporal words as spaces."),
});

type Refinements = z.output<typeof refinementOptions>;
type Fields = { readonly [key: string]: Stored | undefined };
type Learner<Own extends Refinements, State extends Fields> = Tagger<Own, State> &
  Required<Pick<Tagger<Own, State>, "train">>;

function viewOf(document: Document, { ignorePunctuation }: Refinements): Document {
  return ignorePunctuation ? withoutInnerPunctuation(document) : document;
}

async function typeModelOf(
  documents: readonly Document[],
  { types }: Refinements,
  seed: number,
): Promise<TypeModel | undefined> {
  if (types === "normalizer" || (types === "auto" && !hasOwnClasses(documents))) return undefined;
  const model = await trainTypes(documents, seed);
  if (model !== undefined) return model;
  throw new InputError('the training spans have no types to learn, or all have the same one. Use "types: auto".');
}

/** Gives a document the spans that were found in its view, joined and typed. */
function finisher(state: Fields, options: Refinements): (document: Document, tagged: Document) => Document {
  const typeOf = state.typeModel === undefined ? undefined : loadTypes(state.typeModel as TypeModel);
  return (document, { spans, alignment }) => {
    const { text } = document;
    if (options.joinCoordinated) spans = joinCoordinated(text, spans);
    if (typeOf !== undefined) spans = spans.map((span) => ({ ...span, type: typeOf(text, span) }));
    return { ...document, spans, ...(alignment && { alignment }) };
  };
}

/** Adds the steps that any learner of spans can have before and after it. Its state gains the key `typeModel`. */
export function refined<Own extends Refinements, State extends Fields>(
  tagger: Learner<Own, State>,
): Tagger<Own, State> {
  const { candidates, loadBatch } = tagger;
  return {
    ...tagger,

    async train(documents, options, context) {
      const typeModel = context.task === "timex" ? await typeModelOf(documents, options, context.seed) : undefined;
      const views = documents.map((document) => viewOf(document, options));
      const target = context.target?.map((document) => viewOf(document, options));
      return { ...(await tagger.train(views, options, { ...context, target })), typeModel };
    },

    load(state, options, context) {
      const tag = tagger.load(state, options, context);
      const finish = finisher(state, options);
      return (document) => finish(document, tag(viewOf(document, options)));
    },

    loadBatch:
      loadBatch &&
      (async (state, options, context) => {
        const tagBatch = await loadBatch(state, options, context);
        const finish = finisher(state, options);
        return async (documents) => {
          const tagged = await tagBatch(documents.map((document) => viewOf(document, options)));
          return documents.map((document, index) => finish(document, tagged[index]));
        };
      }),

    candidates: candidates && ((document, options) => candidates(viewOf(withoutGold(document), options), options)),
  };
}
