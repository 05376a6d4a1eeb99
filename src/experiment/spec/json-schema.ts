import { z } from "zod";
import { allTaggers } from "../../taggers/registry.js";
import type { Tagger } from "../../taggers/tagger.js";
import { schemasOf } from "./options.js";
import { specSchema, systemKeys } from "./schema.js";

/** An option as a spec may give it. It may also come from `set`, so it is never required. */
function inSpec(option: z.ZodType, tunable: boolean): z.ZodType {
  if (!tunable) return option.optional();
  return z
    .union([option, z.array(option).min(1)])
    .optional()
    .describe(option.description ?? "");
}

function systemSchema(tagger: Tagger): z.ZodType {
  const options = [...schemasOf(tagger)].map(([key, option]) => [key, inSpec(option, tagger.train !== undefined)]);
  const own = {
    name: systemKeys.name,
    baseline: systemKeys.baseline,
    tagger: z.literal(tagger.name).describe(tagger.summary ?? ""),
  };
  return z.strictObject({ ...own, ...Object.fromEntries(options) });
}

/** The JSON Schema of a spec, with each tagger's options, for editors. */
export function specJsonSchema(): string {
  const taggers = allTaggers();
  const system = z.union([
    z.enum(taggers.map(({ name }) => name)),
    z.strictObject({ name: systemKeys.name, baseline: systemKeys.baseline, model: systemKeys.model.unwrap() }),
    ...taggers.map(systemSchema),
  ]);
  const systems = z
    .array(system)
    .min(1)
    .optional()
    .describe(specSchema.shape.systems.description ?? "");
  const schema = specSchema.extend({ systems }).meta({ title: "timex experiment spec" });
  return `${JSON.stringify(z.toJSONSchema(schema, { target: "draft-7", io: "input", reused: "ref" }), null, 2)}\n`;
}
