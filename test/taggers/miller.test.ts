import { describe, expect, test } from "vitest";
import { dominating } from "../../src/syntax/forest.js";
import { candidateEntry } from "../../src/syntax/parser/group.js";
import { forestLayer } from "../../src/syntax/parser/layer.js";
import { constituentFeatures } from "../../src/taggers/constituency/features.js";
import { bottomUp, topDown } from "../../src/taggers/constituency/walks.js";
import { candidateEdges } from "../../src/taggers/greedy/candidates.js";
import { joinCoordinated, withoutInnerPunctuation } from "../../src/taggers/refine/remedies.js";
import { taggerNamed } from "../../src/taggers/registry.js";
import { planFeatures } from "../../src/taggers/sequence/plan.js";
import { withoutGold } from "../../src/text/layers.js";
import { marked } from "../support/documents.js";
import { DATED, treebank } from "../support/trees.js";

const dated = { ...treebank(DATED), spans: [{ start: 16, end: 30 }] };
const forest = forestLayer(null)(dated);

async function trained(name, documents, given = {}) {
  const tagger = taggerNamed(name);
  const [options, context] = [tagger.options.parse(given), { task: "timex", seed: 1, inputs: [] }];
  const state = await tagger.train(documents, options, context);
  const tag = tagger.load(state, options, context);
  return { state, spansIn: (document) => tag(withoutGold(document)).spans };
}

test("the features of Table 3 for June 17, 2010", () => {
  const groups = planFeatures(taggerNamed("constituency").options.parse({}));
  const features = new Set(constituentFeatures(groups, withoutGold(dated))(dominating(forest, 4, 8)));
  expect(features).toEqual(
    new Set([
      ...["word=june", "word=17", "word=,", "word=2010"],
      ...["pos=NNP", "pos=CD", "pos=,"],
      // The paper prints Pc for the comma, whose Unicode category is Po.
      ...["char=LuLlLlLl", "charCollapsed=LuLl", "char=NdNd", "charCollapsed=Nd", "char=Po", "charCollapsed=Po"],
      "char=NdNdNdNd",
      ...["gazetteer=MonthOfYear", "gazetteer=Number", "gazetteer=Year"],
      ...["node=NP", "parent=PP", "prod=NP -> NP , NP", "root=false", "leaf=false"],
      // Section 2.3.2 has the bag of children, which the table leaves out.
      ...["child=NP", "child=,"],
    ]),
  );
});

describe("the parse group", () => {
  test.each([
    [4, 5, "node=NNP|parent=NP|leaf=true|exact=true"],
    [4, 6, "node=NP|parent=NP|leaf=false|prod=NP -> NNP CD|child=NNP|child=CD|exact=true"],
    [4, 7, "node=NP|parent=PP|leaf=false|prod=NP -> NP , NP|child=NP|child=,|exact=false"],
  ])("describes the candidate span from token %i to %i", (from, to, features) => {
    expect(candidateEntry(forest, from, to).split("\t")).toEqual(features.split("|"));
  });

  test.each([
    [1, "O B I I O B B O", [0, 1, 1, 1, 1, 5, 5, 6]],
    [-1, "O B I I O B B O", [0, 3, 3, 3, 4, 5, 6, 7]],
    [1, "B E S I I O", [0, 0, 2, 3, 3, 3]],
    [-1, "O B E S", [0, 2, 2, 3]],
    [1, "I-a I-b I-b O", [0, 0, 1, 1]],
  ])("with step %i and decisions %s, candidate spans reach to %j", (step, decisions, expected) => {
    const tags = decisions.split(" ");
    const edgeOf = candidateEdges(tags, step);
    const edges = [];
    const order = step === 1 ? [...tags.keys()] : [...tags.keys()].reverse();
    for (const [index, token] of order.entries()) edges[token] = edgeOf(token, order[index - 1]);
    expect(edges).toEqual(expected);
  });

  test.each([
    ["bio", true],
    ["backward", true],
    ["crf", false],
  ])("%s learns from candidates of several tokens: %s", async (name, widens) => {
    const { state } = await trained(name, [dated], { features: ["parse"], syntax: "gold" });
    expect(state.coding.vocabulary.values.includes("prod=NP -> NP , NP")).toBe(widens);
  });

  test("a greedy tagger ends a span where only its candidate's tree says so", async () => {
    const flat = (inside) => `(S (VB go) ${inside} (. .))`;
    const [long, short] = ["(NP (IN a) (NP (NN b)))", "(X (NP (IN a)) (NP (NN b)))"].map((one) => treebank(flat(one)));
    const documents = [
      { ...long, spans: [{ start: 3, end: 6 }] },
      { ...short, spans: [{ start: 3, end: 4 }] },
    ];
    const { spansIn } = await trained("bio", documents, { features: ["parse"], syntax: "gold", cost: 100 });
    for (const document of documents) expect(spansIn(document)).toEqual(document.spans);
  });
});

