import type { Domain, Task } from "../text/document.js";
import { catalogueNames, cataloguePath } from "./catalogue.js";
import type { Split } from "./corpus.js";
import { catalogueEntry } from "./read.js";
import { findIn } from "./source.js";
import { pathsOf, splitRules } from "./splits.js";

export interface CatalogueItem {
  readonly name: string;
  readonly description?: string;
  readonly task?: Task;
  readonly domain?: Domain;
  /** Absent for most English corpora. */
  readonly language?: string;
  readonly splits: readonly Split[];
  /** `fetchable` and `restricted` corpora are not on this machine. */
  readonly status: "bundled" | "present" | "fetchable" | "restricted";
  readonly credit?: string;
  readonly terms?: string;
  readonly notice?: string;
}

/** Every corpus in the catalogue, and whether its data is here. */
export function listCorpora(dataDir?: string): Promise<CatalogueItem[]> {
  const items = catalogueNames().map(async (name): Promise<CatalogueItem> => {
    const entry = await catalogueEntry(name, dataDir);
    const { description, task, domain, language, credit, terms, notice, obtain } = entry.manifest;
    const isHere = pathsOf(entry.manifest).every((path) => findIn(entry, path) !== undefined);
    const here = entry.roots[0] === cataloguePath("") ? "bundled" : "present";
    const status = isHere ? here : obtain === undefined ? "fetchable" : "restricted";
    return {
      name,
      description,
      task,
      domain,
      language,
      splits: [...splitRules(entry.manifest).keys()],
      status,
      credit,
      terms,
      notice,
    };
  });
  return Promise.all(items);
}
