// Stores wink-pos-tagger's tags for the corpora of experiments/ferraro-2013/table-3.yaml. The file holds corpus text.
import { writeDocuments } from "../src/corpus/write.js";
import { harmonizedTag } from "../src/syntax/pos/conventions.js";
import { harmonizedDocument } from "../src/syntax/pos/documents.js";
import { textOf } from "../src/text/document.js";
import { documentsOf } from "./data.js";
import { winkTagger } from "./pos.js";

const tag = winkTagger();
const documents = await documentsOf(["ptb-sample", "craft:dev", "genia-pos:dev", "gentle"]);
const tagged = documents.map(harmonizedDocument).map((document) => ({
  ...document,
  sentences: document.sentences?.map(({ tokens }) => {
    const words = tokens.map((token) => textOf(document, token));
    const tags = tag(words);
    return { tokens: tokens.map((token, at) => ({ ...token, pos: harmonizedTag(words[at], tags[at]) })) };
  }),
}));
await writeDocuments(tagged, "jsonl", { out: "results/ferraro-2013/wink.jsonl", warn: console.warn });
