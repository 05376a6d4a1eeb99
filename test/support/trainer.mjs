#!/usr/bin/env node
// Stands in for Python with the trainer, as TIMEX_PYTHON. It remembers the label of each word.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

const { TRAINER_LOG, TRAINER_VERSION = "1" } = process.env;
const say = (key, value) => console.log(`{"${key}": ${JSON.stringify(value)}}`);
const note = (entry) => appendFileSync(TRAINER_LOG, `${JSON.stringify(entry)}\n`);
const [step, base] = process.argv.slice(3);

if (step === "check") {
  note({ step, base });
  if (base === "nobody/gpt") say("refusal", "it is not a text encoder.");
  else say("reply", { trainer: TRAINER_VERSION });
  process.exit();
}

let known;
for await (const line of createInterface({ input: process.stdin })) {
  const { step, model, words, labels, settings } = JSON.parse(line);
  note({ step, settings });
  if (words?.flat().includes(" crash")) throw new Error("the device is gone");
  if (step === "train") {
    say("progress", "epoch 1/1");
    const pairs = words.flat().map((word, at) => [word, labels.flat()[at]]);
    writeFileSync(join(model, "known"), JSON.stringify(pairs));
  }
  if (step === "load") known = new Map(JSON.parse(readFileSync(join(model, "known"), "utf8")));
  say("reply", step === "tag" ? words.map((own) => own.map((word) => known.get(word) ?? 0)) : null);
}
