import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { parse, stringify } from "yaml";
import { packModel, unpackModel } from "../../src/base/container.js";
import { OUTPUT_FORMATS, renderDocuments } from "../../src/corpus/write.js";
import { checkBaseline } from "../../src/experiment/baseline.js";
import { readResults } from "../../src/experiment/read-results.js";
import { setUp } from "../../src/experiment/setup.js";
import { readSpec } from "../../src/experiment/spec/load.js";
import { normalize, readCorpus, tag } from "../../src/index.js";
import { formatResults, TABLE_FORMATS } from "../../src/report/tables.js";
import { writeReport } from "../../src/report/write.js";
import { tagStream } from "../../src/stream/run.js";
import { readLexicons } from "../../src/syntax/pos/adapt/read-lexicon.js";
import { openModel, saveModel } from "../../src/taggers/model.js";
import { taggerNamed } from "../../src/taggers/registry.js";
import { DOMAINS } from "../../src/text/document.js";
import { SAMPLES } from "../corpus/samples.js";
import { fullResults } from "../report/fixtures.js";
import { marked, sample } from "../support/documents.js";
import { ROOT, scratch } from "../support/environment.js";
import { below, fuzz, mutatedBytes, mutatedData, mutatedFile, mutatedText, pick, TIMEOUT } from "./mutate.js";

vi.setConfig({ testTimeout: TIMEOUT });

const warn = () => {};
const bundled = (path) => readFileSync(join(ROOT, path), "utf8");

/** Fuzzes something that reads a file. Some cases must get past it, or the later steps would go untried. */
async function fuzzFile(name, cases, make, use, others = {}) {
  const file = join(scratch(others), name);
  mkdirSync(dirname(file), { recursive: true });
  const accepted = await fuzz(cases, make, (content) => {
    writeFileSync(file, content);
    return use(file, content);
  });
  expect(accepted).toBeGreaterThan(0);
}

const asText = (text) => (random) => mutatedFile(text, random);
const asYaml = (text) => (random) =>
  random() < 0.5 ? mutatedFile(text, random) : stringify(mutatedData(parse(text), random));

function expectSound({ text, spans, sentences = [] }) {
  const extents = [...spans, ...sentences.flatMap(({ tokens }) => tokens)];
  const sound = ({ start, end }) => Number.isInteger(start + end) && start >= 0 && start <= end && end <= text.length;
  expect(extents.filter((extent) => !sound(extent))).toEqual([]);
}

const RICH = {
  text: "Seen in May.",
  spans: [
    {
      start: 0,
      end: 11,
      type: "DATE",
      parts: [
        [0, 4],
        [8, 11],
      ],
    },
  ],
  sections: [{ start: 0, end: 12, name: "plan" }],
  sentences: [
    {
      tokens: [{ start: 0, end: 4, pos: "VBN" }],
      tree: { label: "S", from: 0, to: 1, children: [{ label: "VBN", from: 0, to: 1 }] },
    },
  ],
};
const SPAN_TABLE =
  "id,start,end,text,type,parts,dct,document_text\na,8,11,May,DATE,,2024-05-10,Seen in May.\na,0,7,,DATE,0 4;5 7,,\n";
const CORPORA = { ...SAMPLES, "span table": { "spans.csv": SPAN_TABLE } };

test.each(Object.entries(CORPORA))("a damaged corpus in %s is read and written, or refused", async (_format, files) => {
  for (const [name, text] of Object.entries(files)) {
    let turn = 0;
    const use = async (file) => {
      const { documents } = await readCorpus(dirname(file), { warn });
      documents.forEach(expectSound);
      await renderDocuments(documents, OUTPUT_FORMATS[turn++ % OUTPUT_FORMATS.length], { warn });
    };
    await fuzzFile(name, 60, asText(text), use, files);
  }
});

test("JSON Lines with wrong values", async () => {
  const make = (random) => JSON.stringify(mutatedData(RICH, random));
  await fuzzFile("c.jsonl", 100, make, async (file) => (await readCorpus(file)).documents.forEach(expectSound));
});

test.each(["jsonl", "csv"])("a damaged stream of %s", async (format) => {
  const [[name, text]] = Object.entries(SAMPLES[format]);
  const setup = { options: {}, context: {}, format: "table", keepGoing: true };
  const tagger = { task: "timex", tag: (document) => document };
  await fuzzFile(name, 60, asText(text), (file) =>
    tagStream([file], tagger, setup, { out: `${file}.out`, warn, onFault: warn }),
  );
});

test("a damaged manifest", async () => {
  const manifest = `name: own\ntask: timex\ndomain: news\nformat: jsonl\nencoding: utf-8\nexclude: ["*.bak"]
labels: { DATE: DATE }\nskipSections: [plan]\nskipSentences: "^x+$"\ncolumns: { text: text }\nscorable: { value: false }
splits:\n  train: notes.jsonl\n  test: [notes.jsonl]\n`;
  const others = { ...SAMPLES.jsonl, ...SAMPLES.conll };
  await fuzzFile("own.yaml", 100, asYaml(manifest), (file) => readCorpus(file, { warn }), others);
  const columns = 'files: notes.conll\nskipSentences: "^(x|y)+[0-9]$"\n';
  await fuzzFile("own.yaml", 40, asYaml(columns), (file) => readCorpus(file, { warn }), others);
});

test("a damaged spec", async () => {
  const spec = `name: own\ntask: timex\ncorpora: [sample-news]\nfolds: 2\nseed: 1\nfeatures: [word, shape]\nset: { l2: 1 }
systems:\n  - { name: A, tagger: backward, cost: [0.1, 1] }\n  - { tagger: crf, scheme: BIO }\n  - semi-crf\n  - { tagger: ensemble }\n`;
  await fuzzFile("spec.yaml", 100, asYaml(spec), (file) => setUp(readSpec(file, warn), { warn }));
});