describe("walks", () => {
  const name = ({ label, from, to }) => `${label}${from}-${to}`;

  test("top-down stops at a node that is taken, and at a single word", () => {
    const seen = [];
    const found = topDown(forest.roots, (node) => Number(seen.push(name(node)) && name(node) === "NP4-8"));
    expect(seen.join(" ")).toBe("S0-9 NP0-1 VP1-8 VBD1-2 VP2-8 VBN2-3 PP3-8 IN3-4 NP4-8 .8-9");
    expect(found.map(({ node }) => name(node))).toEqual(["NP4-8"]);
  });

  test("bottom-up lets a node see which parts were taken, and replace them", () => {
    const found = bottomUp(forest.roots, (node, taken) =>
      Number(["NP4-6", "NP7-8"].includes(name(node)) || taken.includes("taken=NP -> * , *")),
    );
    expect(found.map(({ node }) => name(node))).toEqual(["NP4-8"]);
  });

  test.each(["top-down", "bottom-up"])("%s finds the constituent that it was shown", async (direction) => {
    const { spansIn } = await trained("constituency", [dated], { direction, syntax: "gold", cost: 10 });
    expect(spansIn(dated)).toEqual(dated.spans);
  });
});

describe("remedies", () => {
  test("coordinated expressions are joined, and no others", () => {
    const { text, spans } = marked("In [2003] or [2004], and [May], then [June] and also [July].");
    expect(joinCoordinated(text, spans).map(({ start, end }) => text.slice(start, end))).toEqual([
      "2003 or 2004, and May",
      "June",
      "July",
    ]);
  });

  test("punctuation is ignored between temporal words only", () => {
    const { text } = withoutInnerPunctuation(marked("A well-known one-year wait, from Monday, May 3 to 2010-05-03."));
    expect(text).toBe("A well-known one year wait, from Monday  May 3 to 2010-05-03.");
  });

  test("a tagger that ignores punctuation finds one-year after seeing only one year", async () => {
    const documents = ["A [one year] wait.", "Just one - not two."].map((line) => marked(line));
    const unseen = marked("A [one-year] wait.");
    const found = async (ignorePunctuation) =>
      (await trained("bio", documents, { features: ["word"], ignorePunctuation })).spansIn(unseen);
    expect(await found(true)).toEqual(unseen.spans);
    expect(await found(false)).not.toEqual(unseen.spans);
  });
});

describe("types", () => {
  const lines = (type) => ["Seen [today|DATE].", `Well [postoperatively|${type}].`, "Ill for [two days|DURATION]."];
  const typesBy = async (name, documents, given) => {
    const { spansIn } = await trained(name, documents, given);
    return documents.slice(0, 3).map((document) => spansIn(document)[0].type);
  };
  const corpus = (type) =>
    [1, 2, 3].flatMap((copy) => lines(type).map((line) => marked(`${line} ${"x".repeat(copy)}`)));

  test.each(["bio", "crf", "constituency", "ensemble"])("%s learns a corpus's own classes", async (name) => {
    expect(await typesBy(name, corpus("PREPOSTEXP"))).toEqual(["DATE", "PREPOSTEXP", "DURATION"]);
  });

  test("TimeML's four are left to the normaliser, unless asked for", async () => {
    expect((await trained("bio", corpus("TIME"))).state.typeModel).toBeUndefined();
    expect((await trained("bio", corpus("PREPOSTEXP"), { types: "normalizer" })).state.typeModel).toBeUndefined();
    expect(await typesBy("bio", corpus("TIME"), { types: "learned" })).toEqual(["DATE", "TIME", "DURATION"]);
  });

  test("a corpus that calls everything DATE teaches no types", async () => {
    const uniform = { ...marked("Ill for [two days|DATE]. ".repeat(100)), domain: "narrative" };
    expect(await typesBy("bio", [...corpus("PREPOSTEXP"), uniform])).toEqual(["DATE", "PREPOSTEXP", "DURATION"]);
    await expect(trained("bio", [uniform], { types: "learned" })).rejects.toThrow(/no types to learn/);
  });
});
