import { placing } from "../../base/errors.js";
import { sourceOf } from "../../features/pretrained/choice.js";
import { checkGroupsIn } from "../../taggers/sequence/check.js";
import { featureList } from "../../taggers/sequence/choice.js";
import { candidatesOf } from "./options.js";
import { learns, type System } from "./systems.js";

/** Checks the feature groups that a system will train on, whatever its tagger, and those that an ablation has added. */
export function checkGroups(system: System): void {
  if (!learns(system)) return;
  for (const options of candidatesOf(system.grid)) {
    const features = Array.isArray(options.features) ? options.features : [];
    // A plugin's tagger may mean something else by "features". Files have been checked with their taggers' options.
    const named = featureList.safeParse(features.filter((choice) => !sourceOf(choice ?? ""))).data ?? [];
    placing(system.placeOf("features"), () => checkGroupsIn(named, options));
  }
}
