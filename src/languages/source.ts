// Compiles a pack from its folder. The build does this, so that no command has to.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../base/errors.js";
import { packagePath } from "../base/package.js";
import { validate } from "../base/validate.js";
import { parseYaml } from "../base/yaml.js";
import type { Region } from "../core/engine.js";
import { type Compiled, compileHolidays, compilePack } from "../core/pack/compile.js";
import type { Pack, Settings } from "../core/pack/pack.js";
import { plainSpellings } from "../core/pack/unaccented.js";
import { readText } from "../text/decode.js";

const words = z.array(z.string().min(1));
const schema = z.strictObject({
  dayFirst: z.boolean(),
  decimalMark: z.enum([".", ","]),
  ordinalEndings: words,
  decadeEnding: z.string(),
  pluralEnding: z.string().max(1),
  clitics: words,
  months: z.array(words).length(12),
  featureClasses: words,
  evenTypography: z.boolean().default(true),
  unaccented: z
    .strictObject({
      also: z.record(z.string().length(1), z.string()).optional(),
      apostrophe: z.boolean().optional(),
      except: words.optional(),
    })
    .optional(),
  elisions: words.optional(),
  compounds: words.optional(),
  dottedOrdinals: z.boolean().optional(),
  abbreviations: words.optional(),
  capitalNouns: z.boolean().optional(),
  verbsFollow: z.boolean().optional(),
  writesFullClock: z.boolean().optional(),
  files: words,
  regions: z
    .record(
      z.string().regex(/^[A-Z]{2}$|^\d{3}$/, "a region is two capitals or three digits"),
      z.strictObject({
        dayFirst: z.boolean().optional(),
        southernSeasons: z.boolean().optional(),
        holidays: z.string().optional(),
      }),
    )
    .default({}),
});

function rulesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".rules")) : [];
  return names.sort().map((name) => join(folder, name));
}

/** The words that are matched inside a number's token, in every way that they are typed. */
function withSpellings(settings: Settings): Settings {
  const { unaccented, ordinalEndings, months } = settings;
  const spelled = (list: readonly string[]): string[] => [
    ...new Set(
      list.flatMap((word) => [word, word.normalize("NFD"), ...(unaccented ? plainSpellings(word, unaccented) : [])]),
    ),
  ];
  return { ...settings, ordinalEndings: spelled(ordinalEndings), months: months.map(spelled) };
}

/** If the folder lists the phrases that are open to users, the others are closed. */
function withClosedPhrases(pack: Pack, folder: string): Pack {
  const file = join(folder, "open-phrases.txt");
  if (!existsSync(file)) return pack;
  const open = new Set(readText(file).match(/<[^<>\s]+>/g));
  const gone = [...open].find((name) => !Object.hasOwn(pack.phrases, name));
  if (gone !== undefined) throw new InputError(`the pack no longer has ${gone}, which users' rules may use.`, { file });
  return { ...pack, closedPhrases: Object.keys(pack.phrases).filter((name) => !open.has(name)) };
}

export function compileFolder(folder: string): Compiled & { regions(): [name: string, region: Region][] } {
  const file = join(folder, "language.yaml");
  const { data, placeOf } = parseYaml(readText(file), file);
  const { files, regions, evenTypography, ...stated } = validate(schema, data, placeOf);
  const settings = withSpellings({ ...stated, ...(evenTypography && { evenTypography }) });
  const paths = [
    ...rulesIn(packagePath("languages/common")),
    ...files.map((name) => join(folder, name)),
    ...rulesIn(join(folder, "examples")),
  ];
  const sourceAt = (path: string) => ({ file: path, text: readText(path) });
  const compiled = compilePack(settings, paths.map(sourceAt));
  const regionOf = ({ dayFirst = settings.dayFirst, holidays, ...own }: (typeof regions)[string]): Region => ({
    dayFirst,
    ...own,
    fixedPhrases: holidays === undefined ? [] : compileHolidays(compiled.pack, sourceAt(join(folder, holidays))),
  });
  return {
    ...compiled,
    pack: withClosedPhrases(compiled.pack, folder),
    regions: () => Object.entries(regions).map(([name, region]) => [name, regionOf(region)]),
  };
}
