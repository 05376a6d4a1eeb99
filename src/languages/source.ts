// Compiles a pack from its folder. The build does this, so that no command has to.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { packagePath } from "../base/package.js";
import { validate } from "../base/validate.js";
import { parseYaml } from "../base/yaml.js";
import { type Compiled, compilePack } from "../core/pack/compile.js";
import { readText } from "../text/decode.js";

/** Each language's folder in languages/, with the model that chooses among its matches. */
export const LANGUAGES: Readonly<Record<string, { readonly model?: string }>> = {
  en: { model: "models/default.model" },
};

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
  files: words,
});

function rulesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".rules")) : [];
  return names.sort().map((name) => join(folder, name));
}

export function compileFolder(folder: string): Compiled {
  const file = join(folder, "language.yaml");
  const { data, placeOf } = parseYaml(readText(file), file);
  const { files, ...settings } = validate(schema, data, placeOf);
  const paths = [
    ...rulesIn(packagePath("languages/common")),
    ...files.map((name) => join(folder, name)),
    ...rulesIn(join(folder, "examples")),
  ];
  return compilePack(
    settings,
    paths.map((path) => ({ file: path, text: readText(path) })),
  );
}
