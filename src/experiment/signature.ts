import { sha256 } from "../base/hash.js";
import { packageVersion } from "../base/package.js";
import { SCORERS } from "../score/tasks.js";
import type { Row, Signature } from "./results.js";
import type { Scoring } from "./tally.js";

export const DEFAULT_SEED = 490;
export const DEFAULT_RESAMPLES = 10_000;

export function signatureOf(rows: readonly Row[], { task, seed, resamples }: Scoring): Signature {
  const hashes = new Set(rows.flatMap(({ data }) => [data.train ?? [], data.test].flat()));
  const data = sha256([...hashes].sort().join()).slice(0, 12);
  return { version: packageVersion(), data, scorer: SCORERS[task].name, seed, resamples };
}
