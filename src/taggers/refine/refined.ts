import { z } from "zod";
import { InputError } from "../../base/errors.js";
import type { Stored } from "../../base/stored.js";
import { hasPack } from "../../languages/packs.js";
import type { Document, Task } from "../../text/document.js";
import { withoutGold } from "../../text/layers.js";
import type { TagBatch, Tagger } from "../tagger.js";
import { mergeLayers, nestingOf } from "./nested.js";
import { joinCoordinated, withoutInnerPunctuation } from "./remedies.js";
import { hasOwnClasses, loadTypes, type TypeModel, trainTypes } from "./types.js";

/** The options of every tagger that `refined` wraps. */
export const refinementOptions = z.strictObject({
  types: z
    .enum(["auto", "learned", "normalizer"])
    .default("auto")
    .describe(
      "What gives a time expression its type. auto learns it if the corpus has classes beyond TimeML's four, or its language has no pack.",
    ),
  joinCoordinated: z.boolean().default(false).describe('Make one span of two that only "and" or "or" parts.'),
  ignorePunctuation: z.boolean().default(false).describe("Read hyphens and commas between temporal words as spaces."),
  nested: z.boolean().optional().describe("Learn overlapping spans, with a model for each layer of nesting."),
});

type Refinements = z.output<typeof refinementOptions>;
type Fields = { readonly [key: string]: Stored | undefined };
/** The state of each layer below the outermost, and the ways in which spans may overlap. */
type InnerLayers<State> = { readonly states: readonly State[]; readonly relations: readonly string[] };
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
  if (types === "normalizer") return undefined;
  if (types === "auto" && !hasOwnClasses(documents)) {
    return documents.every(({ language }) => hasPack(language)) ? undefined : trainTypes(documents, seed);
  }
  const model = await trainTypes(documents, seed);
  if (model !== undefined) return model;
  throw new InputError('the training spans have no types to learn, or all have the same one. Use "types: auto".');
}

/** The state of each layer of nesting, outermost first. Without `nested` there is one. */
function layerStates<State extends Fields>(state: State): State[] {
  return [state, ...((state.nesting as InnerLayers<State> | undefined)?.states ?? [])];
}

/** Gives a document the spans that each layer's model found in its view, joined, merged and typed. */
function finisher(
  state: Fields,
  options: Refinements,
  task: Task,
): (document: Document, tagged: readonly Document[]) => Document {
  const typeOf = state.typeModel === undefined ? undefined : loadTypes(state.typeModel as TypeModel);
  const relations = new Set((state.nesting as InnerLayers<Fields> | undefined)?.relations);
  return (document, tagged) => {
    const { text } = document;
    const [{ alignment }] = tagged;
    const layers = tagged.map(({ spans }) => (options.joinCoordinated ? joinCoordinated(text, spans) : spans));
    let spans = layers.length === 1 ? layers[0] : mergeLayers(layers, relations, task === "entities");
    if (typeOf !== undefined) spans = spans.map((span) => ({ ...span, type: typeOf(text, span) }));
    return { ...document, spans, ...(alignment && { alignment }) };
  };
}

/** Adds the steps that any learner of spans can have before and after it. Its state gains `typeModel` and `nesting`. */
export function refined<Own extends Refinements, State extends Fields>(
  tagger: Learner<Own, State>,
): Tagger<Own, State> {
  const { candidates, loadBatch, strongest } = tagger;
  return {
    ...tagger,

    async train(documents, options, context) {
      const typeModel = context.task === "timex" ? await typeModelOf(documents, options, context.seed) : undefined;
      const nesting = options.nested ? nestingOf(documents, context.task === "entities") : undefined;
      const positions = new Map(documents.map((document, index) => [document, index]));
      const states: State[] = [];
      for (const layer of nesting?.views ?? [documents]) {
        const views = layer.map((document) => viewOf(document, options));
        const target = context.target?.map((document) => views[positions.get(document) as number]);
        states.push(await tagger.train(views, options, { ...context, target }));
      }
      const [outermost, ...inner] = states;
      return { ...outermost, typeModel, ...(nesting && { nesting: { states: inner, relations: nesting.relations } }) };
    },

    load(state, options, context) {
      const tags = layerStates(state).map((own) => tagger.load(own, options, context));
      const finish = finisher(state, options, context.task);
      return (document) =>
        finish(
          document,
          tags.map((tag) => tag(viewOf(document, options))),
        );
    },

    loadBatch:
      loadBatch &&
      (async (state, options, context) => {
        const batches: TagBatch[] = [];
        for (const own of layerStates(state)) batches.push(await loadBatch(own, options, context));
        const finish = finisher(state, options, context.task);
        return async (documents) => {
          const views = documents.map((document) => viewOf(document, options));
          const layers: (readonly Document[])[] = [];
          for (const tagBatch of batches) layers.push(await tagBatch(views));
          return documents.map((document, index) =>
            finish(
              document,
              layers.map((layer) => layer[index]),
            ),
          );
        };
      }),

    strongest:
      strongest &&
      ((state, count) =>
        layerStates(state).flatMap((own, depth) =>
          strongest(own, count).map((one) =>
            depth === 0 ? one : { ...one, label: `${one.label} (layer ${depth + 1})` },
          ),
        )),

    candidates: candidates && ((document, options) => candidates(viewOf(withoutGold(document), options), options)),
  };
}
