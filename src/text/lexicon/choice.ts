import { z } from "zod";
import { getOrAdd } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";
import { unknownName } from "../../base/suggest.js";
import { type UserFile, userFile } from "../../base/user-file.js";
import { readLexicon } from "./read.js";
import type { Lexicon } from "./types.js";

const BASES = ["english"] as const;
const EXPANSIONS = ["news", "wikiwars", "tweets", "clinical"] as const;
export const BUNDLED: readonly string[] = [...BASES, ...EXPANSIONS];

/** A bundled lexicon's name or a user's file, which is told from a name by its dot or slash. */
function nameOrFile<Name extends string>(names: readonly Name[]) {
  const error = ({ input }: { input?: unknown }): string =>
    `${unknownName("lexicon", String(input), names)} For a file, write ./${input}.`;
  return z.union([
    z.enum(names, { error }),
    z
      .string()
      .regex(/[./\\]/, { abort: true })
      .pipe(userFile),
  ]);
}

const expansion = nameOrFile(EXPANSIONS);

/** The options that choose a lexicon, for every tagger and command that reads one. */
export const lexiconOptions = z.strictObject({
  lexicon: z
    .union([expansion, z.array(expansion).min(1)])
    .optional()
    .describe(`Expansions of SynTime's lexicon: files, or ${EXPANSIONS.join(", ")}. A later one takes precedence.`),
  baseLexicon: nameOrFile(BASES).optional().describe("A file to use in place of SynTime's whole English lexicon."),
});

export type LexiconChoice = z.output<typeof lexiconOptions>;

/** One bundled lexicon by its name, or else a file, with nothing added. */
export function lexiconNamed(name: string): Lexicon {
  return readLexicon(BUNDLED.includes(name) ? packagePath(`resources/syntime/${name}.txt`) : name);
}

const known = new Map<string, Lexicon>();

/** The chosen lexicons as one. The same content gives the same object, so it is compiled once. */
export function chosenLexicon({ lexicon = [], baseLexicon = "english" }: LexiconChoice = {}): Lexicon {
  const parts: (string | UserFile)[] = [baseLexicon, lexicon].flat().reverse();
  const key = parts.map((part) => (typeof part === "string" ? part : part.sha256 || part.path)).join(" ");
  return getOrAdd(known, key, () =>
    parts.flatMap((part) => (typeof part === "string" ? lexiconNamed(part) : readLexicon(part.path))),
  );
}
