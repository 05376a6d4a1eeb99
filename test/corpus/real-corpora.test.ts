import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sha256 } from "../../src/base/hash.js";
import { catalogueManifest, catalogueNames } from "../../src/corpus/catalogue.js";
import { remoteFiles } from "../../src/corpus/fetch/listing.js";
import { readCorpus } from "../../src/corpus/read.js";
import { needFolder } from "../support/environment.js";
import { readFiles } from "./samples.js";

/** A corpus, and what it must count. A name that starts with `/` is a bare folder, read with no manifest. */
const COUNTS = {
  timebank: { documents: 183, spans: 1243 },
  aquaint: { documents: 73, spans: 579 },
  "te3-silver": { documents: 2452, spans: 12_739 },
  "te3-platinum": { documents: 20, spans: 138 },
  "tempeval3:train": { documents: 256, spans: 1822 },
  "wikiwars:train": { documents: 16, spans: 2139 },
  "wikiwars:test": { documents: 6, spans: 497 },
  "tweets:train": { documents: 742, spans: 892 },
  "tweets:test": { documents: 200, spans: 237 },
  "snips:train": { documents: 674, spans: 738 },
  "e3c-en:train": { documents: 36, spans: 177 },
  "e3c-en:test": { documents: 48, spans: 203 },
  "e3c-es": { documents: 81, spans: 383 },
  "e3c-fr": { documents: 81, spans: 333 },
  "e3c-it": { documents: 86, spans: 298 },
  "e3c-eu": { documents: 90, spans: 638 },
  "tempeval2-es:train": { documents: 175, spans: 1092, undated: 0 },
  "tempeval2-es:test": { documents: 35, spans: 198, undated: 0 },
  "tempeval2-it:train": { documents: 51, spans: 523, undated: 0 },
  "tempeval2-it:test": { documents: 13, spans: 126, undated: 0 },
  "fr-timebank": { documents: 108, spans: 425, undated: 0 },
  "fr-timebank:test": { documents: 27 },
  "krauts:train": { documents: 142, spans: 587, undated: 0 },
  "krauts:test": { documents: 50, spans: 503, undated: 0 },
  "timebank-pt:train": { documents: 162, spans: 1082, undated: 0 },
  "timebank-pt:test": { documents: 20, spans: 145, undated: 0 },
  "/maccrobat": { documents: 200, spans: 25_189, types: 41, discontinuous: 44 },
  "maccrobat:test": { documents: 40, types: 3 },
  "bc5cdr:test": { spans: 5385 + 4424, types: 2 },
  "ncbi-disease:test": { spans: 960 },
  wikigold: { tokens: 39_007, types: 4 },
  "wnut17:train": { spans: 1975, types: 6 },
  "wnut17:dev": { spans: 836 },
  "wnut17:test": { spans: 1079 },
  "ptb-sample": { trees: 3914, tokens: 94_084 },
  // Of MASC's 6,239 bracketings, 495 are markup, and 369 trees are in the wsj_* files.
  "/masc-treebank": { trees: 6239 - 495 },
  "masc-treebank": { trees: 6239 - 495 - 369 },
  "/masc-tagged": { tokens: 592_536 },
  "masc-tagged": { tokens: 592_536 - 8862 },
  gum: { documents: 108, tokens: 98_363 },
  "/gum/dep": { documents: 108, tokens: 98_363 },
  // Five more words than a count by white space gives, since they hold a hair space.
  craft: { documents: 97, trees: 30_830, tokens: 793_646 + 5 },
  "/genia-pos": { tokens: 500_943 },
  "genia-pos": { tokens: 500_943 - 2000 * 3 },
  gentle: { tokens: 17_799 },
};

test.for(Object.keys(COUNTS))("%s has its published counts, and every quote matches", async (name, context) => {
  const folder = name.startsWith("/")
    ? name.split("/")[1]
    : remoteFiles(await catalogueManifest(name.split(":")[0]))[0].path;
  const dataDir = needFolder(context, "TIMEX_DATA", folder);
  let misquotes = 0;
  const { documents } = await readCorpus(name.startsWith("/") ? join(dataDir, name) : name, {
    dataDir,
    onMisquote: () => misquotes++,
  });
  const spans = documents.flatMap((document) => document.spans);
  const sentences = documents.flatMap((document) => document.sentences ?? []);
  expect({
    documents: documents.length,
    spans: spans.length,
    undated: documents.filter(({ dct }) => dct === undefined).length,
    types: new Set(spans.map(({ type }) => type)).size,
    discontinuous: spans.filter(({ parts }) => parts).length,
    trees: sentences.filter(({ tree }) => tree).length,
    tokens: sentences.reduce((sum, { tokens }) => sum + tokens.length, 0),
    misquotes,
    blank: documents.filter(({ text, spans }) =>
      spans.some(({ start, end }) => end > text.length || !text.slice(start, end).trim()),
    ).length,
  }).toMatchObject({ ...COUNTS[name], misquotes: 0, blank: 0 });
});

test("the download checksums are those of the real files", async (context) => {
  const files = (await Promise.all(catalogueNames().map(catalogueManifest))).flatMap(remoteFiles);
  const dataDir = needFolder(context, "TIMEX_DATA", ...new Set(files.map(({ path }) => path.split("/")[0])));
  expect(files.filter((file) => sha256(readFileSync(join(dataDir, file.path))) !== file.sha256)).toEqual([]);
});

test.for(["timebank", "aquaint", "wikiwars/trainingset/tml", "tweets/trainingset/tml"])(
  "the quick TimeML path agrees with the full scan on %s",
  async (name, context) => {
    const folder = join(needFolder(context, "TIMEX_DATA", name), name);
    // A comment sends a file down the full scan.
    const files = readdirSync(folder).map((file) => [
      file,
      readFileSync(join(folder, file), "utf8").replace("<TEXT>", "<!-- --><TEXT>"),
    ]);
    expect((await readFiles(Object.fromEntries(files))).documents).toEqual((await readCorpus(folder)).documents);
  },
);