test("a damaged lexicon of token types", async () => {
  const lexicon =
    "# own\nMONTH: mayo | de mayo\nYEAR weak: /1[0-9]{3}|'[0-9]+/i\nPREFIX inner: el\nTIME_UNIT counted: días\n";
  const use = (file) =>
    tag("El 3 de mayo de 1999, 4 días.", { tagger: "syntime", options: { baseLexicon: file, posConditions: "none" } });
  await fuzzFile("own.txt", 60, asText(lexicon), use);
});

test("a damaged lexicon of parts of speech", async () => {
  await fuzzFile("own.tsv", 60, asText("word\ttag\nstat\tRB\nbiopsies\tNNS\n"), (file) => readLexicons([file]));
  const rows = "E1|biopsies|noun|count(thr_plur)|biopsy|biopsy|\nE2|ran|verb|past|run|run|\n";
  await fuzzFile("LRAGR", 60, asText(rows), (file) => readLexicons([file]));
});

test("a damaged list of holidays", async () => {
  const days = "Founders Day | FD = third Monday of January\nFair = May 5\nCarnival = 47 days before Easter\n";
  const use = (holidays) =>
    ["FD", "last Fair", "Carnival 2020"].map((text) => normalize(text, { holidays, dct: "2024-05-10" }));
  await fuzzFile("days.txt", 60, asText(days), use);
});

test("damaged results are tabled, checked and reported, or refused", async () => {
  const whole = fullResults();
  const make = (random) =>
    random() < 0.2 ? mutatedFile(JSON.stringify(whole), random) : JSON.stringify(mutatedData(whole, random));
  let turn = 0;
  await fuzzFile("results.json", 60, make, async (file) => {
    const results = readResults(file);
    for (const format of TABLE_FORMATS) await formatResults(results, format);
    checkBaseline(whole, results, 0);
    if (turn++ % 8 === 0) await writeReport(dirname(file), { text: true, warn });
  });
});

test.each(["bio", "crf", "pi-crf", "semi-crf"])("a damaged %s model tags, or is refused", async (name) => {
  const documents = [marked("Seen [today|DATE] and [last May|DATE]."), marked("For [two days|DURATION] only.")];
  const tagger = taggerNamed(name);
  const method = {
    tagger: name,
    task: "timex",
    seed: 1,
    options: tagger.options.parse({ features: ["word", "shape"] }),
  };
  const state = await tagger.train(documents, method.options, { ...method, inputs: [] });
  const bytes = saveModel(state, method, { name: "own", documents, notices: [] });
  const content = unpackModel(bytes, name);
  // Most damage fails the checksum, so most cases are packed afresh, as a faulty program would have written them.
  const make = (random) => (random() < 0.2 ? mutatedBytes(bytes, random) : packModel(mutatedData(content, random)));
  expect(await fuzz(60, make, (damaged) => void openModel(damaged, name).tag(documents[0]))).toBeGreaterThan(0);
});

const stored = (name) => unpackModel(readFileSync(join(ROOT, "test/fixtures/stored/1/models", name)), name);

test.each(readdirSync(join(ROOT, "test/fixtures/stored/1/models")))(
  "a damaged %s tags, or is refused",
  async (name) => {
    const [content, document] = [stored(name), marked("Seen today, and last May.")];
    const make = (random) => packModel(mutatedData(content, random));
    expect(await fuzz(25, make, (damaged) => void openModel(damaged, name).tag(document))).toBeGreaterThan(0);
  },
);

test.each([
  ["semi-crf", ({ crf }) => Object.assign(crf, { classCount: 1000 }), /transitions do not match/],
  ["bio", ({ order }) => Object.assign(order, { history: 1000 }), /history is longer/],
  ["backward.libsvm", ({ svm }) => svm.vectors.sizes.fill(1e6), /more attributes than the model/],
  ["perceptron", ({ base }) => Object.assign(base, { hashes: 0 }), /not a list of numbers/],
  ["constituency", ({ trees }) => Object.assign(trees.grammar, { beam: 1000 }), /beam is wider/],
])("a %s model whose sizes would make it run on and on is refused", (name, damage, message) => {
  const content = stored(`${name}.model`);
  damage(content.state);
  expect(() => openModel(packModel(content), "own").tag(marked("Seen today."))).toThrow(message);
});

test("damaged and shuffled time expressions get a value or none", async () => {
  const quotes = ["news", "clinical"].flatMap((name) =>
    sample(`sample-${name}`, "train").flatMap(({ text, spans }) =>
      spans.map(({ start, end }) => text.slice(start, end)),
    ),
  );
  const words = [
    ...`${bundled("languages/en/words.rules")} ${quotes.join(" ")}`.match(/[\w']+|[/:-]/g),
    "0",
    "31",
    "9999",
  ];
  const make = (random) => ({
    text:
      random() < 0.5
        ? mutatedText(pick(random, quotes), random)
        : Array.from({ length: 1 + below(random, 4) }, () => pick(random, pick(random, [words, quotes]))).join(" "),
    dct: pick(random, [undefined, "2024-02-29", "1000-01-01", "9999-12-31T23:59:59", "2021-01-03T00:00+14:00"]),
    domain: pick(random, DOMAINS),
  });
  await fuzz(600, make, ({ text, ...context }) => {
    const found = [normalize(text, context), ...tag(text, { ...context, tagger: "syntime" })];
    const values = found.flatMap((span) => [span?.value, span?.earliest, span?.latest, span?.freq]);
    expect(values.join(" ")).not.toMatch(/NaN|undefined|Infinity|e\+\d|object|function/);
  });
});
