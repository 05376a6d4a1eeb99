import { expect, test } from "vitest";
import { readCorpus } from "../../src/corpus/read.js";
import { sentencesOf } from "../../src/text/layers.js";
import { needFolder } from "../support/environment.js";

const e3c = ["en", "es", "fr", "it", "eu"].map((language) => `e3c-${language}:train`);

test.for(["timebank", "aquaint", "te3-silver", "wikiwars:train", "tweets:train", ...e3c])(
  "at least 99.5%% of the gold edges in %s are token edges",
  async (name, context) => {
    needFolder(context, "TIMEX_DATA", "timebank", "aquaint", "te3-silver", "wikiwars", "tweets", "e3c");
    const hits = (await readCorpus(name)).documents.flatMap((document) => {
      const tokens = sentencesOf(document).flatMap((sentence) => sentence.tokens);
      const [starts, ends] = [new Set(tokens.map(({ start }) => start)), new Set(tokens.map(({ end }) => end))];
      return document.spans.flatMap(({ start, end }) => [starts.has(start), ends.has(end)]);
    });
    expect(hits.filter(Boolean).length / hits.length).toBeGreaterThanOrEqual(0.995);
  },
);
