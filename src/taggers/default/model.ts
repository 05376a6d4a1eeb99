import { DEFAULT_LANGUAGE } from "../../text/language.js";
import { withoutGold } from "../../text/layers.js";
import { inPieces } from "../../text/pieces.js";
import { type LoadedModel, loadModel } from "../model.js";
import { defaultModelPath, defaultTag } from "./shipped.js";

/** The default tagger as an experiment scores it, before values. The model's file holds only plain English. */
export function defaultModel(): LoadedModel {
  const english = loadModel(defaultModelPath());
  const byPack = inPieces(defaultTag());
  return {
    ...english,
    async tagAll(documents, options) {
      const own = documents.filter(({ language = DEFAULT_LANGUAGE }) => language === DEFAULT_LANGUAGE);
      const tagged = new Map((await english.tagAll(own, options)).map((document, at) => [own[at], document]));
      return documents.map((document) => tagged.get(document) ?? byPack(withoutGold(document)));
    },
  };
}
