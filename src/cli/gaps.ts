import { existsSync } from "node:fs";
import { unpackModel } from "../base/container.js";
import { writeWhole } from "../base/files.js";
import type { PlacedSpec } from "../experiment/spec/load.js";
import { ownFiles } from "../experiment/values.js";
import { gapRules } from "../taggers/default/gaps.js";
import type { GrammarModel } from "../taggers/default/state.js";
import { DOMAINS, type Document } from "../text/document.js";

function changesIn(model: Uint8Array): string[] {
  const { validation = [], edges = [] } = (unpackModel(Buffer.from(model), "the model") as { state: GrammarModel })
    .state;
  return validation.flatMap(({ domain, shipped, adapted, changed }) => {
    const scores = `On your ${domain} notes, strict F1 is ${shipped.toFixed(1)} as shipped and ${adapted.toFixed(1)} in cross-validation.`;
    if (!changed) return `${scores} So the shipped weights were kept; --set validate=false learns all the same.`;
    const moves = edges[DOMAINS.indexOf(domain)];
    return [
      `${scores} Tag with --domain ${domain} to use what was learned.`,
      ...(moves.length === 0 ? [] : [`Words that its spans take in (+) or leave out (-): ${moves.join(", ")}.`]),
    ];
  });
}

/** What `train --from` says after training: whose weights changed, and the gold spans that only a rule can teach. */
export function gapsReport(
  placed: PlacedSpec,
  model: Uint8Array,
  documents: readonly Document[],
  file: string | undefined,
): string[] {
  const { rules, holidays } = ownFiles(placed);
  const lines = gapRules(documents, { rules: rules?.path, holidays: holidays?.path });
  const changed = changesIn(model).join("\n");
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
