import { expect, test } from "vitest";
import { normalizeDocument } from "../../src/core/document.js";
import { Language } from "../../src/core/language.js";
import { compilePack } from "../../src/core/pack/compile.js";
import { Finder } from "../../src/core/select/finder.js";
import { UNTRAINED } from "../../src/core/select/weights.js";
import { normalize, tag } from "../../src/index.js";

// A pack with no English in it.
const SETTINGS = {
  dayFirst: true,
  decimalMark: ",",
  ordinalEndings: ["º", "er"],
  decadeEnding: "",
  pluralEnding: "",
  clitics: [],
  months: [["janv"], ["févr"], ...new Array(10).fill(["x"])],
  featureClasses: [],
};
const RULES = `
<glued>: días
<número>: #small | #decimal | un=1
<unidad>: año=year | días=day
sure: <número> <unidad> => length(<número>, <unidad>)
sure: ^été => season(SU)
sure: straße | вчера | χθες | 昨天 | dün | 𐐨𐐩 => steps(-1, day)
sure: #nth mai => both(day(#nth), month(5))
sure: #date
`;

function foundIn(text, rules = RULES) {
  const language = new Language(compilePack(SETTINGS, [{ file: "test.rules", text: rules }]).pack);
  const spans = new Finder(language.grammar, UNTRAINED).find(text);
  const valued = normalizeDocument({ id: "", text, spans, dct: "2024-05-10" }, language).spans;
  return valued.map(({ start, end, value }) => `${text.slice(start, end)}=${value}`);
}

test.each([
  ["Été, ÉTÉ, été", ["Été=2024-SU", "ÉTÉ=2024-SU"]],
  ["E\u0301te\u0301", ["E\u0301te\u0301=2024-SU"]],
  ["un año, un ano, UN AÑO", ["un año=P1Y", "UN AÑO=P1Y"]],
  ["Straße; STRASSE; Straßenbahn", ["Straße=2024-05-09", "STRASSE=2024-05-09"]],
  ["ВЧЕРА и позавчера", ["ВЧЕРА=2024-05-09"]],
  ["ΧΘΕΣ", ["ΧΘΕΣ=2024-05-09"]],
  ["我昨天来了", ["昨天=2024-05-09"]],
  ["DÜN 𐐀𐐁", ["DÜN=2024-05-09", "𐐀𐐁=2024-05-09"]],
  ["2,5 días, 3días", ["2,5 días=P2.5D", "3días=P3D"]],
  ["1er mai, 2º mai, 3rd mai", ["1er mai=2024-05-01", "2º mai=2024-05-02"]],
  ["04/03/2021, 14-févr-2019", ["04/03/2021=2021-03-04", "14-févr-2019=2019-02-14"]],
  ["yesterday, 3 days ago", []],
])("%s", (text, expected) => {
  expect(foundIn(text)).toEqual(expected);
});

test("a grammar may have 70,000 words", () => {
  const word = (number) => `w${number.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}`;
  const words = Array.from({ length: 70_000 }, (_, number) => word(number));
  const text = `${word(69_999)} ${word(70_000)}`;
  expect(foundIn(text, `sure: ${words.join(" | ")} => steps(0, day)`)).toEqual([`${word(69_999)}=2024-05-10`]);
});

test("English reads accents as part of a word, and passes over invisible characters", () => {
  expect(tag("Mondayé and éMonday")).toEqual([]);
  expect(tag("Seen yes\u00adterday.", { dct: "2024-05-10" })).toMatchObject([{ value: "2024-05-09" }]);
  expect(normalize("３\u00a0Ｍａｙ ２０２０").value).toBe("2020-05-03");
});
