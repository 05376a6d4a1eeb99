// The build runs this. It writes each language as a module that holds its compiled pack and its model's weights.
import { unpackModel } from "../base/container.js";
import { InputError } from "../base/errors.js";
import { readBytes, writeWhole } from "../base/files.js";
import { packagePath } from "../base/package.js";
import type { CompiledLanguage } from "../core/engine.js";
import { packedWeights } from "../core/select/packed-weights.js";
import { UNTRAINED, type Weights } from "../core/select/weights.js";
import { compileFolder, LANGUAGES } from "./source.js";

function weightsIn(model: string | undefined): Weights {
  if (model === undefined) return UNTRAINED;
  return (unpackModel(readBytes(packagePath(model)), model) as { readonly state: Weights }).state;
}

function write(code: string, model: string | undefined): void {
  const { pack } = compileFolder(packagePath(`languages/${code}`));
  const language: CompiledLanguage = { code, pack: JSON.stringify(pack), weights: packedWeights(weightsIn(model)) };
  const declaration = "declare const language: { readonly code: string };";
  const files = {
    js: `export default ${JSON.stringify(language)};\n`,
    cjs: `module.exports = ${JSON.stringify(language)};\n`,
    "d.ts": `${declaration}\nexport default language;\n`,
    "d.cts": `${declaration}\nexport = language;\n`,
  };
  for (const [ending, content] of Object.entries(files))
    writeWhole(packagePath(`dist/packs/${code}.${ending}`), content);
}

try {
  for (const [code, { model }] of Object.entries(LANGUAGES)) write(code, model);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`error: ${error.message}\n`);
  process.exitCode = 2;
}
