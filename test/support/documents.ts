import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parseJsonLines } from "../../src/corpus/formats/jsonl.js";
import { ROOT, timex } from "./environment.js";

/** A document from text with its spans in brackets: `Seen [today].` or `[aspirin|DRUG] helps`. */
export function marked(source, id = source) {
  const spans = [];
  let removed = 0;
  const text = source.replace(/\[([^\]|]*)(?:\|([^\]]*))?\]/g, (whole, inner, type, index) => {
    spans.push({ start: index - removed, end: index - removed + inner.length, ...(type && { type }) });
    removed += whole.length - inner.length;
    return inner;
  });
  return { id, text, spans };
}

export const jsonl = (documents) => documents.map((document) => `${JSON.stringify(document)}\n`).join("");

export function sample(name, split) {
  const file = join(ROOT, "corpora", name, `${split}.jsonl`);
  return parseJsonLines(readFileSync(file, "utf8"), file);
}

/** The results that a successful command prints. */
export function resultsOf(args, options) {
  const run = timex([...args, "--format", "json", ...(args[0] === "score" ? [] : ["--no-report"])], options);
  expect(run.status, run.stderr).toBe(0);
  return { ...JSON.parse(run.stdout), stdout: run.stdout, stderr: run.stderr };
}

/** Checks that a command stops with one message, status 2 and no stack trace. */
export function expectRefusal(run, message) {
  expect(run.stderr).toMatch(message);
  expect(run.stderr.match(/^error:/gm)).toHaveLength(1);
  expect(run.stderr).not.toMatch(/^\s+at /m);
  expect(run.status).toBe(2);
}
