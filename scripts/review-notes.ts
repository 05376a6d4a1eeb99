// Draws a seeded sample of the default tagger's spans from unlabelled clinical notes, for a reader to judge.
// docs/clinical.md gives the method.
//
//   npm run review -- NOTES.csv --round 1            the spans in context
//   npm run review -- NOTES.csv --round 1 --whole    whole notes with their spans marked, to find misses
//   npm run review -- NOTES.csv --round 1 --sheet    a sheet to label, which holds no text
//   npm run review -- NOTES.csv --round 1 --labels FILE    counts a labelled sheet
//
// Rounds 1 to 4 share out the notes. A later round draws from them all, leaving out the notes that were read whole
// and every span that overlaps one in the sheet of an earlier round.
import { existsSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { seededRandom, shuffled } from "../src/base/random.js";
import { readCorpus } from "../src/library/read.js";
import { type TaggedSpan, tag } from "../src/library/tag.js";
import type { Document } from "../src/text/document.js";

const SEED = 490;
/** Each of the first rounds has its own share of the notes. */
const SHARES = 4;
const SHEETS = new URL("../bench/mtsamples/", import.meta.url);
const SPANS = 300;
const WHOLE_NOTES = 30;
const CONTEXT = 70;
/** The notes have no creation time. They are judged as if written on this day, so that a wrong anchor shows. */
const DCT = "2010-06-16";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    round: { type: "string" },
    whole: { type: "boolean" },
    sheet: { type: "boolean" },
    labels: { type: "string" },
    "text-column": { type: "string", default: "transcription" },
  },
});
const round = Number(flags.round);
if (positionals.length !== 1 || !(Number.isInteger(round) && round >= 1)) {
  console.error("Give a file of notes, and --round with a number from 1.");
  process.exit(2);
}
const sheetOf = (number: number): URL => new URL(`round-${number}.tsv`, SHEETS);
const rowsOf = (file: string | URL): string[] => readFileSync(file, "utf8").trim().split(/\r?\n/).slice(1);
const later = round > SHARES;
if (later && flags.whole) {
  console.error(`Only rounds 1 to ${SHARES} have notes to read whole.`);
  process.exit(2);
}
const judged: string[][] = [];
for (let earlier = 1; later && earlier < round; earlier++) {
  if (!existsSync(sheetOf(earlier))) {
    console.error(`Round ${round} needs the sheet bench/mtsamples/round-${earlier}.tsv, to leave out its spans.`);
    process.exit(2);
  }
  judged.push(...rowsOf(sheetOf(earlier)).map((row) => row.split("\t")));
}

const { documents } = await readCorpus(positionals[0], {
  columns: { text: flags["text-column"] },
  onBadItem: console.error,
});
// A note may be filed under two specialties.
const distinct = [...new Map(documents.map((note) => [note.text.trim(), note])).values()].filter(({ text }) => text);
const notes = shuffled(distinct, seededRandom(SEED)).filter((_note, at) =>
  later ? at >= SHARES * WHOLE_NOTES : at % SHARES === round - 1,
);
const spansOf = ({ text }: Document): TaggedSpan[] => tag(text, { dct: DCT, domain: "clinical" });
const wasJudged = (note: Document, span: TaggedSpan): boolean =>
  judged.some(([id, start, end]) => id === note.id && Number(start) < span.end && span.start < Number(end));
const found = notes
  .flatMap((note) => spansOf(note).map((span) => ({ note, span })))
  .filter(({ note, span }) => !wasJudged(note, span));
const drawn = new Set(shuffled(found, seededRandom(SEED + round)).slice(0, SPANS));
const sample = found.filter((one) => drawn.has(one));

const reading = ({ type = "-", value = "-" }: TaggedSpan): string => `${type}\t${value}`;
function marked(span: TaggedSpan): string {
  const { text, type, value = "-", mod, freq, minimum, maximum } = span;
  return `⟦${text}=${[type, value, mod, freq, minimum, maximum].filter(Boolean).join(" ")}⟧`;
}
const rowOf = ({ note, span }: (typeof found)[number]): string =>
  `${note.id}\t${span.start}\t${span.end}\t${reading(span)}`;

function printCounts(file: string): void {
  const rows = rowsOf(file);
  const today = new Set(found.map(rowOf));
  for (const label of ["right", "false", "wrong"]) {
    const own = rows.filter((row) => row.endsWith(`\t${label}`));
    const same = own.filter((row) => today.has(row.slice(0, -label.length - 1))).length;
    const share = ((100 * own.length) / rows.length).toFixed(1);
    console.log(`${label}: ${own.length} of ${rows.length} (${share}%), of which ${same} are tagged the same today`);
  }
}

if (flags.labels !== undefined) printCounts(flags.labels);
else if (flags.sheet) console.log(["note\tstart\tend\ttype\tvalue\tlabel", ...sample.map(rowOf)].join("\n"));
else if (flags.whole) {
  for (const note of notes.slice(0, WHOLE_NOTES)) {
    const mark = (text: string, span: TaggedSpan): string =>
      text.slice(0, span.start) + marked(span) + text.slice(span.end);
    console.log(`${note.id}: ${spansOf(note).reduceRight(mark, note.text)}\n`);
  }
} else {
  console.log(`${sample.length} of the ${found.length} spans in ${notes.length} notes, written on ${DCT}`);
  for (const [at, { note, span }] of sample.entries()) {
    const before = note.text.slice(Math.max(0, span.start - CONTEXT), span.start);
    const line = `${at + 1} ${before}${marked(span)}${note.text.slice(span.end, span.end + CONTEXT)}`;
    console.log(line.replace(/\s+/g, " "));
  }
}
