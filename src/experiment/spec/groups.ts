import { placing } from "../../base/errors.js";
import { checkGroupsIn } from "../../taggers/sequence/check.js";
import { featureList } from "../../taggers/sequence/choice.js";
import { candidatesOf } from "./options.js";
import { learns, type System } from "./systems.js";

/** Checks the feature groups that a system will train on, whatever its tagger, and those that an ablation has added. */
export function checkGroups(system: System): void {
  if (!learns(system)) return;
  for (const options of candidatesOf(system.grid)) {
    const features = featureList.safeParse(options.features).data ?? [];
    placing(system.placeOf("features"), () => checkGroupsIn(features, options));
  }
}
