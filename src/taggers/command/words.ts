import { InputError } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";

export type Values = Readonly<Record<string, string | number | boolean>>;

/** `{rate}`, or `{{rate}}` for those very characters. */
const PLACEHOLDER = /\{\{(\w+)\}\}|\{(\w+)\}/g;

/** What timex fills in for each step, and which of that the step must use. */
const STEPS = {
  train: { given: ["train", "model", "seed"], required: ["train", "model"] },
  tag: { given: ["input", "output", "model", "seed"], required: ["input", "output"] },
};

export type Step = keyof typeof STEPS;

export function placeholdersIn(words: readonly string[]): string[] {
  return words.flatMap((word) => [...word.matchAll(PLACEHOLDER)].flatMap(([, , name]) => name ?? []));
}

/** One pass over each word, so a value is never split, and never read for placeholders of its own. */
export function filled(words: readonly string[], values: Values): string[] {
  const fill = (whole: string, escaped?: string, name = ""): string =>
    escaped === undefined ? String(Object.hasOwn(values, name) ? values[name] : whole) : `{${escaped}}`;
  return words.map((word) => word.replace(PLACEHOLDER, fill));
}

/** For people. A word that is not plain is quoted, with all that a terminal would hide or act on spelt out. */
export function shown(words: readonly unknown[]): string {
  const spelt = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  const show = (word: unknown): string =>
    typeof word === "string" && /^[\w{}=:,./@+-]+$/.test(word) ? word : JSON.stringify(word).replace(/\p{C}/gu, spelt);
  return words.map(show).join(" ");
}

function checkStep(step: Step, words: readonly string[], params: readonly string[]): void {
  const { given, required } = STEPS[step];
  const used = placeholdersIn(words);
  if (words.length === 1 && /\s/.test(words[0])) {
    throw new InputError(`"${step}" is never given to a shell, so write it word by word, as in [python3, mine.py].`);
  }
  if (words[0] === "") throw new InputError(`the first word of "${step}" must name a program.`);
  if (step === "tag" && used.includes("train")) {
    throw new InputError(
      '"tag" cannot have {train}, as it may see no gold. Have "train" save what it needs in {model}.',
    );
  }
  const unknown = used.find((name) => !given.includes(name) && !params.includes(name));
  if (unknown !== undefined) {
    const cause = unknownName("placeholder", unknown, [...given, ...params]);
    throw new InputError(`in "${step}", ${cause} Write {{${unknown}}} for the braces themselves.`);
  }
  const lacking = required.find((name) => !used.includes(name));
  if (lacking !== undefined) throw new InputError(`"${step}" must have "{${lacking}}" among its words.`);
}

/** Throws if a placeholder has no value, or a parameter no placeholder. */
export function checkWords(
  { train, tag }: { train?: readonly string[]; tag: readonly string[] },
  params: Values,
): void {
  const names = Object.keys(params);
  const reserved = names.find((name) => [...STEPS.train.given, ...STEPS.tag.given].includes(name));
  if (reserved !== undefined) throw new InputError(`timex fills in {${reserved}}. Give the parameter another name.`);
  if (train !== undefined) checkStep("train", train, names);
  checkStep("tag", tag, names);
  if (train === undefined && placeholdersIn(tag).includes("model")) {
    throw new InputError('"tag" has {model}, but there is no "train" to fill that folder.');
  }
  const used = placeholdersIn([...(train ?? []), ...tag]);
  const unused = names.find((name) => !used.includes(name));
  if (unused !== undefined) {
    throw new InputError(`the parameter "${unused}" has no effect. Put "{${unused}}" among the command's words.`);
  }
  if ([...(train ?? []), ...tag, ...Object.values(params)].some((word) => String(word).includes("\0"))) {
    throw new InputError("a command's words and parameters cannot hold a NUL character.");
  }
}
