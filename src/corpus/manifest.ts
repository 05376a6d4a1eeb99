import { z } from "zod";
import { InputError } from "../base/errors.js";
import { validate } from "../base/validate.js";
import { parseYaml } from "../base/yaml.js";
import { readText } from "../text/decode.js";
import { DOMAINS } from "../text/document.js";
import { languageCode } from "../text/language.js";
import { SPLITS } from "./corpus.js";
import { isoDate } from "./formats/dates.js";
import { INPUT_FORMATS } from "./formats/registry.js";

const text = z.string().min(1);
const texts = z.union([text, z.array(text).min(1)]);
const whole = z.int().min(0);
const column = z.union([text, z.int().min(1).transform(String)]).optional();

const selection = z.strictObject({
  files: texts.optional(),
  ids: z.array(z.union([text, whole])).optional(),
  listed: text.optional(),
  every: z.int().min(2).optional(),
  number: z
    .strictObject({
      from: whole.optional(),
      to: whole.optional(),
      modulo: z.int().min(2).optional(),
      remainders: z.array(whole).min(1).optional(),
    })
    .refine((rule) => !rule.modulo === !rule.remainders, '"modulo" and "remainders" go together')
    .optional(),
  rest: z.literal(true).optional(),
});
const split = z.union([text, z.array(text).min(1), selection]).optional();

const schema = z.strictObject({
  name: text.optional(),
  description: text.optional(),
  credit: text.optional(),
  terms: text.optional(),
  notice: text.optional(),
  obtain: text.optional(),
  task: z.enum(["timex", "entities", "pos"]).optional(),
  domain: z.enum(DOMAINS).optional(),
  language: text
    .refine((code) => languageCode(code) !== undefined, "write it as a code such as es or pt-BR")
    .transform((code) => languageCode(code))
    .optional(),
  dct: text.refine((date) => isoDate(date, false) === date, "write it as 2024-05-10 or 2024-05-10T14:30").optional(),
  group: text.refine(isPattern, "it is not a regular expression").optional(),
  silver: z.boolean().optional(),
  format: z.enum([...INPUT_FORMATS, "lexicon"]).optional(),
  files: texts.optional(),
  exclude: texts.optional(),
  texts: text.optional(),
  trees: text.optional(),
  splits: z.strictObject({ train: split, dev: split, test: split }).optional(),
  labels: z.union([z.array(text).min(1), z.record(text, text)]).optional(),
  scorable: z.strictObject({ type: z.boolean().optional(), value: z.boolean().optional() }).optional(),
  skipSentences: text.refine(isPattern, "it is not a regular expression").optional(),
  sampleTokens: z.int().min(1).optional(),
  skipSections: z.array(z.union([text, whole])).optional(),
  encoding: text.optional(),
  columns: z
    .strictObject({
      text: column,
      id: column,
      dct: column,
      domain: column,
      language: column,
      group: column,
      token: column,
      label: column,
      value: column,
      pos: column,
    })
    .optional(),
  groupColumn: column,
  layers: z.array(text).min(1).optional(),
  dayFirst: z.boolean().optional(),
  offsets: z.enum(["utf16", "codepoint"]).optional(),
});

export type Manifest = z.output<typeof schema>;
export type Selection = z.output<typeof selection>;

function isPattern(source: string): boolean {
  try {
    return new RegExp(source) instanceof RegExp;
  } catch {
    return false;
  }
}

/** Reads and checks a manifest. docs/corpora.md describes each key. */
export function readManifest(file: string): Manifest {
  const { data, placeOf } = parseYaml(readText(file), file);
  const manifest = validate(schema, data, placeOf);
  const named = SPLITS.filter((name) => manifest.splits?.[name] !== undefined);
  if (manifest.files === undefined && named.length === 0) {
    throw new InputError('a manifest needs "files" or "splits", to say where the documents are.', { file });
  }
  for (const name of named) {
    const rule = manifest.splits?.[name];
    if (typeof rule === "object" && !Array.isArray(rule) && (rule.files ?? manifest.files) === undefined) {
      throw new InputError(`the ${name} split has no "files" to choose from.`, placeOf(["splits", name]));
    }
  }
  return manifest;
}
