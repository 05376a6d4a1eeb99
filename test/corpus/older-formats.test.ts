import { describe, expect, test } from "vitest";
import { quotes, readFiles } from "./samples.js";

const table = (...rows) => `${rows.map((row) => row.replaceAll("|", "\t")).join("\n")}\n`;
const TOKENS = table(
  ...["Llegó", "el", "3", "de", "mayo", "."].map((word, i) => `a.txt|1|${i + 1}|${word}`),
  ...["Duró", "dos", "largos", "días"].map((word, i) => `a.txt|2|${i + 1}|${word}`),
  "b.txt|0|0  Nada",
);
const TABLES = {
  "key/base-segmentation.tab": TOKENS,
  "key/timex-extents.tab": table(
    ...[2, 3, 4, 5].map((token) => `a.txt|1|${token}|timex3|t1|1`),
    ...[2, 4].map((token) => `a.txt|2|${token}|timex3|t2|1`),
  ),
  "key/timex-attributes.tab": table(
    "a.txt|1|2|timex3|t1|1|type|DATE",
    "a.txt|1|2|timex3|t1|1|val|2024-05-03",
    "a.txt|2|2|timex3|t2|1|type DURATION",
  ),
  "dct-es.txt": "a.txt 20240510 \nb.txt\t2024-05-11\n",
};

describe("TempEval-2", () => {
  test.each(["", "key", "key/base-segmentation.tab"])("reads its tables from %j", async (path) => {
    const { documents, warnings } = await readFiles(TABLES, { path });
    expect(documents.map(({ id, text, dct }) => [id, text, dct])).toEqual([
      ["a.txt", "Llegó el 3 de mayo .\nDuró dos largos días", "2024-05-10"],
      ["b.txt", "Nada", "2024-05-11"],
    ]);
    expect(quotes(documents[0])).toEqual(["el 3 de mayo|DATE|2024-05-03", "dos largos días|DURATION"]);
    expect(documents[0].spans.map(({ parts }) => parts?.length)).toEqual([undefined, 2]);
    expect(warnings).toEqual([]);
  });

  test("names the tables that it does not read, and documents with no date", async () => {
    const { warnings } = await readFiles({ ...TABLES, "key/event-extents.tab": "", "dct-es.txt": "a.txt 20240510" });
    expect(warnings.join("\n")).toMatch(/some documents, such as "b.txt".*not read: event-extents.tab/s);
  });

  test.each([
    ["timex-extents", "a.txt|9|1|timex3|t3|1", /timex-extents.tab:7: there is no token 1 in sentence 9/],
    ["timex-attributes", "a.txt|1|1|timex3|t7|1|type|DATE", /:4: timex-extents.tab has no expression/],
    ["timex-attributes", "a.txt|1|2|timex3|t1|1|val|2023", /:4: an earlier row gives this expression another value/],
    ["base-segmentation", "a.txt|1|1|otra", /:12: an earlier row has the same numbers/],
    ["base-segmentation", "a.txt|uno", /:12: each row must start with/],
  ])("refuses a bad row in %s", async (name, row, message) => {
    const file = `key/${name}.tab`;
    await expect(readFiles({ ...TABLES, [file]: TABLES[file] + table(row) })).rejects.toThrow(message);
  });

  test("a table of annotations points to the tokens", async () => {
    await expect(readFiles(TABLES, { path: "key/timex-extents.tab" })).rejects.toThrow(/Give its folder/);
  });
});

test("TempEval-1's XML gives its sentences, without the header", async () => {
  const xml = `<?xml version="1.0" ?>\n<TempEval>
JORNAL <TIMEX3 type="DATE" value="2024-05-10" functionInDocument="CREATION_TIME">10/05/24</TIMEX3>
<s>Choveu <TIMEX3 type="DATE" value="2024-05-09">ontem</TIMEX3>.</s> <s>Faz sol.</s>\n</TempEval>`;
  const { documents, warnings } = await readFiles({ "a.xml": xml });
  const spans = [{ start: 7, end: 12, type: "DATE", value: "2024-05-09" }];
  expect([documents, warnings]).toEqual([
    [{ id: "a", text: "Choveu ontem.\nFaz sol.\n", dct: "2024-05-10", spans }],
    [],
  ]);
});

describe("TIMEX2", () => {
  const doc = (name) => `<DOC>\n<DOCNO> ${name} </DOCNO>
<DATE_TIME><TIMEX2 VAL="2024-05-10T09:30">05/10/2024 09:30</TIMEX2></DATE_TIME>
<BODY><HEADLINE>Rain <TIMEX2 VAL="2024-05-10">today</TIMEX2></HEADLINE>
<TEXT><TURN>R&amp;D met <TIMEX2 VAL="2024-05-06" MOD="APPROX">two days after <timex2 val=2024-05-04>Saturday</timex2></TIMEX2>, \
<TIMEX2 SET="YES" VAL="XXXX-XX-XX">daily</TIMEX2> for <TIMEX2 VAL="PT2H" ANCHOR_DIR="AFTER">two hours</TIMEX2> \
at <TIMEX2 VAL="T09">9</TIMEX2> <TIMEX2 VAL="">then</TIMEX2>.</TEXT></BODY>\n</DOC>\n`;

  test("reads SGML with nested tags, and types each by its value", async () => {
    const { documents, warnings } = await readFiles({ "a.sgm": doc("N1") });
    const text = "R&D met two days after Saturday, daily for two hours at 9 then.";
    expect(documents).toMatchObject([{ id: "a", text, dct: "2024-05-10T09:30" }]);
    expect(quotes(documents[0])).toEqual([
      "two days after Saturday|DATE|2024-05-06",
      "Saturday|DATE|2024-05-04",
      "daily|SET|XXXX-XX-XX",
      "two hours|DURATION|PT2H",
      "9|TIME|T09",
      "then",
    ]);
    expect(documents[0].spans[0].mod).toBe("APPROX");
    expect(warnings).toEqual([expect.stringContaining("ANCHOR_DIR attributes (1), TIMEX2 outside TEXT (1)")]);
  });

  test("a file may hold several documents, or bare text", async () => {
    const { documents } = await readFiles({
      "a.xml": doc("N1") + doc("N2"),
      "b.txt": 'If a<b &amp; <i>, go <TIMEX2 val="PRESENT_REF">now</TIMEX2>.',
    });
    expect(documents.map(({ id }) => id)).toEqual(["N1", "N2", "b"]);
    expect([documents[2].text, quotes(documents[2])]).toEqual(["If a<b &amp; <i>, go now.", ["now|DATE|PRESENT_REF"]]);
  });

  test.each([
    ["daily</TIMEX2>", "daily", /:5: <TIMEX2> is never closed/],
    ["<TURN>", "</TIMEX2>", /:5: <\/TIMEX2> closes nothing/],
    ['"T09">', '"T09"', /:5: this tag is malformed/],
    ["</DOC>", "", /:1: <DOC> is never closed/],
  ])("refuses %s written as %j", async (sound, broken, message) => {
    await expect(readFiles({ "a.sgm": doc("N1").replace(sound, broken) })).rejects.toThrow(message);
  });
});
