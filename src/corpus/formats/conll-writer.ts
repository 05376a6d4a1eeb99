import { type Document, type Sentence, type Span, textOf } from "../../text/document.js";
import { sentencesOf } from "../../text/layers.js";
import { type Chunk, chunksOf, encodeTags, spanOf } from "../../text/schemes.js";
import type { WriteContext } from "./format.js";
import type { Losses } from "./losses.js";

const cell = (text: string): string => text.replace(/[\t\r\n]+/g, " ");

function noteChanges(document: Document, sentences: readonly Sentence[], chunks: Chunk[][], losses: Losses): void {
  losses.cannotHold(
    document,
    "dct",
    "domain",
    "language",
    "group",
    "sections",
    "trees",
    "value",
    "mod",
    "quant",
    "freq",
  );
  losses.note("documents written as bare tokens, without their ids and spacing");
  const key = ({ start, end, type }: Span) => `${start} ${end} ${type}`;
  const written = new Set(chunks.flatMap((list, i) => list.map((chunk) => key(spanOf(chunk, sentences[i])))));
  const changed = document.spans.filter((span) => !written.delete(key(span)));
  losses.note("spans widened to whole tokens, cut at a sentence break or left out for overlapping", changed.length);
  losses.note("discontinuous spans written by their outer edges", document.spans.filter(({ parts }) => parts).length);
}

/** Token, part of speech where the corpus has it, and IOB2 tag, parted by tabs. */
export function all(documents: readonly Document[], { losses, task }: WriteContext): string {
  const hasPos = documents.some(({ sentences }) => sentences?.some(({ tokens }) => tokens.some(({ pos }) => pos)));
  const hasTags = !hasPos || task !== "pos" || documents.some(({ spans }) => spans.length > 0);
  const row = (word: string, pos: string, tag: string) =>
    `${[word, ...(hasPos ? [pos] : []), ...(hasTags ? [tag] : [])].map(cell).join("\t")}\n`;
  const blocks = documents.flatMap((document) => {
    const sentences = sentencesOf(document);
    if (sentences.length === 0) {
      losses.note("empty documents left out");
      return [];
    }
    const chunks = chunksOf(document.spans, sentences);
    noteChanges(document, sentences, chunks, losses);
    const lines = sentences.map(({ tokens }, index) => {
      const tags = encodeTags(chunks[index], tokens.length, "BIO");
      return tokens.map((token, i) => row(textOf(document, token), token.pos ?? "_", tags[i])).join("");
    });
    return [row("-DOCSTART-", "-X-", "O"), ...lines];
  });
  return blocks.join("\n");
}
