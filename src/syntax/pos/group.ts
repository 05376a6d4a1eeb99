import { getOrAdd } from "../../base/memo.js";
import type { UserFile } from "../../base/user-file.js";
import type { FeatureGroup } from "../../features/groups.js";
import { posLayer } from "./layer.js";
import { type PosModel, readPosModel, shippedPosModel } from "./tagger.js";

const opened = new Map<string, PosModel>();

/** The model that a tagger's `posModel` option names, or else the shipped one. The same file gives the same object. */
export function chosenPosModel({ posModel }: { readonly posModel?: unknown }): PosModel {
  const file = posModel as UserFile | undefined;
  if (file === undefined) return shippedPosModel();
  return getOrAdd(opened, `${file.sha256} ${file.path}`, () => readPosModel(file.path));
}

export const posGroup: FeatureGroup = {
  resource: chosenPosModel,
  layers: (model) => ({ pos: posLayer(model as PosModel) }),
  extractors: () => [{ name: "pos", layer: "pos", values: (tag) => [tag] }],
};
