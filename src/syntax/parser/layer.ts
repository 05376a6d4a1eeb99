import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { hashData } from "../../base/hash.js";
import { getOrAdd, perObject } from "../../base/memo.js";
import { userFile } from "../../base/user-file.js";
import { type Document, type Tree, textOf } from "../../text/document.js";
import { sentencesOf, withoutGold } from "../../text/layers.js";
import { givenTrees, treesOverText } from "../../text/trees.js";
import { type Forest, forestOf } from "../forest.js";
import { chosenPosModel } from "../pos/group.js";
import type { PosModel } from "../pos/tagger.js";
import { bareTree } from "../trees.js";
import { wordsOf } from "../words.js";
import { type Parser, type ParserFile, parseWords, readParser, shippedParser } from "./model.js";

export const syntaxOptions = z.strictObject({
  syntax: z
    .enum(["automatic", "gold", "supplied"])
    .default("automatic")
    .describe("Parse the text, or read the corpus's own trees: a treebank's (gold) or another parser's (supplied)."),
  parserModel: userFile.optional().describe("A parser of your own, in place of the shipped one."),
});

export type SyntaxOptions = z.output<typeof syntaxOptions> & { readonly posModel?: unknown };

/** Where trees come from: a parser, or with null the documents themselves. Models store it. */
export type TreeSource = Parser | null;

const opened = new Map<string, ParserFile>();
const pairing = perObject(({ grammar }: ParserFile) => perObject((pos: PosModel): Parser => ({ grammar, pos })));

/** The same options give the same object. */
export function chosenTreeSource(options: SyntaxOptions): TreeSource {
  const { syntax = "automatic", parserModel: file } = options;
  if (syntax !== "automatic") return null;
  const parser =
    file === undefined ? shippedParser() : getOrAdd(opened, `${file.sha256} ${file.path}`, () => readParser(file.path));
  return pairing(parser)(parser.pos ?? chosenPosModel(options));
}

/** Refuses options that would be ignored. `readsTrees` says whether the tagger, as it is set, has any use for trees. */
export function checkSyntax({ syntax, parserModel }: SyntaxOptions, readsTrees: boolean): void {
  if (syntax !== "automatic" && parserModel !== undefined) {
    throw new InputError(`"syntax: ${syntax}" parses nothing, so it takes no "parserModel". Drop one of the two.`);
  }
  if (readsTrees || (syntax === "automatic" && parserModel === undefined)) return;
  const option = parserModel === undefined ? `syntax: ${syntax}` : "parserModel";
  throw new InputError(`"${option}" has no effect without the feature group parse. Add parse to the features.`);
}

function parsedTrees(parser: Parser, document: Document): Tree[] {
  const sentences = sentencesOf(document).map((sentence) => {
    const tokens = wordsOf(document.text, sentence);
    const words = tokens.map((word) => textOf(document, word));
    return { tokens, tree: parseWords(parser, words) };
  });
  return treesOverText(sentences);
}

/** Function tags are dropped, since no parser gives them and `NP-TMP` would give the answer away. */
function ownTrees(document: Document): Tree[] {
  const trees = givenTrees(document);
  if (trees.length > 0 || sentencesOf(document).length === 0) return trees.map(bareTree);
  const fix = 'Name bracket files with --trees or a manifest\'s "trees", or train with "syntax: automatic".';
  throw new InputError(`the corpus's own trees were asked for, but document "${document.id}" has none. ${fix}`);
}

const hashOf = perObject<Parser, string>(hashData);
const layers = new Map<string, (document: Document) => Forest>();

/** Parses a document once on a thread, however many folds, systems and copies of the parser ask for it. */
export function forestLayer(source: TreeSource): (document: Document) => Forest {
  const layer = getOrAdd(layers, source === null ? "" : hashOf(source), () =>
    perObject((document: Document) =>
      forestOf(document, source === null ? ownTrees(document) : parsedTrees(source, document)),
    ),
  );
  return (document) => layer(withoutGold(document));
}
