import { z } from "zod";
import { counterparts } from "../../text/align.js";
import { ANNOTATIONS, asSpans } from "../../text/tasks.js";
import type { Tagger } from "../tagger.js";

const path = z.string().min(1);
const options = z.strictObject({
  path: z.union([path, z.array(path).min(1)]).describe("The tool's output in any format: a file, a folder or a list."),
  normalize: z.boolean().optional().describe("Whether to add the types and values that its time expressions lack."),
});

export const predictions: Tagger<z.output<typeof options>, null> = {
  name: "predictions",
  summary: "the stored output of another tool",
  tasks: ["timex", "entities", "pos"],
  options,
  reads: (chosen) => [chosen.path].flat(),

  load(_state, chosen, { inputs, task }) {
    const counterpartOf = counterparts(
      inputs.map((input) => asSpans(input, task)),
      [chosen.path].flat().join(", "),
    );
    return (document) => ANNOTATIONS[task].written(document, counterpartOf(document).spans);
  },
};
