// One small invented file for each format, written to the layout that docs/formats.md states.
import { join } from "node:path";
import { readCorpus } from "../../src/corpus/read.js";
import { scratch } from "../support/environment.js";

export const NOTE = "Renée’s R&D visit\nwas on 3 May, for two days.\n";
export const THYME_NOTE = `[meta rev_date="05/10/2024" start_date="05/09/2024" rev="0002"]
[start section id="20112"]
Renée was seen
on 3 May and twice daily since.
[end section id="20112"]
[start section id=20104]
Aspirin nightly.
[end section id=20104]
`;

const range = (text, quote) => `${text.indexOf(quote)},${text.indexOf(quote) + quote.length}`;
const entity = (span, type, properties = "") =>
  `<entity>\n<id>1@e@note@gold</id>\n<span>${span}</span>\n<type>${type}</type>\n<properties>${properties}</properties>\n</entity>`;

export const THYME_XML = `<?xml version="1.0" encoding="UTF-8"?>
<data>
<info><progress>completed</progress></info>
<annotations>
${entity(range(THYME_NOTE, "3 May"), "TIMEX3", "<Class>DATE</Class>")}
${entity(`${range(THYME_NOTE, "twice")};${range(THYME_NOTE, "since")}`, "TIMEX3", "<Class>SET</Class>")}
${entity(range(THYME_NOTE, "nightly"), "TIMEX3", "<Class>SET</Class>")}
${entity(range(THYME_NOTE, "seen"), "EVENT", "<Type>N/A</Type>")}
<relation><id>2@r</id><type>TLINK</type><properties><Type>CONTAINS</Type></properties></relation>
</annotations>
</data>
`;

export const I2B2_XML = `<?xml version="1.0" encoding="UTF-8" ?>
<ClinicalNarrativeTemporalAnnotation>
<TEXT><![CDATA[
${NOTE}]]></TEXT>
<TAGS>
<EVENT id="E0" start="9" end="18" text="R&D visit" modality="FACTUAL" polarity="POS" type="OCCURRENCE" />
<TIMEX3 id="T0" start="26" end="31" text="3 May" type="DATE" val="2024-05-03" mod="NA" />
<TIMEX3 id="T1" start="37" end="45" text="two days" type="DURATION" val="P2D" mod="APPROX" />
<SECTIME id="S0" start="26" end="31" text="3 May" type="ADMISSION" dvalue="2024-05-03" />
</TAGS>
</ClinicalNarrativeTemporalAnnotation>
`;

const INLINE = `Renée’s R&D visit
was on <TIMEX3 tid="t1" type="DATE" value="2024-05-03">3 May</TIMEX3>, for <TIMEX3 tid="t2" type="DURATION" value="P2D">two days</TIMEX3>.
`;
const conllu = (...words) => words.map((word) => word.replaceAll(" ", "\t")).join("\n");

