import { statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadModel, runExperiment, tag } from "../../src/index.js";
import { harmonize } from "../../src/syntax/pos/conventions.js";
import { ABSENT, HashIndex } from "../../src/syntax/pos/hashing.js";
import { posLayer } from "../../src/syntax/pos/layer.js";
import { posTagger, shippedPosModel } from "../../src/syntax/pos/tagger.js";
import { trainPosPerceptron } from "../../src/syntax/pos/train.js";
import { wordsOf } from "../../src/syntax/words.js";
import { sentencesOf } from "../../src/text/layers.js";
import { needFolder, ROOT } from "../support/environment.js";
import { shown, tagged } from "./pos-fixtures.js";

const plain = (text) => ({ id: "d", text, spans: [] });

describe("treebank-style words", () => {
  test.each([
    ["Take 5mg q6h from 10:30 a.m. on.", "Take 5mg q6h from 10:30 a.m. on ."],
    ["Dr. O'Neil isn't in the U.S. now", "Dr. O'Neil is n't in the U.S. now"],
    [
      "Ann's well-known drug can’t cost $3.50 (and/or more).",
      "Ann 's well-known drug ca n’t cost $ 3.50 ( and/or more ) .",
    ],
    ["Plan: rest--then 1/2 a tablet", "Plan : rest -- then 1/2 a tablet"],
    ["She takes vitamin D.", "She takes vitamin D ."],
  ])("%s", (text, expected) => {
    const words = sentencesOf(plain(text)).flatMap((sentence) => wordsOf(text, sentence));
    expect(words.map(({ start, end }) => text.slice(start, end)).join(" ")).toBe(expected);
  });

  test("hold every token's text once, and the layer tags every token", () => {
    const piece = fc.constantFrom("a", "n", "'t", "'s", "’", "-", ".", ":", "1", " ", "\n", "/", "😀", "U", "é");
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 14 }), (text) => {
        const document = plain(text);
        const words = sentencesOf(document).flatMap((sentence) => wordsOf(text, sentence));
        expect(words.map(({ start, end }) => text.slice(start, end)).join("")).toBe(text.replace(/\s/g, ""));
        expect(words.every(({ start, end }) => start < end)).toBe(true);
        expect(posLayer(shippedPosModel())(document)).toHaveLength(
          sentencesOf(document).flatMap((one) => one.tokens).length,
        );
      }),
      { numRuns: 500 },
    );
  });
});

test.each([
  ["a_DT wild_JJ -_HYPH type_NN mouse_NN", "a_DT wild-type_JJ mouse_NN"],
  ["the_DT wild_JJ -_HYPH type_NN grew_VBD", "the_DT wild-type_NN grew_VBD"],
  ["IL_NN -_HYPH 2_CD -_HYPH induced_VBN and_CC /_HYPH or_CC", "IL-2-induced_JJ and/or_CC"],
  ["pre_AFX -_HYPH and_CC co_AFX -_HYPH expressed_VBN", "pre_JJ -_: and_CC co-expressed_VBN"],
  ["went_VBD to_IN [_-LSB- 1_CD )_) ;_,", "went_VBD to_TO [_-LRB- 1_CD )_-RRB- ;_:"],
  ["\"_'' no_UH \"_''", "\"_`` no_UH \"_''"],
  ["go_VERB (_PUNCT", "go_VERB (_PUNCT"],
])("harmonises %s", (given, expected) => {
  expect(shown(harmonize(tagged(given)))).toBe(expected);
  expect(shown(harmonize(tagged(expected)))).toBe(expected);
});

test("the index of hashes agrees with a Map", () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { size: "large" }), fc.integer(), (hashes, other) => {
      const index = new HashIndex();
      const distinct = [...new Set(hashes)];
      expect(hashes.map((hash) => index.add(hash))).toEqual(hashes.map((hash) => distinct.indexOf(hash)));
      expect(index.get(other)).toBe(distinct.includes(other) ? distinct.indexOf(other) : ABSENT);
    }),
  );
});

test("constructor and __proto__ are ordinary words and tags", () => {
  const sentence = ["constructor", "__proto__", "toString"].map((form, at, all) => ({ form, pos: all[(at + 1) % 3] }));
  const base = trainPosPerceptron([sentence, sentence], { epochs: 5, margin: 5, dropout: 0, prune: 0, seed: 1 });
  expect(posTagger({ base })(sentence.map(({ form }) => form))).toEqual(["__proto__", "toString", "constructor"]);
});

describe("the shipped model", () => {
  test("tags text, and gives a fine token the tag of its word", () => {
    const words = tag("She isn't a well-known constructor.", { model: loadModel("pos") });
    expect(words.map(({ text, type }) => `${text}_${type}`).join(" ")).toBe(
      "She_PRP is_VBZ n't_RB a_DT well-known_JJ constructor_NN ._.",
    );
    expect(posLayer(shippedPosModel())(plain("a well-known drug"))).toEqual(["DT", "JJ", "JJ", "JJ", "NN"]);
  });

  test("is small, and was trained only on corpora whose terms allow it", () => {
    expect(statSync(join(ROOT, "models/pos.model")).size).toBeLessThan(5e6);
    expect(loadModel("pos").info.training.name).toBe("masc-treebank+gum:train+craft:train");
  });

  test("reaches 93% on ptb-sample and 96% on CRAFT's dev split", async (context) => {
    const dataDir = needFolder(context, "TIMEX_DATA", "ptb-sample", "craft");
    const spec = { test: ["ptb-sample", "craft:dev"], systems: [{ model: "pos" }], resamples: 0 };
    const [news, biology] = (await runExperiment(spec, { dataDir, cache: false })).rows;
    expect([news.overlap, biology.overlap]).toEqual([0, 0]);
    expect(news.scores.accuracy.all).toBeGreaterThan(0.93);
    expect(biology.scores.accuracy.all).toBeGreaterThan(0.96);
  });
});
