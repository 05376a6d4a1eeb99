import { InputError } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { type Input, linesOf, type ReadContext } from "./format.js";
import { TokenText, type Word } from "./tokens.js";

const filled = (cell: string): string | undefined => (cell === "_" || cell === "" ? undefined : cell);
const noSpaceAfter = (cells: readonly string[]): boolean => cells[9].split("|").includes("SpaceAfter=No");

const OTHER_LAYERS: readonly (readonly [what: string, test: (cells: readonly string[]) => boolean])[] = [
  ["entity tags in MISC", (cells) => /(^|\|)(NER?|name|Entity)=(?!O(\||$))/i.test(cells[9])],
  ["tags after the tenth column", (cells) => cells.slice(10).some((cell) => !/^[O_*]?$/.test(cell))],
  ["dependencies", (cells) => filled(cells[7]) !== undefined],
];

/** The words of a sentence. Those of a multiword token are joined if they spell it, as `do` and `n't` do. */
function wordsOf(rows: readonly (readonly string[])[]): Word[] {
  const words = rows
    .filter(([id]) => /^\d+$/.test(id))
    .map((cells) => ({ form: cells[1], pos: filled(cells[4]) ?? filled(cells[3]), joined: noSpaceAfter(cells) }));
  for (const cells of rows.filter(([id]) => id.includes("-"))) {
    const [first, last] = cells[0].split("-").map(Number);
    const pieces = words.slice(first - 1, last);
    const spelt = pieces.map(({ form }) => form).join("") === cells[1];
    pieces.forEach((word, i) => {
      word.joined = i === pieces.length - 1 ? noSpaceAfter(cells) : spelt;
    });
  }
  return words;
}

/** Reads CoNLL-U's words and their XPOS, or else UPOS. With no `# newdoc` lines, each sentence is a document. */
export function read({ text, file, id }: Input, context: ReadContext): Document[] {
  const hasMarks = /^#\s*newdoc\b/m.test(text);
  const builder = new TokenText(context);
  const documents: Document[] = [];
  let rows: string[][] = [];
  let name: string | undefined;
  const endSentence = (endsDocument: boolean) => {
    builder.add(wordsOf(rows));
    for (const [what, test] of OTHER_LAYERS) context.unread?.note(file, what, rows.filter(test).length);
    rows = [];
    if (!endsDocument || builder.isEmpty) return;
    documents.push(builder.take(name || `${id}-${documents.length + 1}`));
    name = undefined;
  };
  for (const [untrimmed, line] of linesOf(text)) {
    const content = untrimmed.trim();
    if (content === "") endSentence(!hasMarks);
    else if (content.startsWith("#")) {
      const mark = (hasMarks ? /^#\s*newdoc\b(?:\s+id\s*=(.*))?/ : /^#\s*sent_id\s*=(.*)/).exec(content);
      if (mark === null) continue;
      endSentence(true);
      name = mark[1]?.trim();
    } else {
      const cells = content.split(content.includes("\t") ? "\t" : / +/);
      if (cells.length < 10 || !/^\d+([-.]\d+)?$/.test(cells[0]) || cells[1] === "") {
        const found = `this has ${cells.length} and starts with "${cells[0].slice(0, 20)}"`;
        throw new InputError(`a CoNLL-U line has 10 columns and starts with a number, but ${found}.`, { file, line });
      }
      rows.push(cells);
    }
  }
  endSentence(true);
  context.unread?.hold("words with their parts of speech");
  return documents;
}
