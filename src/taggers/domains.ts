import { InputError } from "../base/errors.js";
import type { Document } from "../text/document.js";
import type { TaggerContext } from "./tagger.js";

export interface Domains {
  readonly source: readonly Document[];
  readonly target: readonly Document[];
}

/** Parts the training documents of a tagger that adapts. */
export function domainsOf(
  documents: readonly Document[],
  { target = documents }: Pick<TaggerContext, "target">,
): Domains {
  const inTarget = new Set(target);
  return { source: documents.filter((document) => !inTarget.has(document)), target };
}

export function requireSource(domains: Domains): Domains {
  if (domains.source.length > 0) return domains;
  throw new InputError("Easy Adapt needs a source corpus beside the target, as in --train SOURCE TARGET.");
}
