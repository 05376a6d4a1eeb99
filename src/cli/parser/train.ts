import { z } from "zod";
import { packModel } from "../../base/container.js";
import { InputError, type Place } from "../../base/errors.js";
import { requireWritable, writeWhole } from "../../base/files.js";
import { validate } from "../../base/validate.js";
import { type KeyPath, parseYaml, type YamlFile } from "../../base/yaml.js";
import { type DataSet, openSource, partOf } from "../../experiment/datasets.js";
import { buildParser, parserSettings } from "../../syntax/parser/build.js";
import { readText } from "../../text/decode.js";
import { assignment } from "../assignment.js";
import { type ReadFlags, readOptions } from "../read-flags.js";

interface TrainFlags extends ReadFlags {
  readonly train?: string[];
  readonly set?: string[];
  readonly out: string;
}

const name = z.string().min(1);
const parserSpec = parserSettings.extend({ train: z.union([z.array(name).min(1), name]).optional() });

export async function runTrain(file: string | undefined, flags: TrainFlags): Promise<void> {
  const spec: YamlFile = file === undefined ? { data: {}, placeOf: () => ({}) } : parseYaml(readText(file), file);
  const given = {
    ...Object.fromEntries((flags.set ?? []).map(assignment)),
    ...(flags.train && { train: flags.train }),
  };
  const placeOf = (path: KeyPath): Place => (Object.hasOwn(given, path[0]) ? {} : spec.placeOf(path));
  const written = validate(parserSpec, spec.data, spec.placeOf);
  const { train, ...settings } = validate(parserSpec, { ...written, ...given }, placeOf);
  if (train === undefined) throw new InputError('there is nothing to train on. Give --train, or a spec with "train".');
  requireWritable(flags.out, "file");

  const treebanks: DataSet[] = [];
  for (const [index, reference] of [train].flat().entries()) {
    treebanks.push(await partOf(await openSource(reference, placeOf(["train", index]), readOptions(flags)), "train"));
  }
  const parser = await buildParser(treebanks, settings, (done) => {
    process.stderr.write(`Finished pass ${done} of ${settings.epochs}.\n`);
  });
  writeWhole(flags.out, packModel(parser));
  const lines = [
    `Trained a parser on ${parser.info.training} (trees: ${parser.info.sentences}).`,
    ...treebanks.flatMap(({ notices }) => notices),
    `Wrote ${flags.out}, which holds hashes of words from the training text.`,
    'A tagger uses it through the option "parserModel".',
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}
