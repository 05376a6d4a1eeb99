import { z } from "zod";
import { counterparts } from "../../text/align.js";
import type { Tagger } from "../tagger.js";

const path = z.string().min(1);
const options = z.strictObject({
  path: z.union([path, z.array(path).min(1)]).describe("The tool's output in any format: a file, a folder or a list."),
});

export const predictions: Tagger<z.output<typeof options>, null> = {
  name: "predictions",
  summary: "the stored output of another tool",
  options,
  reads: (chosen) => [chosen.path].flat(),

  load(_state, chosen, { inputs }) {
    const counterpartOf = counterparts(inputs, [chosen.path].flat().join(", "));
    return (document) => ({ ...document, spans: counterpartOf(document).spans });
  },
};
