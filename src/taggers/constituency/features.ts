import type { PlannedGroup } from "../../features/groups.js";
import type { Node } from "../../syntax/forest.js";
import { nodeFeatures } from "../../syntax/parser/group.js";
import type { Document } from "../../text/document.js";
import { sharedStore } from "../sequence/store.js";

/**
 * Miller et al. 2015, section 2.3.2. The `parse` group describes the node itself, and every other group describes
 * each of its tokens, in no order.
 */
export function constituentFeatures(groups: readonly PlannedGroup[], document: Document): (node: Node) => string[] {
  const lexical = groups.filter(({ group }) => group !== "parse");
  const columns = lexical
    .flatMap((group) => sharedStore().templates({ ...group, offsets: [[0]] }))
    .map(({ name, extraction: { column, values, valuesOf } }) => {
      const names = new Map<number, string[]>();
      const keys = column.keysOf(document);
      for (const key of new Set(keys)) {
        const own = valuesOf(key).map((value) => `${name.replace("[0]", "")}=${values.text(value)}`);
        names.set(key, own);
      }
      return Array.from(keys, (key) => names.get(key) as string[]);
    });
  return (node) => {
    const features = lexical.length < groups.length ? [...nodeFeatures(node), `root=${node.parent === undefined}`] : [];
    for (const column of columns) {
      for (let token = node.from; token < node.to; token++) features.push(...column[token]);
    }
    return features;
  };
}