export const SAMPLES = {
  timeml: {
    "note.tml": `<?xml version="1.0" ?>
<TimeML>
<DCT><TIMEX3 tid="t0" type="DATE" value="2024-05-10" functionInDocument="CREATION_TIME">today</TIMEX3></DCT>
<TITLE>Not <TIMEX3 tid="t9" type="DATE" value="2020">2020</TIMEX3></TITLE>
<TEXT>${INLINE.replace("&", "&amp;").replace("visit", '<EVENT eid="e1">visit</EVENT>')}</TEXT>
<TLINK lid="l1"/>
</TimeML>
`,
  },
  heideltime: {
    "note.xml": `<?xml version="1.0"?>\n<!DOCTYPE TimeML SYSTEM "TimeML.dtd">\n<TimeML>\n${INLINE}\n</TimeML>\n`,
  },
  xmi: {
    "note.xmi": `<?xml version="1.0" encoding="UTF-8"?>
<xmi:XMI xmlns:xmi="http://www.omg.org/XMI">
<custom:TIMEX3 begin="25" end="30" timex3Class="DATE" value="2024-05-03"/>
<custom:TIMEX3 begin="36" end="44" timex3Class="DURATION" value="P2D"/>
<custom:CLINENTITY begin="12" end="17"/>
<custom:METADATA begin="0" end="0" docTime="2024-05-10"/>
<cas:Sofa sofaID="_InitialView" sofaString="${NOTE.replace("&", "&amp;").replaceAll("\n", "&#10;")}"/>
</xmi:XMI>
`,
  },
  jsonl: {
    "notes.jsonl": `${JSON.stringify({
      id: "note",
      text: NOTE,
      dct: "2024-05-10",
      spans: [
        { start: 25, end: 30, text: "3 May", type: "DATE", value: "2024-05-03" },
        { start: 36, end: 44, text: "two days", type: "DURATION", value: "P2D" },
      ],
    })}\n`,
  },
  brat: {
    "note.txt": NOTE,
    "note.ann":
      "T1\tDATE 25 30\t3 May\nT2\tTIMEX3 36 44\ttwo days\nA1\tvalue T1 2024-05-03\nA2\tClass T2 DURATION\nA3\tval T2 P2D \nR1\tAfter Arg1:T1 Arg2:T2\t\n*\tSame T1 T2\n#1\tAnnotatorNotes T1\tRenée’s\n",
  },
  i2b2: { "note.xml": I2B2_XML },
  anafora: { "note/note": THYME_NOTE, "note/note.Temporal-Relation.gold.completed.xml": THYME_XML },
  conll: {
    "notes.conll": 'Renée NNP B-PER\nLe NNP I-PER\nsaid VBD O\n" `` O\n\n# # O\n1 CD O\nin IN O\nOslo NNP B-LOC\n',
  },
  conllu: {
    "notes.conllu": `# newdoc id = first\n# text = Renée didn't go.\n${conllu(
      "1 Renée _ PROPN NNP _ 4 nsubj _ _",
      "2-3 didn't _ _ _ _ _ _ _ _",
      "2 did _ AUX VBD _ 4 aux _ _",
      "3 n't _ PART RB _ 4 advmod _ _",
      "4 go _ VERB _ _ 0 root _ SpaceAfter=No",
      "4.1 went _ VERB VBD _ _ _ _ _",
      "5 . _ PUNCT . _ 4 punct _ _",
    )}\n\n`,
  },
  ptb: {
    "note.mrg":
      "( (CODE <start>))\n( (S (NP-SBJ-1 (NNP Renée))\n  (VP (VBD left) (NP (-NONE- *-1))\n    (NP-TMP (-LRB- -LRB-) (CD 3\\/5))) (SU /)))\n",
  },
  tagged: { "note.txt": "Renée_NNP left_VBD on_IN a_b_NN ._.\n\nShe_PRP ran_VBD\n" },
  csv: {
    "notes.csv":
      'note_id,note_date,text\nn1,2024-05-13,"Renée said ""no"", twice"\nn2,2024-06-02,Seen today\nn3,2024-07-01,Well\n',
  },
  text: { "note.txt": NOTE },
};

/** Writes files to a temporary folder, and reads it, or one path in it. */
export async function readFiles(files, { path = "", ...options } = {}) {
  const folder = scratch(files);
  const warnings = [];
  const corpus = await readCorpus(join(folder, path), { ...options, warn: (message) => warnings.push(message) });
  return { ...corpus, warnings };
}

/** Each span as its text, type and value. */
export function quotes({ text, spans }) {
  return spans.map(({ start, end, type, value }) => [text.slice(start, end), type, value].filter(Boolean).join("|"));
}

export function tagged({ text, sentences }) {
  return sentences.map(({ tokens }) =>
    tokens.map(({ start, end, pos }) => `${text.slice(start, end)}/${pos}`).join(" "),
  );
}
