import { readFileSync } from "node:fs";

/** Invented sentences with model-labelled answers: faults reported against other taggers, and everyday text. */
export const CASES = ["reported", "everyday"].flatMap((name) =>
  readFileSync(new URL(`../fixtures/cases/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => ({ ...JSON.parse(line), file: name })),
);
