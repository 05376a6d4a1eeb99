import { extname } from "node:path";
import { InputError } from "../base/errors.js";
import type { OutputFormat } from "../corpus/formats/registry.js";

const BY_EXTENSION = new Map<string, OutputFormat>([
  [".csv", "csv"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".tml", "timeml"],
  [".conll", "conll"],
  [".ann", "brat"],
]);

/** These promise a format too, but either several of ours or none. */
const UNSETTLED = /^\.(xml|json|tsv|xlsx?|conllu|xmi)$/;

/** The format that the name of an output file asks for, where --format is not given. */
export function formatOfOut(out: string | undefined): OutputFormat | undefined {
  if (out === undefined || /[\\/]$/.test(out)) return undefined;
  const extension = extname(out).toLowerCase();
  if (!UNSETTLED.test(extension)) return BY_EXTENSION.get(extension);
  const known = [...BY_EXTENSION.keys()].filter((other) => other !== ".ann").join(", ");
  throw new InputError(`cannot tell which format to write. Give --format, or end the name in one of: ${known}.`, {
    file: out,
  });
}
