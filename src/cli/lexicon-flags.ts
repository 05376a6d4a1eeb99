import { type Command, Option } from "commander";
import type { Lexicon } from "../text/lexicon/types.js";

export interface LexiconFlags {
  readonly lexicon?: string[];
  readonly baseLexicon?: string;
}

export function addLexiconFlags(command: Command): Command {
  const add = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option("--lexicon <name or file>", "an expansion of SynTime's lexicon; repeat it for more", add)
    .option("--base-lexicon <file>", "a lexicon to use in place of the English one");
}

export function tablesOption(): Option {
  return new Option("--format <format>", "what to print")
    .choices(["table", "json", "markdown", "latex"])
    .default("table");
}

export async function lexiconOf({ lexicon, baseLexicon }: LexiconFlags): Promise<Lexicon> {
  const [{ chosenLexicon, lexiconOptions }, { validate }, { located }] = await Promise.all([
    import("../text/lexicon/choice.js"),
    import("../base/validate.js"),
    import("../base/user-file.js"),
  ]);
  return chosenLexicon(located(validate(lexiconOptions, { lexicon, baseLexicon }), (file) => file));
}
