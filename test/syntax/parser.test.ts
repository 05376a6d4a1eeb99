import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readCorpus } from "../../src/corpus/read.js";
import { countBrackets } from "../../src/syntax/brackets.js";
import { buildParser, parserSettings } from "../../src/syntax/parser/build.js";
import { scoreParser } from "../../src/syntax/parser/evaluate.js";
import { forestLayer } from "../../src/syntax/parser/layer.js";
import { parseWords, shippedParser } from "../../src/syntax/parser/model.js";
import { examplesOf } from "../../src/syntax/parser/treebank.js";
import { shippedPosModel } from "../../src/syntax/pos/tagger.js";
import { bracketed, isLeaf, nodesOf } from "../../src/syntax/trees.js";
import { expectRefusal, marked } from "../support/documents.js";
import { needFolder, ROOT, scratch, timex } from "../support/environment.js";
import { DATED, treebank } from "../support/trees.js";

const shipped = () => ({ grammar: shippedParser().grammar, pos: shippedPosModel() });
const treeOf = (text) => treebank(text).sentences[0].tree;
const depthOf = (tree) => 1 + Math.max(0, ...tree.children.map(depthOf));

const TREES = `${DATED}
(S (VP (VB Rest)))
(S (NP (DT The) (JJ old) (JJ dry) (NN cough)) (ADVP (RB soon)) (VP (VBD cleared) (PRT (RP up)) (NP (NN today))) (. .))
(FRAG (NP (NN Fever)) (: :) (ADJP (JJ absent)))`;

describe("training", () => {
  const settings = parserSettings.parse({ epochs: 30, dropout: 0 });

  test("learns its trees, with their unary chains and flat phrases", async () => {
    const documents = [treebank(TREES)];
    const parser = await buildParser([{ name: "t", documents }], settings);
    for (const { words, tree } of examplesOf(documents)) expect(parseWords(parser, words)).toEqual(tree);
    expect(await buildParser([{ name: "t", documents }], settings)).toEqual(parser);
  });

  test("parses anything after a treebank of single words", async () => {
    const parser = await buildParser([{ name: "t", documents: [treebank("(NP (NN Rest))")] }], settings);
    expect(parseWords(parser, ["a", "b", "c"])).toMatchObject({ from: 0, to: 3 });
  });

  test("joins hyphenated words, and drops the brackets that only held their pieces", () => {
    const [{ words, tree }] = examplesOf([
      treebank("(S (NP (NML (CD two) (HYPH -) (NN week)) (NN course)) (VP (VBZ is) (NP (NN x) (HYPH -) (NN ray))))"),
    ]);
    expect(bracketed(tree, words)).toBe("(S (NP (JJ two-week) (NN course)) (VP (VBZ is) (NP (NN x-ray))))");
  });
});

test("brackets are counted as evalb counts them", () => {
  const gold = treeOf("(S (NP-SBJ (NP (NN a))) (VP (VB b) (PRT (RP c))) (. .))");
  const system = treeOf("(S (NP (JJ a)) (VP (VP (VB b)) (ADVP (RB c)) (. .)))");
  expect(countBrackets(gold, system)).toEqual({ gold: 5, system: 5, matched: 4 });
});

describe("the shipped parser", () => {
  test("is under 12 MB", () => {
    expect(statSync(join(ROOT, "models/parser.model")).size).toBeLessThan(12e6);
  });

  test.each([
    ["a sentence of 2,000 tokens", "the dose of the drug that he took and".split(" "), 2000],
    ["a table of lab values", "Na | 139 | K | 4.1 | ( H )".split(" "), 3000],
    ["one word", ["Stable"], 1],
  ])("gives %s one shallow tree", (_name, pattern, length) => {
    const words = Array.from({ length }, (_, index) => pattern[index % pattern.length]);
    const tree = parseWords(shipped(), words);
    const leaves = nodesOf(tree).filter(isLeaf);
    expect(leaves.map(({ from }) => from)).toEqual([...words.keys()]);
    expect(depthOf(tree)).toBeLessThan(500);
  });

  test("gives an empty line an empty tree", () => {
    expect(bracketed(parseWords(shipped(), []), [])).toBe("(X)");
  });

  test("parses a document once, even for a copy of the parser", () => {
    const document = marked("She isn't due until [10:30].");
    const forest = forestLayer(shipped())(document);
    expect(forestLayer(structuredClone(shipped()))(document)).toBe(forest);
    // The three tokens of the time are one word.
    expect(forest.lowest[5]).toMatchObject({ from: 5, to: 8, children: [] });
  });

  test("keeps its accuracy on a sample of news that it never saw", async (context) => {
    const folder = needFolder(context, "TIMEX_DATA", "ptb-sample");
    const { documents } = await readCorpus("ptb-sample", { dataDir: folder });
    const sample = { name: "sample", documents: documents.filter((_, index) => index % 5 === 0) };
    expect(scoreParser(shipped(), sample, 40).f1).toBeGreaterThan(0.72);
  });
});

test("the parser command trains, scores and parses, and says what is wrong with its input", () => {
  const cwd = scratch({ "trees/a.mrg": TREES, "p.yaml": "train: trees\nepochs: 30\ndropout: 0\n", "a.txt": "Rest" });
  const run = (line) => timex(["parser", ...line.split(" ")], { cwd });
  expect(run("train p.yaml --out own.model").stdout).toMatch("Trained a parser on trees (trees: 4).");
  const { rows } = JSON.parse(run("eval --test trees --model own.model --format json").stdout);
  expect(rows).toMatchObject([{ sentences: 4, f1: 1 }]);
  expect(run("parse a.txt --model own.model").stdout).toBe("(S (VP (VB Rest)))\n");
  expectRefusal(run("train --train sample-news"), /sample-news:train is not a treebank/);
  expectRefusal(run("train p.yaml --set epoch=1"), /Did you mean "epochs"/);
});
