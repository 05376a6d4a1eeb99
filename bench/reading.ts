// Shows that reading is linear. Each input is one file that grows, since that is where a reader could turn quadratic.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { writeAllWhole } from "../src/base/files.js";
import { renderDocuments } from "../src/corpus/write.js";
import type { Document } from "../src/text/document.js";

const LINE = "Renée was seen on 3 May, and her cough had eased.\n";
const WORDS = LINE.trim().split(" ");
const LINES = 10_000;
const TARGET = 12;

type Files = [path: string, content: string | Uint8Array][];

function note(lines: number): Document {
  const spans = Array.from({ length: lines }, (_, line) => {
    const start = line * LINE.length + LINE.indexOf("3 May");
    return { start, end: start + "3 May".length, type: "DATE", value: "2024-05-03" };
  });
  return { id: "note", text: LINE.repeat(lines), dct: "2024-05-10", spans };
}

function written(format: string): (lines: number) => Promise<Files> {
  return async (lines) => {
    const files = await renderDocuments([note(lines)], format, { warn: () => {} });
    return files.map(([path, content]) => [path || `note.${format}`, content]);
  };
}

function repeated(file: string, unit: string, head = "", tail = ""): (lines: number) => Files {
  return (lines) => [[file, head + unit.repeat(lines) + tail]];
}

function xmi(lines: number): Files {
  const { text, spans } = note(lines);
  const tags = spans.map(({ start, end }) => `<c:TIMEX3 begin="${start}" end="${end}" timex3Class="DATE"/>`);
  return [
    ["note.xmi", `<xmi:XMI>${tags.join("")}<cas:Sofa sofaString="${text.replaceAll("\n", "&#10;")}"/></xmi:XMI>`],
  ];
}

function zipped(file: string, parts: Record<string, string>): Files {
  return [[file, zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])))]];
}

function xlsx(lines: number): Files {
  const row = (...cells: string[]): string =>
    `<row>${cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join("")}</row>`;
  return zipped("note.xlsx", {
    "xl/workbook.xml": '<workbook><sheet name="Notes" r:id="a"/></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationship Id="a" Type="worksheet" Target="notes.xml"/>',
    "xl/notes.xml": `<sheetData>${row("date", "text")}${row("2024-05-10", LINE).repeat(lines)}</sheetData>`,
  });
}

/** The note with an emoji at its start, and each span's offsets in code points. */
function exported(file: string, content: (text: string, spans: number[][]) => string): (lines: number) => Files {
  return (lines) => {
    const { text, spans } = note(lines);
    const offsets = spans.map(({ start, end }) => [start + 2, end + 2]);
    return [[file, content(`😀 ${text}`, offsets)]];
  };
}

const regions = (spans: number[][]) => spans.map(([start, end]) => ({ start, end, text: "3 May", labels: ["DATE"] }));
const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;

async function anaforaCrlf(lines: number): Promise<Files> {
  const { text, spans } = note(lines);
  const moved = spans.map((span, line) => ({ ...span, start: span.start + line, end: span.end + line }));
  const [, [path, xml]] = await renderDocuments([{ id: "note", text, spans: moved }], "anafora", { warn: () => {} });
  return [
    ["note/note", text],
    [path.replace(".timex.", ".gold."), xml],
  ];
}

