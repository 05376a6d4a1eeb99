import { InputError } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import type { Reader, Writer } from "./format.js";

// Each format is loaded when first needed, to keep start-up short.
export const READERS = {
  jsonl: () => import("./jsonl.js"),
  "label-studio": () => import("./jsonl.js"),
  doccano: () => import("./jsonl.js"),
  prodigy: () => import("./jsonl.js"),
  snips: () => import("./snips.js"),
  timeml: () => import("./timeml.js"),
  timex2: () => import("./timex2.js"),
  tempeval2: () => import("./tempeval2.js"),
  xmi: () => import("./xmi.js"),
  brat: () => import("./brat.js"),
  anafora: () => import("./anafora.js"),
  i2b2: () => import("./i2b2.js"),
  conll: () => import("./conll.js"),
  conllu: () => import("./conllu.js"),
  ptb: () => import("./ptb.js"),
  tagged: () => import("./tagged.js"),
  csv: () => import("./csv.js"),
  xlsx: () => import("./office/xlsx.js"),
  docx: () => import("./office/docx.js"),
  html: () => import("./html.js"),
  eml: () => import("./eml.js"),
  text: () => import("./text.js"),
} satisfies Record<string, () => Promise<{ read: Reader }>>;

export const WRITERS = {
  jsonl: () => import("./jsonl.js"),
  timeml: () => import("./timeml-writer.js"),
  brat: () => import("./brat.js"),
  anafora: () => import("./anafora.js"),
  i2b2: () => import("./i2b2.js"),
  conll: () => import("./conll-writer.js"),
  csv: () => import("./csv-spans.js"),
  "label-studio": () => import("./label-studio.js"),
  doccano: () => import("./doccano.js"),
} satisfies Record<string, () => Promise<Writer>>;

export type InputFormat = keyof typeof READERS;
export type OutputFormat = keyof typeof WRITERS;

export const INPUT_FORMATS = Object.keys(READERS) as readonly InputFormat[];
export const OUTPUT_FORMATS = Object.keys(WRITERS) as readonly OutputFormat[];

export function formatNamed<Format extends string>(name: string, formats: readonly Format[]): Format {
  const format = formats.find((known) => known === name.toLowerCase());
  if (format === undefined) throw new InputError(unknownName("format", name, formats));
  return format;
}
