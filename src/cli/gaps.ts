import { existsSync } from "node:fs";
import { writeWhole } from "../base/files.js";
import type { PlacedSpec } from "../experiment/spec/load.js";
import { ownFiles } from "../experiment/values.js";
import { gapRules } from "../taggers/default/gaps.js";
import type { Document } from "../text/document.js";

/** What `train --from` says after training: whose weights changed, and the gold spans that only a rule can teach. */
export function gapsReport(placed: PlacedSpec, documents: readonly Document[], file: string | undefined): string[] {
  const { rules, holidays } = ownFiles(placed);
  const lines = gapRules(documents, { rules: rules?.path, holidays: holidays?.path });
  const domains = [...new Set(documents.map(({ domain = "news" }) => domain))].sort();
  const changed = `Only the weights for these domains changed: ${domains.join(", ")}. Tag with the same --domain.`;
  if (lines.length === 0) return [changed, "The grammar proposes every gold span, and gives each its gold value."];
  const heading = `Phrases that the grammar cannot propose, or values differently: ${lines.length / 2}.`;
  // A file that exists may hold the user's edits by now.
  if (file === undefined || existsSync(file)) {
    const kept = file === undefined ? "" : ` ${file} exists, and is left as it is.`;
    return [changed, `${heading}${kept} Edit these lines, and give them to --rules:`, "", ...lines];
  }
  writeWhole(file, `${lines.join("\n")}\n`);
  return [changed, `${heading} Edit ${file}, and give it to --rules.`];
}
