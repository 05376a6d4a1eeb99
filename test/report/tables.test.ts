import { describe, expect, test } from "vitest";
import { formatResults, TABLE_FORMATS } from "../../src/report/tables.js";
import { terminalStyle } from "../../src/report/terminal.js";
import { csvRecords, fullResults, results, row, tally } from "./fixtures.js";

const PAIR = results([row("BIO"), row("CRF", "news:test", tally(100, 90, 81, 88))]);
const SIGNATURE = "timex 0.1.0 | data 0123456789ab | scorer tempeval3 | seed 490 | resamples 1000";

describe("the terminal", () => {
  test("gets a table like a paper's, with no empty type or value columns", async () => {
    expect((await formatResults(PAIR, "table")).split("\n")).toEqual([
      "demo",
      "───────────────────────────────────────────",
      "                     news:test",
      "             Strict            Relaxed",
      "System     P     R    F1      P     R    F1",
      "───────────────────────────────────────────",
      "BIO     80.0  80.0  80.0   90.0  90.0  90.0",
      "CRF     90.0  81.0  85.3   97.8  88.0  92.6",
      "───────────────────────────────────────────",
      "news:test: 20 documents, 100 gold spans; trained on news:train.",
      SIGNATURE,
      "",
    ]);
  });

  test.each([40, 60, 80, 132])("of %i columns is never overrun, and loses no figure", async (width) => {
    const long = fullResults("a system with a very long name that goes on and on", "x".repeat(90));
    const figures = (text) => text.match(/\b\d\d\.\d\b/g).sort();
    const text = await formatResults(long, "table", { width });
    expect(Math.max(...text.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(width);
    expect(figures(text)).toEqual(figures(await formatResults(long, "table", { width: 1000 })));
  });

  test("keeps columns straight beside wide characters", async () => {
    const text = await formatResults(results([row("時間表現抽出"), row("abcdefghijkl")]), "table");
    expect(text).toMatch(/^時間表現抽出 {2}80.0.*\nabcdefghijkl {2}80.0/m);
  });

  test("gets bold only where it is wanted", async () => {
    expect(await formatResults(PAIR, "table", { color: true })).toContain("\u001b[1m85.3\u001b[22m");
    const terminal = { isTTY: true, columns: 120 };
    expect(terminalStyle(terminal, {})).toEqual({ width: 120, color: true });
    expect(terminalStyle(terminal, { NO_COLOR: "1" }).color).toBe(false);
    expect(terminalStyle(terminal, { TERM: "dumb" }).color).toBe(false);
    expect(terminalStyle({}, {})).toEqual({ width: 80, color: false });
  });
});

describe("the tables", () => {
  test("show spread, intervals, tests, labels, curves and notes, each with the signature", async () => {
    const text = await formatResults(fullResults(), "table");
    expect(text).toMatch(/CRF +90.0 +85.0–94.0 +90.0 ± 5.7 +\+10.0 +\*0.008 +0.590/);
    expect(text).toContain("ANOVA over folds of news:train: F(1, 2) = 3.13, p = 0.219.");
    expect(text).toMatch(/DRUG +50 +80.0 +80.0 +80.0 +90.0/);
    expect(text).toMatch(/50% \(5\).*CRF +45.0 +90.0/s);
    expect(text).toContain("The corpora are invented.");
    expect(text.split(SIGNATURE).length - 1).toBe(5);
  });

  test("never make a reported or an overlapping row the best", async () => {
    const rows = [...PAIR.rows, row("Leaky", "news:test", { overlap: 3, ...tally(100, 100, 98) })];
    const reported = [{ system: "Peer", source: "A paper", test: "news:test", scores: tally(100, 100, 99).scores }];
    const text = await formatResults(results(rows, { reported }), "markdown");
    expect(
      text
        .match(/\*\*[\d.]+\*\*/g)
        .join(" ")
        .replaceAll("*", ""),
    ).toBe("90.0 90.0 81.0 85.3 97.8 92.6");
    expect(text).toMatch(/Leaky +\| +†98.0.*Peer \(reported.*3 of 20 in news:test.*not measured here: A paper/s);
  });

  test("lay a cross-domain run out as a matrix", async () => {
    const cell = (train, test, strict) => row("CRF", test, { train, ...tally(100, 100, strict) });
    const rows = [cell("a", "a", 90), cell("a", "b", 50), cell("b", "a", 40), cell("b", "b", 80)];
    const text = await formatResults(results(rows, { design: "cross-domain" }), "table");
    expect(text).toMatch(/Trained on +a +b\n─+\nCRF +a +90.0 +50.0\nCRF +b +40.0 +80.0\n/);
  });

  test("say which baseline each difference is from", async () => {
    const against = (system) => ({
      baseline: { system, variant: null, train: "news:train" },
      difference: -0.05,
      p: 1,
      adjustedP: 1,
    });
    const ablated = row("CRF", "news:test", { variant: "without shape", comparison: against("CRF") });
    const rows = [row("BIO"), row("CRF", "news:test", { comparison: against("BIO") }), ablated];
    const text = await formatResults(results(rows), "table");
    expect(text).toMatch(/CRF without shape +80.0 +−5.0 \(2\).*against \(1\) BIO, \(2\) CRF\./s);
  });

  test("show a score with nothing to count as a dash, and 100 only if it is perfect", async () => {
    const empty = results([row("Idle", "news:test", tally(0, 0, 0))]);
    expect(await formatResults(empty, "table")).toMatch(/^Idle( +–){6}$/m);
    for (const format of TABLE_FORMATS) expect(await formatResults(empty, format)).not.toMatch(/NaN|100\.0|undefined/);
    const nearly = results([row("Near", "news:test", tally(10_000, 10_000, 9999, 10_000))]);
    expect(await formatResults(nearly, "table")).toMatch(/^Near( +99.9){3}( +100.0){3}$/m);
  });
});

test("LaTeX uses booktabs", async () => {
  const text = await formatResults(PAIR, "latex");
  expect(text).toContain("\\begin{tabular}{lrrrrrr}\n\\toprule");
  expect(text).toContain("\\cmidrule(lr){2-4}\\cmidrule(lr){5-7}");
  expect(text).toContain("BIO & 80.0 & 80.0 & 80.0 & 90.0 & \\textbf{90.0} & 90.0 \\\\");
});

test("CSV is one rectangle, with the totals first", async () => {
  const records = await csvRecords(await formatResults(fullResults(), "csv"));
  expect(records[1]).toMatchObject({ system: "CRF", scope: "total", strict_f1: "90", strict_f1_low: "85", p: "0.004" });
  expect([...new Set(records.map(({ scope }) => scope))]).toEqual(["total", "reported", "label", "fold", "curve"]);
});

test("names stay text in every format", async () => {
  const hostile = fullResults("=1+1", "[a]</script> 5% x_y|z \\ &\n\u001b[31m");
  expect(await formatResults(hostile, "table")).not.toContain("\u001b");
  expect(await formatResults(hostile, "markdown")).toContain("| \\[a\\]&lt;/script&gt; 5% x\\_y\\|z \\\\ &amp; ");
  expect(await formatResults(hostile, "latex")).toContain(
    "{[}a{]}\\textless{}/script\\textgreater{} 5\\% x\\_y\\textbar{}z \\textbackslash{} \\& ",
  );
  const records = await csvRecords(await formatResults(hostile, "csv"));
  expect(records[1]).toMatchObject({ system: hostile.rows[1].system, baseline_system: "'=1+1" });
  expect(records.flatMap(Object.values).filter((field) => field.startsWith("="))).toEqual([]);
  expect(JSON.parse(await formatResults(hostile, "json"))).toEqual(hostile);
});
