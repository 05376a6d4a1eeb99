import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { getOrAdd } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";
import { unknownName } from "../../base/suggest.js";
import { type UserFile, userFile } from "../../base/user-file.js";
import { readLexicon } from "./read.js";
import { isTimeType, type Lexicon } from "./types.js";

const BASES = ["english"] as const;
const EXPANSIONS = ["news", "wikiwars", "tweets", "clinical"] as const;
export const BUNDLED: readonly string[] = [...BASES, ...EXPANSIONS];

/** A file is told from a bundled lexicon's name by its dot or slash. */
const PATH_SIGN = /[./\\]/;

function unknownLexicon(name: string, names: readonly string[]): string {
  return `${unknownName("lexicon", name, names)} For a file, write ./${name}.`;
}

function nameOrFile<Name extends string>(names: readonly Name[]) {
  const error = ({ input }: { input?: unknown }): string => unknownLexicon(String(input), names);
  return z.union([z.enum(names, { error }), z.string().regex(PATH_SIGN, { abort: true }).pipe(userFile)]);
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
  if (BUNDLED.includes(name)) return readLexicon(packagePath(`resources/syntime/${name}.txt`));
  if (!PATH_SIGN.test(name)) throw new InputError(unknownLexicon(name, BUNDLED));
  return readLexicon(name);
}

const known = new Map<string, Lexicon>();

/** The chosen lexicons as one. The same content gives the same object, so it is compiled once. */
export function chosenLexicon({ lexicon = [], baseLexicon = "english" }: LexiconChoice = {}): Lexicon {
  const parts: (string | UserFile)[] = [baseLexicon, lexicon].flat().reverse();
  const key = parts.map((part) => (typeof part === "string" ? part : part.sha256 || part.path)).join(" ");
  return getOrAdd(known, key, () => {
    const read = parts.map((part) => (typeof part === "string" ? lexiconNamed(part) : readLexicon(part.path)));
    if (typeof baseLexicon !== "string" && !read[read.length - 1].some(({ type }) => isTimeType(type))) {
      const message = "this lexicon has no time token, so it would find nothing. Add lines such as MONTH: mayo.";
      throw new InputError(message, { file: baseLexicon.path });
    }
    return read.flat();
  });
}
