import { z } from "zod";
import { ALIGN_MODES, MISSING_MODES } from "../../corpus/output/output.js";

/** The options of every tagger that passes on an outside system's output. */
export const alignOptions = {
  align: z
    .enum(ALIGN_MODES)
    .optional()
    .describe("With loose, spans may be bare strings, and the text may be absent or slightly rewritten."),
  missing: z.enum(MISSING_MODES).optional().describe("With empty, a missing or failed document counts as empty."),
};
