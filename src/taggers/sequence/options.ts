import { z } from "zod";
import { userFile } from "../../base/user-file.js";
import { checkSyntax, syntaxOptions } from "../../syntax/parser/layer.js";
import type { Task } from "../../text/document.js";
import { lexiconOptions } from "../../text/lexicon/choice.js";
import { SCHEMES } from "../../text/schemes.js";
import { type FeatureChoice, featureList, groupOf, groupsIn, windowSize } from "./choice.js";

const TIMEX_FEATURES: FeatureChoice[] = ["word", "shape", "pos", "gazetteer", "section"];

/** The options that every sequence tagger has. */
export const sequenceOptions = z.strictObject({
  features: featureList.default(TIMEX_FEATURES).describe("The feature groups."),
  window: windowSize.default(3).describe("How many tokens on each side the features read."),
  scheme: z.enum(SCHEMES).default("BIO").describe("How spans are written as token labels."),
  easyAdapt: z
    .boolean()
    .optional()
    .describe("Gives each feature a general, a source and a target copy. The last training corpus is the target."),
  posModel: userFile.optional().describe("A POS model of your own, in place of the shipped one."),
  ...syntaxOptions.shape,
  ...lexiconOptions.shape,
});

export type SequenceOptions = z.output<typeof sequenceOptions>;

export function checkSequence(options: SequenceOptions): void {
  checkSyntax(options, groupsIn(options.features).map(groupOf).includes("parse"));
}

export function sequenceAdapts({ easyAdapt }: SequenceOptions): boolean {
  return easyAdapt === true;
}

export function sequenceDefaults(task: Task): Partial<SequenceOptions> {
  return task === "entities" ? { features: ["lee-3"], window: 2 } : {};
}
