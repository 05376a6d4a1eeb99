import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { unambiguousLexicon, withRules } from "../../src/syntax/pos/adapt/clinadapt.js";
import { generationCounts, generationOf } from "../../src/syntax/pos/adapt/generation.js";
import { countPairs, kneserNey } from "../../src/syntax/pos/adapt/kneser-ney.js";
import { learnRules } from "../../src/syntax/pos/adapt/learn.js";
import { readLexicons } from "../../src/syntax/pos/adapt/read-lexicon.js";
import { matcher, ruleText } from "../../src/syntax/pos/adapt/rules.js";
import { LEXICAL, TEMPLATES } from "../../src/syntax/pos/adapt/templates.js";
import { posTagger } from "../../src/syntax/pos/tagger.js";
import { trainPosPerceptron } from "../../src/syntax/pos/train.js";
import { scratch } from "../support/environment.js";
import { NEWS, NOTES, noisySentences, tagged } from "./pos-fixtures.js";

const base = trainPosPerceptron(NEWS.map(tagged), { epochs: 5, margin: 20, dropout: 0, prune: 0, seed: 1 });

describe("Kneser–Ney smoothing", () => {
  test("sums to one in every context, seen or not", () => {
    const name = fc.constantFrom("a", "b", "c", "", "constructor", "__proto__");
    fc.assert(
      fc.property(fc.array(fc.tuple(name, name), { maxLength: 40 }), name, (pairs, context) => {
        const p = kneserNey(countPairs(pairs));
        const outcomes = [...new Set(pairs.map(([, outcome]) => outcome)), "unseen"];
        expect(outcomes.reduce((sum, outcome) => sum + p(outcome, context), 0)).toBeCloseTo(1, 12);
      }),
    );
  });

  test("backs off to the number of contexts, not to frequency", () => {
    const p = kneserNey([
      ["a", "often", 9],
      ["a", "widely", 1],
      ["b", "widely", 1],
      ["c", "own", 2],
    ]);
    // c gives away 0.75 of 2. Of 4 distinct pairs `widely` has 2 - 0.75, and a quarter of the 3 × 0.75 given away.
    expect(p("widely", "c")).toBeCloseTo((0.75 / 2) * ((1.25 + 2.25 / 4) / 4), 12);
    expect(p("widely", "c")).toBeGreaterThan(p("often", "c"));
  });
});

/** Scores every rule that could correct some error by applying it to the whole corpus, each round afresh. */
function naiveRules(examples, minGain) {
  const names = [LEXICAL, ...TEMPLATES.map(({ name }) => name)];
  const rules = [];
  for (;;) {
    const proposed = new Map();
    for (const example of examples) {
      example.gold.forEach((to, at) => {
        const from = example.tags[at];
        if (from === to) return;
        names.forEach((template, rank) => {
          for (const condition of rank === 0 ? [""] : TEMPLATES[rank - 1].conditions(example, at)) {
            proposed.set([rank + 10, from, to, condition].join("\t"), { template, condition, from, to });
          }
        });
      });
    }
    const scored = [...proposed.keys()].sort().map((key) => {
      const rule = proposed.get(key);
      const matches = matcher(rule);
      const golds = examples.flatMap((one) => matches(one, one.generation).map((at) => one.gold[at]));
      const count = (tag) => golds.filter((gold) => gold === tag).length;
      return { ...rule, fixed: count(rule.to), broken: count(rule.from) };
    });
    const [best] = scored.sort((a, b) => b.fixed - b.broken - (a.fixed - a.broken));
    if (best === undefined || best.fixed - best.broken < minGain) return rules;
    rules.push(best);
    for (const one of examples) for (const at of matcher(best)(one, one.generation)) one.tags[at] = best.to;
  }
}

