import { z } from "zod";
import { unpackModel } from "../../base/container.js";
import { InputError } from "../../base/errors.js";
import { readBytes } from "../../base/files.js";
import { once } from "../../base/memo.js";
import { requiredEngine } from "../../languages/packs.js";
import { DEFAULT_LANGUAGE, languagesOf, sharedLanguage, withoutRegion } from "../../text/language.js";
import type { Tagger } from "../tagger.js";
import { adaptedModel } from "./adapt.js";
import { inventedDocuments } from "./invented.js";
import { DEFAULT_TAGGER, defaultModelPath, defaultTag, GRAMMAR_TAGGER } from "./shipped.js";
import { type AnyGrammarModel, type GrammarModel, grammarLines, recognizer } from "./state.js";
import { trainGrammarModel } from "./train.js";

type Shipped = { readonly state: GrammarModel; readonly info: { readonly training: { readonly texts: string[] } } };

export const shippedModel = once(() => unpackModel(readBytes(defaultModelPath()), defaultModelPath()) as Shipped);

const options = z.strictObject({
  l2: z.number().min(0).default(2).describe("Strength of the L2 penalty, which pulls the model towards its grammar"),
  iterations: z.int().min(0).default(40).describe("Passes over the training data. With 0 the grammar decides alone"),
  domainCopies: z.boolean().default(true).describe("Give each feature a weight for each domain, beside the shared one"),
  missWeight: z
    .number()
    .min(0)
    .default(0.5)
    .describe("The weight of a match that is not annotated at all. Below 1 it allows for what annotators miss"),
  newsScale: z
    .number()
    .min(0)
    .default(1)
    .describe(
      "Multiplies the learned weights for news. Below 1 it suits news from other sources than the training data's",
    ),
  invented: z.boolean().default(true).describe("Also train on the bundled invented, model-labelled sentences"),
  from: z
    .enum([DEFAULT_TAGGER])
    .optional()
    .describe("Start from the shipped model, and change its weights only for the domains of the training documents"),
  validate: z
    .boolean()
    .default(true)
    .describe("With from, leave a domain as it is shipped if cross-validation on its documents shows a loss"),
});

/** The method behind the shipped model. */
export const grammarCrf: Tagger<z.output<typeof options>, AnyGrammarModel> = {
  name: GRAMMAR_TAGGER,
  summary: "a semi-Markov CRF that chooses among a grammar's matches; the method of default",
  tasks: ["timex"],
  options,
  train(documents, chosen) {
    const language = sharedLanguage(documents);
    if (language === undefined && documents.length > 0) {
      const codes = languagesOf(documents).join(", ");
      throw new InputError(`${GRAMMAR_TAGGER} learns one language at a time, but the documents are in ${codes}.`);
    }
    const { pack } = requiredEngine(language, GRAMMAR_TAGGER).language;
    const isEnglish = withoutRegion(language) === DEFAULT_LANGUAGE;
    if (chosen.from !== undefined && !isEnglish) throw new InputError("only English can start from the shipped model.");
    // The shipped model has learned the invented sentences already.
    if (chosen.from !== undefined) return adaptedModel(pack, documents, { ...chosen, start: shippedModel().state });
    const extra = chosen.invented && isEnglish ? inventedDocuments() : [];
    return trainGrammarModel(pack, documents, { ...chosen, extra });
  },
  load: (state, _options, { explain }) => recognizer(state, explain),
  trainedOn: (chosen) => (chosen?.from === undefined ? [] : shippedModel().info.training.texts),
  describe: grammarLines,
};

export const defaultTagger: Tagger<Record<string, never>, AnyGrammarModel | null> = {
  name: DEFAULT_TAGGER,
  summary: "the shipped model, for news, narrative, social and clinical text",
  options: z.strictObject({}),
  tasks: ["timex"],
  snapshot: () => shippedModel().state,
  trainedOn: () => shippedModel().info.training.texts,
  load: (state, _options, { explain }) => (state === null ? defaultTag(explain) : recognizer(state, explain)),
};
