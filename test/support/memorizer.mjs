// A command for tests: it learns the words that were spans at least MIN times. Every start is noted in calls.jsonl.
//   train TRAIN MODEL [MIN] [anything…]      tag MODEL INPUT OUTPUT [anything…]
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const [step, ...args] = process.argv.slice(2);
const path = args[step === "train" ? 0 : 1];
const documents = readFileSync(path, "utf8").split("\n").filter(Boolean).map(JSON.parse);
appendFileSync("calls.jsonl", `${JSON.stringify({ step, args, documents, beside: readdirSync(dirname(path)) })}\n`);
console.error(`${step}: ${documents.length} documents`);

if (step === "train") {
  const all = documents.flatMap(({ spans }) => spans.map(({ text, type }) => [text, type]));
  const kept = all.filter(([text]) => all.filter(([other]) => other === text).length >= Number(args[2] ?? 1));
  writeFileSync(join(args[1], "words.json"), JSON.stringify(kept));
} else {
  const types = new Map(JSON.parse(readFileSync(join(args[0], "words.json"), "utf8")));
  const lines = documents.map(({ id, text, sentences }) => {
    const tokens = sentences.flatMap((sentence) => sentence.tokens);
    const known = tokens.filter(({ start, end }) => types.has(text.slice(start, end)));
    const spans = known.map(({ start, end }) => ({ start, end, type: types.get(text.slice(start, end)) }));
    return `${JSON.stringify({ id, text, spans })}\n`;
  });
  writeFileSync(args[2], lines.join(""));
}
