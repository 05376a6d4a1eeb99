import { InputError, printable } from "../../base/errors.js";
import { openSource, partOf } from "../../experiment/datasets.js";
import { textTable } from "../../report/formats/text.js";
import { terminalStyle } from "../../report/terminal.js";
import { percent } from "../../report/wording.js";
import { type ParserScores, scoreParser } from "../../syntax/parser/evaluate.js";
import { type Parser, parseWords, readParser, shippedParser } from "../../syntax/parser/model.js";
import { shippedPosModel } from "../../syntax/pos/tagger.js";
import { bracketed } from "../../syntax/trees.js";
import { wordsOf } from "../../syntax/words.js";
import { textOf } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { printJson } from "../corpus/shared.js";
import { inputDocuments } from "../given-input.js";
import { type ReadFlags, readOptions } from "../read-flags.js";

interface ParserFlags extends ReadFlags {
  readonly model?: string;
}

interface EvalFlags extends ParserFlags {
  readonly test: string[];
  readonly longest?: number;
  readonly format: string;
}

function parserIn({ model }: ParserFlags): Parser {
  const { grammar, pos } = model === undefined ? shippedParser() : readParser(model);
  return { grammar, pos: pos ?? shippedPosModel() };
}

export async function runEval(flags: EvalFlags): Promise<void> {
  const { longest } = flags;
  if (longest !== undefined && longest < 1) throw new InputError(`--longest must be at least 1, but it is ${longest}.`);
  const parser = parserIn(flags);
  const rows: ParserScores[] = [];
  for (const reference of flags.test) {
    rows.push(scoreParser(parser, await partOf(await openSource(reference, {}, readOptions(flags)), "test"), longest));
  }
  if (flags.format === "json") return printJson({ format: 1, longest: longest ?? null, rows });
  const lines = rows.map(({ test, sentences, tokens, precision, recall, f1 }) => ({
    names: [test],
    cells: [String(sentences), String(tokens), ...[precision, recall, f1].map((share) => percent(share))].map(
      (text) => ({ text }),
    ),
  }));
  const table = {
    title: "Labelled brackets",
    stubs: ["Treebank"],
    columns: ["Sentences", "Tokens", "P", "R", "F1"].map((heading) => ({ path: [heading] })),
    sections: [lines],
    notes: longest === undefined ? [] : [`Sentences of up to ${longest} tokens.`],
  };
  process.stdout.write(textTable(table, terminalStyle(process.stdout)));
}

export async function runParse(files: string[], flags: ParserFlags & { readonly text?: string }): Promise<void> {
  const parser = parserIn(flags);
  for (const [index, document] of (await inputDocuments(files, flags.text, readOptions(flags))).entries()) {
    const sentences = sentencesOf(document).map((sentence) =>
      wordsOf(document.text, sentence).map((word) => textOf(document, word)),
    );
    const trees = (sentences.length === 0 ? [[]] : sentences).map((words) =>
      bracketed(parseWords(parser, words), words),
    );
    process.stdout.write(`${index === 0 ? "" : "\n"}${printable(trees.join("\n"))}\n`);
  }
}