test.each([
  [1, 3],
  [2, 2],
  [3, 1],
])("the incremental learner picks the rules that a naive one does (seed %i, gain %i)", (seed, minGain) => {
  const gold = noisySentences(12, 99).map(({ words, gold: tags }) =>
    words.map((form, at) => ({ form, pos: tags[at] })),
  );
  const generation = generationOf(generationCounts(gold));
  const examples = () => noisySentences(20 * minGain, seed).map((sentence) => ({ ...sentence, generation }));
  const rules = learnRules(examples(), { minGain });
  expect(rules).toEqual(naiveRules(examples(), minGain));
  const templates = new Set(rules.map(({ template }) => template.replace(/\[.*/, "")));
  expect([...templates]).toEqual(expect.arrayContaining([LEXICAL, "tag"]));
});

test("a verb-tagged left before a noun is corrected by the lexical rule, as in Figure 1", () => {
  const words = ["The", "study", "confirms", "left", "pneumonia", "."];
  expect(posTagger({ base })(words)[3]).toBe("VBD");
  const target = [...NOTES, "The_DT nurse_NN left_VBD ._.", "The_DT son_NN left_VBD ._."].map(tagged);
  const adapted = withRules({ base }, target, { minGain: 3, parts: 1 });
  expect(adapted.corrections.rules).toContainEqual(
    expect.objectContaining({ template: LEXICAL, from: "VBD", to: "JJ" }),
  );
  expect(posTagger(adapted)(words)[3]).toBe("JJ");
  expect(posTagger(adapted)(["The", "nurse", "left", "."])[2]).toBe("VBD");
});

test("learning stops when no rule nets three corrections", () => {
  const wrong = (copies) =>
    Array.from({ length: copies }, () => ({
      words: ["p53"],
      tags: ["CD"],
      gold: ["NN"],
      generation: generationOf(generationCounts([])),
    }));
  expect(learnRules(wrong(2), { minGain: 3 })).toEqual([]);
  expect(learnRules(wrong(3), { minGain: 3 }).map(ruleText)).toEqual(["CD → NN if the word has a digit"]);
});

test("there is a template for each of Box 2's 21 symbolic rules, and rules can be read", () => {
  expect(new Set(TEMPLATES.map(({ name }) => name)).size).toBe(21);
  const text = (template, condition) => ruleText({ template, condition, from: "VBD", to: "JJ" });
  expect(text("tag[-1,+1]", "\tNN")).toBe("VBD → JJ if tag[-1] is the edge and tag[+1] is NN");
  expect(text("word[+1]", "lung")).toBe('VBD → JJ if word[+1] is "lung"');
  expect(text("suffix", "ed")).toBe('VBD → JJ if the word ends with "ed"');
});

describe("lexicons", () => {
  function lexiconOf(files) {
    const folder = scratch(files);
    const lexicon = unambiguousLexicon(readLexicons(Object.keys(files).map((name) => join(folder, name))), base);
    return { lexicon, words: Object.fromEntries(lexicon.map(([tag, words]) => [tag, words.split("\n")])) };
  }

  test("keep the terms with one tag, over all files and formats", () => {
    const rows = [
      "E1|septa|noun|count(thr_plur)|septum|septum|",
      "E2|aches|noun|count(thr_plur)|ache|ache|",
      "E3|excises|verb|pres(thr_sing)|excise|excise|",
      "E4|excised|verb|past|excise|excise|",
      "E4|excised|verb|past_part|excise|excise|",
      "E5|paler|adj|comparative|pale|pale|",
      "E6|sold|noun|count(thr_plur)|sol|sol|",
      "E7|lymph node|noun|count(thr_sing)|lymph node|lymph node|",
    ];
    const { words } = lexiconOf({
      "own.txt": "\ufeff# mine\r\nafebrile\tJJ\r\nsepta NN\r\n__proto__ NN\r\n",
      LRAGR: rows.join("\n"),
      "forms.csv.gz": gzipSync("aches,verb,ache\norally,adv,orally\nsuturing,verb,suture\n"),
    });
    expect(words).toEqual({
      JJ: ["afebrile"],
      NN: ["septa", "__proto__"],
      VBZ: ["excises"],
      JJR: ["paler"],
      RB: ["orally"],
      VBG: ["suturing"],
    });
  });

  test.each(['"1,000"\t"CD"', "1,000 CD", "1,000\tCD\t\nlymph node\tNN"])("read the row %j", (list) => {
    expect(lexiconOf({ list }).words).toEqual({ CD: ["1,000"] });
  });

  test.each(["septa,NNS", "septa; NNS;\n;;", '"septa","noun","septum"', "septa, noun, septum"])("read %j", (list) => {
    expect(lexiconOf({ list }).words).toEqual({ NNS: ["septa"] });
  });

  test("retag their words, and a capital that starts the sentence", () => {
    const { lexicon } = lexiconOf({ "own.txt": "afebrile RBS\nconstructor FW\n" });
    const tags = posTagger({ base, lexicon })(["Afebrile", "constructor", "toString", "Afebrile"]);
    expect(tags.map((tag) => (base.tags.includes(tag) ? "base" : tag))).toEqual(["RBS", "FW", "base", "base"]);
  });

  test.each([
    ["afebrile JJ\nsepta\n", /list:2: the lexicon row "septa" is malformed. It must be a word and its tag/],
    ["E1|septa|noun|count(thr_plur)|\nE2|x|nown|y|\n", /list:2: .* malformed. It must be an LRAGR row/],
    ["lungs,noun,lung\nlungs,noun\n", /list:2: .* malformed. It must be a form, a category and a lemma/],
    [
      "afebrile JJ\nsepta NOUN\n",
      /list:2: the lexicon tags "septa" as NOUN, which is not in the base tagger's tag set/,
    ],
    ["\n", /the lexicon is empty/],
    [gzipSync("afebrile JJ\n").subarray(0, 14), /cannot unpack/],
  ])("refuse a malformed file (%#)", (list, message) => {
    expect(() => lexiconOf({ list })).toThrow(message);
  });
});
