// The build runs this. It writes each language as a module that holds its compiled pack and its model's weights.
import { unpackModel } from "../base/container.js";
import { InputError } from "../base/errors.js";
import { readBytes, writeWhole } from "../base/files.js";
import { packagePath } from "../base/package.js";
import type { CompiledLanguage } from "../core/engine.js";
import { packedWeights } from "../core/select/packed-weights.js";
import { UNTRAINED, type Weights } from "../core/select/weights.js";
import { LANGUAGES } from "./registry.js";
import { compileFolder } from "./source.js";

function weightsIn(model: string | undefined): Weights {
  if (model === undefined) return UNTRAINED;
  return (unpackModel(readBytes(packagePath(model)), model) as { readonly state: Weights }).state;
}

function writeModules(code: string, js: string, cjs: string): void {
  const declaration = "declare const language: { readonly code: string };";
  const files = {
    js,
    cjs,
    "d.ts": `${declaration}\nexport default language;`,
    "d.cts": `${declaration}\nexport = language;`,
  };
  for (const [ending, content] of Object.entries(files))
    writeWhole(packagePath(`dist/packs/${code}.${ending}`), `${content}\n`);
}

/** In single quotes, JSON needs few escapes, and so is read sooner. */
function sourceOf({ pack, ...others }: CompiledLanguage): string {
  return `{ pack: '${pack.replace(/['\\]/g, "\\$&")}', ${JSON.stringify(others).slice(1)}`;
}

function write(code: string, model: string | undefined): void {
  const { pack, regions } = compileFolder(packagePath(`languages/${code}`));
  const language: CompiledLanguage = {
    code,
    pack: JSON.stringify(pack),
    regions: Object.fromEntries(regions().map(([name, region]) => [`${code}-${name}`, JSON.stringify(region)])),
    weights: packedWeights(weightsIn(model)),
  };
  writeModules(code, `export default ${sourceOf(language)};`, `module.exports = ${sourceOf(language)};`);
  for (const regional of Object.keys(language.regions)) {
    writeModules(
      regional,
      `import language from "./${code}.js";\nexport default { ...language, code: "${regional}" };`,
      `module.exports = { ...require("./${code}.cjs"), code: "${regional}" };`,
    );
  }
}

try {
  for (const [code, { model }] of Object.entries(LANGUAGES)) write(code, model);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`error: ${error.message}\n`);
  process.exitCode = 2;
}
