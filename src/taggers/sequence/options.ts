import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { userFile } from "../../base/user-file.js";
import { checkSyntax, syntaxOptions } from "../../syntax/parser/layer.js";
import type { Task } from "../../text/document.js";
import { lexiconOptions } from "../../text/lexicon/choice.js";
import { SCHEMES } from "../../text/schemes.js";
import { gazetteerOptions } from "../mantime/features/gazetteers.js";
import { checkGroupsIn, requireBinary } from "./check.js";
import { type FeatureChoice, featureList, groupOf, groupsIn, windowSize } from "./choice.js";

const TIMEX_FEATURES: FeatureChoice[] = ["word", "shape", "pos", "gazetteer", "section"];

/** The options that every sequence tagger has. */
export const sequenceOptions = z.strictObject({
  features: featureList.default(TIMEX_FEATURES).describe("The feature groups."),
  window: windowSize.default(3).describe("How many tokens on each side the features read."),
  scheme: z.enum(SCHEMES).default("BIO").describe("How spans are written as token labels."),
  minCount: z.int().min(1).optional().describe("Drops the features that fewer training tokens than this have."),
  easyAdapt: z
    .boolean()
    .optional()
    .describe("Gives each feature a general, a source and a target copy. The last training corpus is the target."),
  posModel: userFile.optional().describe("A POS model of your own, in place of the shipped one."),
  ...syntaxOptions.shape,
  ...lexiconOptions.shape,
  ...gazetteerOptions.shape,
});

export type SequenceOptions = z.output<typeof sequenceOptions>;

export function checkSequence(options: SequenceOptions & { readonly engine?: string }): void {
  const { features, engine = "timex" } = options;
  if (engine !== "timex") requireBinary(features, `the engine "${engine}"`, 'Use the engine "timex".');
  const groups = groupsIn(features).map(groupOf);
  checkSyntax(options, groups.includes("parse") || groups.includes("chunk"));
  if (options.gazetteers !== undefined && !groups.includes("names")) {
    throw new InputError('"gazetteers" has no effect without the feature group names. Add names to the features.');
  }
  checkGroupsIn(features, options);
}

export function sequenceAdapts({ easyAdapt }: SequenceOptions): boolean {
  return easyAdapt === true;
}

export function sequenceDefaults(task: Task): Partial<SequenceOptions> {
  return task === "entities" ? { features: ["lee-3"], window: 2 } : {};
}
