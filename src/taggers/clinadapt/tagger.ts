import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { getOrAdd, perObject } from "../../base/memo.js";
import { type UserFile, userFile } from "../../base/user-file.js";
import { unambiguousLexicon, withRules } from "../../syntax/pos/adapt/clinadapt.js";
import { type LexiconEntry, readLexicons } from "../../syntax/pos/adapt/read-lexicon.js";
import { ruleText } from "../../syntax/pos/adapt/rules.js";
import { goldSentences } from "../../syntax/pos/documents.js";
import { chosenPosModel } from "../../syntax/pos/group.js";
import { requireSameTagSet } from "../../syntax/pos/tag-set.js";
import type { PosModel } from "../../syntax/pos/tagger.js";
import { domainsOf } from "../domains.js";
import { perceptronOptions, posTag, trainOnSource } from "../perceptron/tagger.js";
import type { Tagger } from "../tagger.js";

const options = z.strictObject({
  posModel: userFile
    .optional()
    .describe("The base tagger, where there is no source corpus. By default, the shipped one."),
  lexicon: z
    .union([userFile, z.array(userFile).min(1)])
    .optional()
    .describe("Word lists, LRAGR files, specialist-inflections or specialist-agreement, to retag from."),
  minGain: z.int().min(1).default(3).describe("Learning stops when no rule nets this many corrections."),
  maxRules: z.int().min(0).optional().describe("The most rules to learn. 0 stops after the lexicon."),
  parts: z
    .int()
    .min(1)
    .max(100)
    .default(10)
    .describe("Rules are scored on each of this many parts with probabilities from the others. 1 is the paper's way."),
  ...perceptronOptions.shape,
});

let lastRead: { readonly key: string; readonly entries: Map<string, LexiconEntry> } | undefined;

function entriesIn(lexicon: UserFile | UserFile[]): Map<string, LexiconEntry> {
  const key = JSON.stringify(lexicon);
  if (lastRead?.key !== key) lastRead = { key, entries: readLexicons([lexicon].flat().map(({ path }) => path)) };
  return lastRead.entries;
}

const withLexicons = perObject((_model: PosModel) => new WeakMap<object, PosModel>());

/** Every fold shares it, and so builds its tables once. */
function withLexicon(model: PosModel, entries: Map<string, LexiconEntry>): PosModel {
  return getOrAdd(withLexicons(model), entries, () => ({ ...model, lexicon: unambiguousLexicon(entries, model.base) }));
}

/** Ferraro et al. 2013: tag with a source model, retag from a lexicon, and correct with rules learned on the target. */
export const clinadapt: Tagger<z.output<typeof options>, PosModel> = {
  name: "clinadapt",
  summary: "a POS tagger adapted with a lexicon and transformation rules",
  tasks: ["pos"],
  options,
  adapts: () => true,

  check(chosen) {
    if (chosen.lexicon !== undefined) entriesIn(chosen.lexicon);
    const { lexicon, corrections } = chosen.posModel === undefined ? ({} as Partial<PosModel>) : chosenPosModel(chosen);
    if (lexicon !== undefined || corrections !== undefined) {
      throw new InputError('"posModel" is a clinadapt model. As the base, give one from perceptron or easy-adapt.');
    }
  },

  async train(documents, chosen, context) {
    const { source, target } = domainsOf(documents, context);
    if (source.length > 0 && chosen.posModel !== undefined) {
      throw new InputError('the base tagger comes from the source corpus or from "posModel". Give only one.');
    }
    const model = source.length > 0 ? await trainOnSource(source, chosen, context.seed) : chosenPosModel(chosen);
    const sentences = goldSentences(target);
    requireSameTagSet({ name: "the target", sentences }, { name: "the base tagger", tags: model.base.tags });
    const start = chosen.lexicon === undefined ? model : withLexicon(model, entriesIn(chosen.lexicon));
    return withRules(start, sentences, chosen);
  },

  load: posTag,

  learned: ({ corrections }) => corrections?.rules.map(({ template }) => template) ?? [],

  describe({ lexicon = [], corrections }) {
    const terms = lexicon.reduce((sum, [, words]) => sum + words.split("\n").length, 0);
    const line = (...cells: (string | number)[]) => cells.map((cell) => String(cell).padStart(6)).join("  ");
    const rules = corrections?.rules.map((rule, i) => line(i + 1, rule.fixed, rule.broken, ruleText(rule))) ?? [];
    const heading = rules.length === 0 ? [] : ["", line("Rule", "Fixed", "Broke", "Change")];
    return [`Lexicon: ${terms} unambiguous terms`, `Rules: ${rules.length}`, ...heading, ...rules];
  },
};
