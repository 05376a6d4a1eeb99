// brat, Anafora and TempEval-2 keep annotations apart from their text. This pairs the files up, by their names alone.
import { basename, dirname, extname } from "node:path";
import { InputError } from "../base/errors.js";
import { groupBy } from "../base/group.js";
import type { ReadContext } from "./formats/format.js";
import { filesUnder, stem } from "./walk.js";

/** Anafora's `<document>.<schema>.<annotator>.<progress>.xml`. */
const ANAFORA_NAME = /^(.+)\.([^.]+)\.([^.]+)\.(completed|inprogress)\.xml$/i;

const key = (name: string): string => name.normalize("NFC").toLowerCase();
export const hasExtension = (file: string, extension: string): boolean => extname(file).toLowerCase() === extension;

export function documentId(file: string): string {
  return ANAFORA_NAME.exec(basename(file))?.[1] ?? stem(file);
}

/** Finds the file that holds the text of an annotation file, among the given ones and in the `texts` folder. */
export function textFinder(files: readonly string[], { texts }: ReadContext): (file: string) => string | undefined {
  let byPath: Map<string, string[]> | undefined;
  let byName: Map<string, string[]> | undefined;
  return (file) => {
    const id = documentId(file);
    const isBrat = hasExtension(file, ".ann");
    const names = isBrat ? [`${id}.txt`] : [id, `${id}.txt`];
    const isOther = (other: string): boolean => other !== file;
    byPath ??= groupBy(files, (other) => `${dirname(other)}/${key(basename(other))}`);
    const beside = names.flatMap((name) => byPath?.get(`${dirname(file)}/${key(name)}`) ?? []).filter(isOther);
    if (beside.length > 0 || isBrat) return beside.find((other) => basename(other).startsWith(id)) ?? beside[0];
    byName ??= groupBy(texts === undefined ? files : filesUnder(texts), (other) => key(basename(other)));
    const elsewhere = names.flatMap((name) => byName?.get(key(name)) ?? []).filter(isOther);
    if (elsewhere.length < 2) return elsewhere[0];
    throw new InputError(`its text may be ${elsewhere.join(" or ")}. Name the right folder with --text-dir.`, { file });
  };
}

export function isStandOff(file: string): boolean {
  return hasExtension(file, ".ann") || ANAFORA_NAME.test(basename(file));
}

export const TEMPEVAL2_TOKENS = "base-segmentation.tab";
export const TEMPEVAL2_TABLE = /^((timex|event)-(extents|attributes)|tlinks-[\w-]+)\.tab$/i;
export const TEMPEVAL2_DATES = /^dct(-\w+)?\.(tab|txt)$/i;

export const isTempEval2 = (name: string): boolean => key(name) === TEMPEVAL2_TOKENS || TEMPEVAL2_TABLE.test(name);

/** The files that TempEval-2's reader finds by itself, beside a table of tokens or in the folder above. */
export function tempEval2Tables(files: readonly string[]): string[] {
  const folders = files.filter((file) => key(basename(file)) === TEMPEVAL2_TOKENS).map(dirname);
  if (folders.length === 0) return [];
  const above = folders.map(dirname);
  return files.filter((file) =>
    TEMPEVAL2_DATES.test(basename(file))
      ? folders.includes(dirname(file)) || above.includes(dirname(file))
      : TEMPEVAL2_TABLE.test(basename(file)) && folders.includes(dirname(file)),
  );
}

function anaforaRank(file: string): number {
  const [, , schema, annotator, progress] = ANAFORA_NAME.exec(basename(file).toLowerCase()) ?? [];
  const temporal = schema === "temporal-relation" ? 2 : Number(/^(temporal|(iso-)?timeml)/.test(schema));
  return (
    Number(temporal > 0) * 100 + Number(annotator === "gold") * 20 + Number(progress === "completed") * 10 + temporal
  );
}

/**
 * Anafora has a file for each schema and annotator. Of each document's, one is read: temporal before other schemas,
 * gold before other annotators, and completed before unfinished. This returns the rest.
 */
export function surplusAnafora(files: readonly string[], { warn, unread }: ReadContext): Set<string> {
  const named = files.filter((file) => ANAFORA_NAME.test(basename(file)));
  const isTemporal = (file: string) => anaforaRank(file) >= 100;
  const anyTemporal = named.some(isTemporal);
  const surplus = new Set(named);
  for (const group of groupBy(named, (file) => `${dirname(file)}/${documentId(file)}`).values()) {
    const [best, second] = group.toSorted((a, b) => anaforaRank(b) - anaforaRank(a));
    if (anyTemporal && !isTemporal(best) && !/\.Entities\.timex\./.test(best)) {
      warn(`${best}: this document has no annotations in a Temporal schema, so it was skipped.`);
    } else if (second !== undefined && anaforaRank(second) === anaforaRank(best)) {
      const fix = 'Remove one, or list it under "exclude" in a manifest.';
      throw new InputError(`${basename(second)} annotates the same document, and neither comes first. ${fix}`, {
        file: best,
      });
    } else {
      if (/inprogress\.xml$/i.test(best))
        warn(`${best}: these annotations are unfinished, but the document has no others.`);
      surplus.delete(best);
      for (const other of group.filter((file) => file !== best)) {
        unread?.note(other, `files named *${basename(other).slice(documentId(other).length)}`);
      }
    }
  }
  return surplus;
}
