import { z } from "zod";
import type { Bundle } from "../../base/bundle.js";
import { registrationOf } from "../plugins/origins.js";
import { alignOptions } from "../predictions/options.js";
import type { Options, Tagger } from "../tagger.js";
import type { Values } from "./words.js";

export const COMMAND = "command";

export const DAY = 86_400;

const scalar = z.union([z.string(), z.number(), z.boolean()]);

/** YAML reads a bare `{input}` as a mapping, which is the likeliest slip in a command. */
const word = z.preprocess((given, context) => {
  const [name] = typeof given === "object" ? Object.keys(given ?? {}) : [];
  if (name === undefined || Array.isArray(given)) return given;
  context.issues.push({
    code: "custom",
    input: given,
    message: `YAML reads that as a mapping. Put it in quotes, as "{${name}}"`,
  });
  return z.NEVER;
}, scalar.transform(String));
const words = z.array(word).min(1);

export const commandOptions = z.strictObject({
  train: words.optional().describe("The words of a program that reads {train} and saves what it learns in {model}."),
  tag: words.describe("The words of a program that reads {input} and writes {output}."),
  params: z
    .record(z.string(), z.union([scalar, z.array(scalar).min(1)]))
    .optional()
    .describe("Values for placeholders of your own, such as {rate}. Lists are tuned."),
  files: z.array(z.string().min(1)).optional().describe("Files and folders that it reads but that no word names."),
  format: z
    .enum(["jsonl", "conll", "timeml", "brat"])
    .default("jsonl")
    .describe("The format that it reads and writes."),
  offsets: z
    .enum(["utf16", "codepoint"])
    .default("utf16")
    .describe("The unit of JSON Lines offsets. Python's is codepoint."),
  ...alignOptions,
  normalize: z.boolean().default(true).describe("Whether to add the types and values that its time expressions lack."),
  timeout: z
    .number()
    .gt(0)
    .max(20 * DAY)
    .default(DAY)
    .describe("How many seconds each start of the program may take."),
  parallel: z.int().min(1).optional().describe("How many of its jobs may run at once. By default, as many as --jobs."),
});

export type CommandOptions = z.output<typeof commandOptions> & {
  /** Where it runs, with the files that it names. `withFolder` adds it. */
  readonly folder?: Bundle;
};

/** In a system's grid each parameter is an option of its own, such as `params.rate`, so that it is tuned like any other. */
export const PARAMETER = "params.";

export function paramsOf(options: Options): Values {
  const spread = Object.entries(options).filter(([key]) => key.startsWith(PARAMETER));
  return {
    ...(options.params as Values),
    ...Object.fromEntries(spread.map(([key, value]) => [key.slice(PARAMETER.length), value])),
  } as Values;
}

/** False too where a program has given the name to a tagger of its own. */
export function isCommand(tagger: unknown): boolean {
  return tagger === COMMAND && registrationOf("tagger", COMMAND) === undefined;
}

/** Whether a tagger has anything to learn. A command has only if it was given `train`. */
export function learnsWith(tagger: Tagger, options: Options): boolean {
  return isCommand(tagger.name) ? options.train !== undefined : tagger.train !== undefined;
}

/** A tagger's options with each command's replaced: its own, or those of an ensemble's components at any depth. */
export function mapCommands(tagger: string, options: Options, change: (command: CommandOptions) => Options): Options {
  if (isCommand(tagger)) return change(options as CommandOptions);
  if (tagger !== "ensemble" || !Array.isArray(options.components)) return options;
  return { ...options, components: options.components.map((own) => mapCommands(own.tagger, own, change)) };
}

export function commandsIn(tagger: string, options: Options): CommandOptions[] {
  const commands: CommandOptions[] = [];
  mapCommands(tagger, options, (command) => {
    commands.push(command);
    return command;
  });
  return commands;
}

/** The options without the limits, which decide whether a command ends but not what it finds. */
export function withoutLimits(tagger: string, options: Options): Options {
  return mapCommands(tagger, options, ({ timeout: _timeout, parallel: _parallel, ...rest }) => rest);
}
