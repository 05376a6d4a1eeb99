import { InputError } from "../src/base/errors.js";
import { readCorpus } from "../src/corpus/read.js";
import { sequenceOptions } from "../src/taggers/sequence/options.js";
import { trainingSetOf } from "../src/taggers/sequence/training-set.js";
import type { Document } from "../src/text/document.js";
import { Skip } from "./measure.js";

export const NEWS = ["timebank", "aquaint"];

export async function documentsOf(corpora: readonly string[]): Promise<Document[]> {
  try {
    const read = await Promise.all(corpora.map((name) => readCorpus(name)));
    return read.flatMap(({ documents }) => documents);
  } catch (error) {
    throw error instanceof InputError ? new Skip(error.message) : error;
  }
}

/** The default features, with BIO labels: 3 of them, or 9 if they tell the four TIMEX3 types apart. */
export async function setOf(corpora: readonly string[], typed: boolean): Promise<ReturnType<typeof trainingSetOf>> {
  return trainingSetOf(await documentsOf(corpora), { ...sequenceOptions.parse({}), typed });
}