const INPUTS: Record<string, (lines: number) => Files | Promise<Files>> = {
  jsonl: written("jsonl"),
  timeml: written("timeml"),
  heideltime: repeated(
    "note.xml",
    LINE.replace("3 May", '<TIMEX3 type="DATE">$&</TIMEX3>'),
    "<!DOCTYPE TimeML>\n<TimeML>\n",
    "</TimeML>",
  ),
  xmi,
  brat: written("brat"),
  anafora: written("anafora"),
  i2b2: written("i2b2"),
  conll: repeated("note.conll", `${WORDS.map((word) => `${word}\t${word === "May" ? "B-DATE" : "O"}\n`).join("")}\n`),
  conllu: repeated(
    "note.conllu",
    `${WORDS.map((word, i) => `${i + 1}\t${word}\t_\tX\tNN\t_\t0\tdep\t_\t_\n`).join("")}\n`,
  ),
  ptb: repeated("note.mrg", `( (S ${WORDS.map((word) => `(NP (NN ${word}))`).join(" ")}))\n`),
  tagged: repeated("note.pos", `${WORDS.map((word) => `${word}_NN`).join(" ")}\n`),
  "csv notes": repeated("note.csv", `2024-05-10,"${LINE}"\n`, "date,text\n"),
  "csv spans": written("csv"),
  xlsx,
  docx: (lines) =>
    zipped("note.docx", { "word/document.xml": `<body>${`<p><r><t>${LINE}</t></r></p>`.repeat(lines)}</body>` }),
  html: repeated("note.html", `<p>${LINE.replace("3 May", "<b>$&</b>")}`),
  eml: repeated(
    "note.eml",
    LINE.replace("é", "=C3=A9"),
    "Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: quoted-printable\n\n",
  ),
  gzip: (lines) => [
    ["note.jsonl.gz", gzipSync(`${JSON.stringify({ body: LINE, date: "2024-05-10" })}\n`.repeat(lines))],
  ],
  "code points": exported("note.jsonl", (text, spans) =>
    JSON.stringify({ text, spans: spans.map(([start, end]) => ({ start, end })) }),
  ),
  "label-studio": exported("note.json", (text, spans) => {
    const result = regions(spans).map((value, id) => ({ id, type: "labels", value }));
    return JSON.stringify([{ data: { text }, annotations: [{ result }] }]);
  }),
  "json-min": (lines) => {
    const label = regions([[18, 23]]);
    const rows = Array.from({ length: lines }, (_, i) => ({ id: i + 1, annotation_id: i + 1, text: LINE, label }));
    return [["note.json", JSON.stringify(rows)]];
  },
  "csv of JSON": exported(
    "note.csv",
    (text, spans) => `annotation_id,label,text\n1,${quoted(JSON.stringify(regions(spans)))},${quoted(text)}\n`,
  ),
  "csv rows": exported("note.csv", (text, spans) => {
    const rows = spans.map((span, i) => `n,${span},DATE,${i === 0 ? quoted(text) : ""}\n`);
    return `id,start,end,label,text\n${rows.join("")}`;
  }),
  "csv typed": exported("note.csv", (text, spans) => {
    const rows = spans.map((_, i) => `n,,,3 May,${i === 0 ? quoted(text) : ""}\n`);
    return `id,start,end,text,document_text\n${rows.join("")}`;
  }),
  doccano: exported("note.jsonl", (text, spans) =>
    JSON.stringify({ text, label: spans.map((span) => [...span, "DATE"]) }),
  ),
  prodigy: repeated(
    "note.jsonl",
    `${JSON.stringify({ text: LINE, spans: [{ start: 18, end: 23, label: "DATE" }], answer: "accept" })}\n`,
  ),
  "anafora crlf": anaforaCrlf,
  germeval: repeated(
    "note.tsv",
    `${WORDS.map((word, i) => `${i + 1}\t${word}\t${word === "May" ? "B-OTH" : "O"}\tO\n`).join("")}\n`,
  ),
  "conll-2012": repeated(
    "note.conll",
    `${WORDS.map((word, i) => `d 0 ${i} ${word} NN * - - - - ${word === "May" ? "(DATE)" : "*"} -\n`).join("")}\n`,
    "#begin document (d); part 000\n",
  ),
  "penn pos": repeated("note.pos", `${WORDS.map((word) => `[ ${word}/NN ]\n`).join("")}./.\n\n`),
  text: repeated("note.txt", LINE.repeat(10)),
};

/** Runs in a process of its own, as peak memory cannot be reset. A small reading first loads the code. */
const MEASURE = `
  const [library, small, folder] = process.argv.slice(1);
  const { readCorpus } = await import(library);
  await readCorpus(small);
  const [cpu, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
  await readCorpus(folder);
  const { user, system } = process.cpuUsage(cpu);
  const status = process.platform === "linux" ? (await import("node:fs")).readFileSync("/proc/self/status", "utf8") : "";
  // On Linux, maxRSS includes the peak of the process that started this one.
  const peak = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024;
  console.log(JSON.stringify({ time: (user + system) / 1000, memory: (peak - memory) / 2 ** 20 }));
`;

function measure(small: string, folder: string): { time: number; memory: number } {
  const library = new URL("../dist/corpus/read.js", import.meta.url).href;
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", MEASURE, library, small, folder], {
      encoding: "utf8",
    }),
  );
}

export async function benchReading(): Promise<void> {
  console.log(`Reading ten times the input: CPU time and growth in peak memory (target: at most ${TARGET}×)`);
  for (const [name, create] of Object.entries(INPUTS)) {
    const root = mkdtempSync(join(tmpdir(), "timex-bench-"));
    try {
      const sizes = [100, LINES, LINES * 10];
      const [small, ...folders] = sizes.map((lines) => join(root, String(lines)));
      for (const lines of sizes) {
        writeAllWhole((await create(lines)).map(([path, content]) => [join(root, String(lines), path), content]));
      }
      const [once, tenfold] = folders.map((folder) => measure(small, folder));
      const ratio = (key: "time" | "memory", unit: string) =>
        `${key} ${(tenfold[key] / once[key]).toFixed(1).padStart(4)}× (${once[key].toFixed(0)} → ${tenfold[key].toFixed(0)} ${unit})`;
      console.log(`  ${name.padEnd(14)}${ratio("time", "ms").padEnd(32)}${ratio("memory", "MB")}`);
    } finally {
      rmSync(root, { recursive: true, force: true });
    }
  }
}
