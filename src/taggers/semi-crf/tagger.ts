import { z } from "zod";
import { bestSegments } from "../../learn/semi-crf/decode.js";
import { SCHEMES } from "../../text/schemes.js";
import { crfTagger, familyOptions } from "../sequence/crf-family.js";

const options = familyOptions.extend({
  scheme: z.enum(SCHEMES).default("BIOES").describe("Which places in a segment have feature weights of their own."),
  maxLength: z.int().min(1).max(1000).default(10).describe("The most tokens in a segment, and so in a span found."),
});

/** Sarawagi and Cohen 2004. */
export const semiCrf = crfTagger({
  name: "semi-crf",
  summary: "a semi-Markov CRF, which labels whole segments",
  options,
  labels: "BIOES",
  async fit(set, chosen) {
    const { fitSemiCrf } = await import("../../learn/semi-crf/train.js");
    return fitSemiCrf(set, chosen);
  },
  decode: bestSegments,
  scored: ({ columns }) => Array.from(columns, (column, label) => [column, label]),
});
