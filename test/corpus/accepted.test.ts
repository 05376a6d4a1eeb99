// What the tools that receive timex's output demand of it.
import sax from "sax";
import { describe, expect, test } from "vitest";
import { renderDocuments } from "../../src/corpus/write.js";
import { countSpans } from "../../src/score/match.js";
import { sample } from "../support/documents.js";
import { readFiles } from "./samples.js";

const MODS =
  "BEFORE AFTER ON_OR_BEFORE ON_OR_AFTER LESS_THAN MORE_THAN EQUAL_OR_LESS EQUAL_OR_MORE START MID END APPROX";
const noteWith = (attributes) => ({ id: "a", text: "then", spans: [{ start: 0, end: 4, ...attributes }] });
const files = (documents, format) => renderDocuments(documents, format, { warn: () => {} });

/** The attributes of each TIMEX3, by a strict parser. */
function timexesIn([, content]) {
  const found = [];
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }) => name === "TIMEX3" && found.push(attributes);
  parser.write(content).close();
  return found;
}
const writtenAs = async (format, attributes) => timexesIn((await files([noteWith(attributes)], format))[0]).at(-1);

describe("TimeML", () => {
  test("all 40 clinical samples keep the rules of TempEval-3's schema", async () => {
    const written = await files(
      [...sample("sample-clinical", "train"), ...sample("sample-clinical", "test")],
      "timeml",
    );
    const isValid = ({ tid, type, value, mod = "END" }) =>
      /^t\d+$/.test(tid) && /^(DATE|TIME|DURATION|SET)$/.test(type) && value && MODS.split(" ").includes(mod);
    expect(written.filter((file) => timexesIn(file).every(isValid))).toHaveLength(40);
  });

  test.each([
    [{ type: "DURATION", value: "P2W", mod: "LESS" }, { mod: "LESS_THAN" }],
    [{ type: "DATE", value: "2024", mod: "MIDDLE" }, { mod: "MID" }],
    [{ type: "DATE", value: "2024", mod: "approx" }, { mod: "APPROX" }],
    [
      { type: "FREQUENCY", value: "RPT6H" },
      { type: "SET", value: "PT6H" },
    ],
    [
      { type: "FREQUENCY", value: "R3" },
      { type: "SET", value: "PXX", freq: "3X" },
    ],
  ])("%o", async (span, attributes) => {
    expect(await writtenAs("timeml", span)).toMatchObject(attributes);
  });

  test("an unknown modifier is left out, and a filled-in value is not read back as gold", async () => {
    expect(await writtenAs("timeml", { type: "DATE", mod: "SOON" })).not.toHaveProperty("mod");
    const { documents } = await readFiles(Object.fromEntries(await files([noteWith({ type: "TIME" })], "timeml")));
    expect(documents).toEqual([noteWith({ type: "TIME" })]);
  });
});

describe("i2b2", () => {
  test.each([
    [{ value: "PT6H", quant: "EVERY" }, "RPT6H"],
    [{ value: "P1D", freq: "3X" }, "RPT8H"],
    [{ value: "P1D", freq: "5X" }, "RPT288M"],
    [{ value: "P1D" }, "RP1D"],
    [{ value: "P1W", freq: "2X" }, "RP3.5D"],
    [{ value: "P1Y", freq: "2X" }, "RP6M"],
    [{ value: "XXXX-WXX-1" }, "RP1W"],
    [{ value: "XXXX-XX-XXTNI" }, "RP1D"],
    [{ value: "XXXX-05-01" }, "RP1Y"],
    [{ value: "PXD" }, "R"],
    [{ type: "QUANTIFIER", freq: "3X" }, "R3"],
  ])("%o is written and credited as %s", async (attributes, val) => {
    const span = { type: "SET", ...attributes };
    expect(await writtenAs("i2b2", span)).toMatchObject({ type: "FREQUENCY", val });
    const gold = noteWith({ type: "FREQUENCY", value: val }).spans;
    expect(countSpans(gold, noteWith(span).spans, "timex")).toMatchObject({ type: 1, value: 1 });
  });

  test("a count that is no number is not written", async () => {
    expect((await writtenAs("i2b2", { type: "DURATION", value: "PXD" })).val).toBe("");
    expect((await writtenAs("i2b2", { type: "DATE", value: "PRESENT_REF" })).val).toBe("PRESENT_REF");
  });

  test.each([
    [{ type: "FREQUENCY", value: "RPT24H" }, { type: "SET", value: "P1D" }, 1, 1],
    [{ type: "FREQUENCY", value: "RPT12H" }, { type: "SET", value: "P1D" }, 1, 0],
    [{ type: "FREQUENCY", value: "RPT6H" }, { type: "DURATION", value: "PT6H" }, 0, 0],
    [{ type: "FREQUENCY", value: "RPT6H" }, { type: "FREQUENCY", value: "PT6H" }, 1, 1],
    [{ type: "SET", value: "P1D", freq: "2X" }, { type: "FREQUENCY", value: "RPT12H" }, 1, 1],
    [{ type: "SET", value: "P1W" }, { type: "SET", value: "P7D" }, 1, 0],
    [{ type: "QUANTIFIER" }, { type: "SET" }, 0, 0],
  ])("gold %o against %o", (gold, system, type, value) => {
    expect(countSpans(noteWith(gold).spans, noteWith(system).spans, "timex")).toMatchObject({ type, value });
  });
});
