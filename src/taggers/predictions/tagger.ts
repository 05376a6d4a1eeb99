import { z } from "zod";
import { alignOutput, withCounterpart } from "../../corpus/output/align.js";
import type { Tagger } from "../tagger.js";
import { alignOptions } from "./options.js";

const path = z.string().min(1);
const options = z.strictObject({
  path: z.union([path, z.array(path).min(1)]).describe("The tool's output in any format: a file, a folder or a list."),
  normalize: z.boolean().optional().describe("Whether to add the types and values that its time expressions lack."),
  ...alignOptions,
});

export const predictions: Tagger<z.output<typeof options>, null> = {
  name: "predictions",
  summary: "the stored output of another tool",
  tasks: ["timex", "entities", "pos"],
  options,
  reads: (chosen) => [chosen.path].flat(),

  load(_state, { path, align, missing }, { inputs, task, documents = [] }) {
    const settings = { task, align, missing, file: [path].flat().join(", ") };
    const found = new Map(alignOutput(documents, inputs, settings).map((one, index) => [documents[index], one]));
    return (document) =>
      withCounterpart(document, found.get(document) ?? alignOutput([document], inputs, settings)[0], task);
  },
};
