import { unpackModel } from "../../base/container.js";
import { InputError } from "../../base/errors.js";
import { readBytes } from "../../base/files.js";
import { once, perObject } from "../../base/memo.js";
import { packagePath } from "../../base/package.js";
import type { Tree } from "../../text/document.js";
import { type PosModel, posTagger } from "../pos/tagger.js";
import { type Grammar, parserOf } from "./parser.js";

/** What a parser's file holds. */
export type ParserFile = {
  readonly grammar: Grammar;
  /** Null where the parser reads the tags of the shipped POS model, or of one that a tagger names. */
  readonly pos: PosModel | null;
  /** How it was trained. */
  readonly info: {
    readonly training: string;
    readonly sentences: number;
    readonly settings: Readonly<Record<string, string | number>>;
    readonly version: string;
  };
};

/** All that it takes to parse words. */
export type Parser = { readonly grammar: Grammar; readonly pos: PosModel };

export function readParser(file: string): ParserFile {
  const content = unpackModel(readBytes(file), file) as Partial<ParserFile> | null;
  if (content?.grammar === undefined) {
    throw new InputError('this model is not a parser. "timex parser train" writes one.', { file });
  }
  return content as ParserFile;
}

export const shippedParser: () => ParserFile = once(() => readParser(packagePath("models/parser.model")));

const searchOf = perObject(parserOf);

/** Tags and parses one sentence of treebank-style words. */
export function parseWords({ grammar, pos }: Parser, words: readonly string[]): Tree {
  return searchOf(grammar)(words, posTagger(pos)(words));
}
