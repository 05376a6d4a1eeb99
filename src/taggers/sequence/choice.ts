import { z } from "zod";
import { unknownName } from "../../base/suggest.js";
import { GROUP_NAMES, type GroupName } from "./groups.js";

const WIDEST = 10;

export const groupName = z.enum(GROUP_NAMES, {
  error: ({ input }) => unknownName("feature group", String(input), GROUP_NAMES),
});
export const windowSize = z.int().min(0).max(WIDEST);

/** A feature group as a spec chooses it: by name alone, or with its own window and conjunctions. */
export const featureChoice = z.union([
  groupName,
  z.strictObject({
    group: groupName,
    window: windowSize.optional().describe("How many tokens on each side this group reads."),
    conjunctions: z
      .array(z.array(z.int().min(-WIDEST).max(WIDEST)).min(1))
      .optional()
      .describe("Offsets whose values are joined into one feature, such as [[-1, 0], [0, 1]]."),
  }),
]);

export type FeatureChoice = z.output<typeof featureChoice>;

export const featureList = z.array(featureChoice).min(1);

export function groupOf(choice: FeatureChoice): GroupName {
  return typeof choice === "string" ? choice : choice.group;
}
