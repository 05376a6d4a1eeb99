import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import { crfOptions } from "../../learn/crf/options.js";
import { requireEngine } from "../../learn/engines/installed.js";
import { featureList } from "../sequence/choice.js";
import { checkSequence, sequenceOptions } from "../sequence/options.js";
import { STEPS, type StepName } from "./steps.js";

const STEP_NAMES = Object.keys(STEPS) as StepName[];
const step = z.enum(STEP_NAMES, {
  error: ({ input }) => unknownName("post-processing step", String(input), STEP_NAMES),
});

function withDefault<Value>(option: z.ZodDefault<z.ZodType<Value>>, value: z.core.util.NoUndefined<Value>) {
  return option
    .unwrap()
    .default(value)
    .describe(option.description ?? "");
}

/** The steps are defined on BIO labels, so there is no choice of scheme. */
export const mantimeOptions = sequenceOptions.omit({ scheme: true }).extend({
  ...crfOptions.shape,
  features: featureList.default(["mantime-1"]).describe("The feature groups, or one of mantime-1 to mantime-4."),
  window: withDefault(sequenceOptions.shape.window, 2),
  minCount: sequenceOptions.shape.minCount
    .unwrap()
    .default(2)
    .describe(sequenceOptions.shape.minCount.description ?? ""),
  // CRF++ with C = 1 adds half the squared norm. Its η = 0.0001 is a change in one iteration, and ours one in ten.
  l2: withDefault(crfOptions.shape.l2, 0.5),
  tolerance: withDefault(crfOptions.shape.tolerance, 0.001),
  postProcessing: z
    .array(step)
    .default(["correction", "bio-fixer", "switcher", "bio-fixer"])
    .describe(`The steps that follow the CRF, in order, from ${STEP_NAMES.join(", ")}. [] has none.`),
  threshold: z.number().min(0).max(1).default(0.87).describe("The prior above which the switcher overrules the CRF."),
  crfData: z
    .enum(["all", "human", "silver"])
    .default("all")
    .describe("Which training documents the CRF learns from. Priors always come from those that are not silver."),
});

export type MantimeOptions = z.output<typeof mantimeOptions>;

export function checkMantime(options: MantimeOptions): void {
  const { engine, postProcessing } = options;
  if (engine !== "timex" && postProcessing.includes("correction")) {
    const fix = 'Use the engine "timex", or leave "correction" out of "postProcessing".';
    throw new InputError(
      `probabilistic correction needs marginals, which the engine "${engine}" does not give. ${fix}`,
    );
  }
  requireEngine(engine);
  checkSequence({ ...options, scheme: "BIO" });
}
