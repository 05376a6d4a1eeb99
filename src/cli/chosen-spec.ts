import { existsSync } from "node:fs";
import type { RunSettings } from "../experiment/setup.js";
import { givenSpec, mergeSpecs, type PlacedSpec, QUICKSTART, readSpec } from "../experiment/spec/load.js";
import { specSchema } from "../experiment/spec/schema.js";
import { assignment } from "./assignment.js";
import { readOptions, warnOnStandardError } from "./read-flags.js";
import type { SpecFlags } from "./spec-flags.js";

const LOCAL_SPEC = "timex.yaml";

function specOfFlags(flags: SpecFlags): PlacedSpec {
  const { corpus: corpora, train, test, task, seed, folds, repeats, crossDomain, goldSpans, holidays } = flags;
  const removed = flags.syntax === false ? [...(flags.without ?? []), "parse"] : flags.without;
  const [features, without] = [flags.features, removed].map((names) => names?.flatMap((name) => name.split(",")));
  const assigned = [...(features ? [["features", features] as const] : []), ...(flags.set ?? []).map(assignment)];
  // As an option, `features` overrides even a system's own, as a flag should.
  const isKey = ([key]: readonly [string, unknown]): boolean =>
    key !== "features" && Object.hasOwn(specSchema.shape, key);
  const set = Object.fromEntries(assigned.filter((entry) => !isKey(entry)));
  const keys = Object.fromEntries(assigned.filter(isKey));
  return givenSpec({
    corpora,
    train,
    test,
    task,
    seed,
    seeds: flags.seeds?.flatMap((list) => list.split(",")).map((one) => (/^-?\d+$/.test(one) ? Number(one) : one)),
    groupBy: flags.groupBy,
    measure: flags.measure,
    folds,
    repeats,
    crossDomain,
    goldSpans,
    prefer: flags.prefer,
    holidays,
    rules: flags.rules,
    without,
    set,
    ...keys,
  });
}

/** The spec that a command line means: the named one or a default, overridden by the flags. */
export function chosenSpec(file: string | undefined, flags: SpecFlags): PlacedSpec {
  const given = specOfFlags(flags);
  if (file !== undefined) return mergeSpecs(readSpec(file, warnOnStandardError), given);
  if ((given.spec.corpora ?? given.spec.train ?? given.spec.test) !== undefined) return given;
  const local = existsSync(LOCAL_SPEC);
  process.stderr.write(
    local ? `Using ./${LOCAL_SPEC}.\n` : `Using the bundled quickstart, as there is no ./${LOCAL_SPEC}.\n`,
  );
  return mergeSpecs(readSpec(local ? LOCAL_SPEC : QUICKSTART, warnOnStandardError), given);
}

export function runSettings(flags: SpecFlags): RunSettings {
  const { jobs, queue, cache, allowCode, tagger: taggers, model: models } = flags;
  return { ...readOptions(flags), jobs, queue, cache, allowCode, taggers, models, warn: warnOnStandardError };
}
