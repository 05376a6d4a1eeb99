import type { Document } from "../text/document.js";
import { withoutGold } from "../text/layers.js";
import type { Row } from "./results.js";
import { candidatesOf } from "./spec/options.js";
import type { System } from "./spec/systems.js";

/**
 * The best strict recall that a system's candidates allow. A saved model has none here, as its options do not say
 * where its parser came from. Where options are tuned, the first values are used.
 */
export function ceilingOf({ tagger, grid, model }: System, documents: readonly Document[]): Row["ceiling"] {
  if (tagger.candidates === undefined || model !== undefined) return undefined;
  const [options] = candidatesOf(grid);
  let [gold, reachable] = [0, 0];
  for (const document of documents) {
    const extents = new Set(
      tagger.candidates(withoutGold(document), options).map(({ start, end }) => `${start} ${end}`),
    );
    gold += document.spans.length;
    reachable += document.spans.filter(({ start, end }) => extents.has(`${start} ${end}`)).length;
  }
  return { gold, reachable, recall: gold === 0 ? null : reachable / gold };
}
