import { jsonLine } from "../../src/corpus/formats/jsonl.js";
import { scoresOf, sumCounts } from "../../src/score/counts.js";
import { countSpans } from "../../src/score/match.js";
import { results, row } from "./fixtures.js";

/** A document from text in which `[words|TYPE|value]` marks a span. */
export function marked(source, id = "note-1") {
  const spans = [];
  let removed = 0;
  const text = source.replace(/\[([^\]|]+)(?:\|([^\]|]+))?(?:\|([^\]]+))?\]/g, (all, words, type, value, at) => {
    spans.push({ start: at - removed, end: at - removed + words.length, type, value });
    removed += all.length - words.length;
    return words;
  });
  return { id, text, spans };
}

/** The files of a results folder, from each system's documents on each test set. */
export function runFiles(runs, more = {}) {
  const files = {};
  const lines = (documents) => documents.map((document) => `${jsonLine(document)}\n`).join("");
  const rows = runs.map(({ system, test, gold, predicted, judged = true }, i) => {
    const names = { gold: `gold/${i}.jsonl`, predictions: [`predictions/${i}.jsonl`] };
    files[names.gold] = lines(gold);
    files[names.predictions[0]] = lines(predicted);
    const counts = sumCounts(gold.map(({ spans }, j) => countSpans(spans, predicted[j].spans, more.task ?? "timex")));
    const scores = scoresOf(counts, { type: judged, value: judged });
    const intervals = { strict: [0.1, 0.9], relaxed: null, type: null, value: null };
    return row(system, test, { counts, scores, intervals, documents: gold.length, files: names });
  });
  return { ...files, "results.json": JSON.stringify(results(rows, more)) };
}
