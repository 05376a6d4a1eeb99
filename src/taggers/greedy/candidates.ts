import type { FeatureMatrix } from "../../learn/matrix.js";
import { candidateEntry } from "../../syntax/parser/group.js";
import { forestLayer, type TreeSource } from "../../syntax/parser/layer.js";
import type { Encoded } from "../sequence/training-set.js";
import type { Walk } from "./walk.js";

/**
 * Follows a walk, and gives the far end of each token's candidate span (Miller et al. 2015, section 2.3.1): of the
 * expression that the token would join, or the token itself if the last decision left none open. `last` is the label
 * decided just before, and is absent at the start of a sentence.
 */
export function candidateEdges(tags: readonly string[], step: Walk["step"]): (token: number, last?: number) => number {
  const [opening, continuing] = step === 1 ? ["BI", "IE"] : ["IE", "BI"];
  let edge = 0;
  let openType: string | undefined;
  return (token, last) => {
    const tag = last === undefined ? "O" : tags[last];
    const type = tag.slice(2);
    if (!continuing.includes(tag[0]) || type !== openType) edge = token - step;
    openType = opening.includes(tag[0]) ? type : undefined;
    return openType === undefined ? token : edge;
  };
}

/**
 * Follows a walk, and rewrites each token's parse features for its candidate span. Each step gives the matrix as it
 * then is. There is nothing to follow without the `parse` group.
 */
export function widening(
  { matrix, documents, encoder, layout, tags }: Encoded,
  step: Walk["step"],
): ((token: number, last?: number) => FeatureMatrix) | undefined {
  const parse = layout.groups.find(({ group }) => group === "parse");
  if (parse === undefined) return undefined;
  const forests = documents.map(forestLayer(parse.resource as TreeSource));
  const edgeOf = candidateEdges(tags, step);
  let [document, first] = [0, 0];
  return (token, last) => {
    const edge = edgeOf(token, last);
    if (edge === token) return matrix;
    while (token >= first + forests[document].lowest.length) first += forests[document++].lowest.length;
    const entry = candidateEntry(forests[document], Math.min(token, edge) - first, Math.max(token, edge) + 1 - first);
    matrix = encoder.rewrite(matrix, token, "parse[0]", entry);
    return matrix;
  };
}
