import { expect, test } from "vitest";
import { normalizeDocument } from "../../src/core/document.js";
import { Language } from "../../src/core/language.js";
import { compilePack } from "../../src/core/pack/compile.js";
import { Finder } from "../../src/core/select/finder.js";
import { UNTRAINED } from "../../src/core/select/weights.js";

const SETTINGS = {
  dayFirst: true,
  decimalMark: ",",
  ordinalEndings: ["º"],
  decadeEnding: "",
  pluralEnding: "",
  clitics: [],
  months: new Array(12).fill(["x"]),
  featureClasses: [],
  evenTypography: true,
  unaccented: { also: { ä: "ae" }, apostrophe: true, except: ["ano"] },
  elisions: ["l"],
  compounds: ["weekday", "part", "number", "and"],
  dottedOrdinals: true,
  abbreviations: ["dr"],
  capitalNouns: true,
  verbsFollow: true,
};
const RULES = `
<glued>: h
<month>: märz=3 | mai=5 | août=8 => month(it)
<weekday>: (montag | lunedì)=1 => weekday(it)
<part>: abend=EV => part(it)
<number>: fünf=5 | dreißig=30
<and>: und
<day>: (#small | #day) .? => day(it)
sure: <day> <month> | <weekday> <part>?
sure: <number> <and> <number> tage => length(sum(<number>, <number 2>), day)
sure: #slash => written(it)
sure: un año => length(1, year)
sure: mañana => steps(1, day)
sure: sábado => weekday(6)
never: sabado #word
sure: verão #year => both(season(SU), year(#year))
sure: #holiday
Noël = 25 mai
cue past: ge*t, -te, fêté
cue present: ist
cue future: wird
`;

function spansIn(text, settings = {}) {
  const language = new Language(compilePack({ ...SETTINGS, ...settings }, [{ file: "x.rules", text: RULES }]).pack);
  const spans = new Finder(language.grammar, UNTRAINED).find(text);
  const document = normalizeDocument({ id: "", text, spans, dct: "2024-05-10" }, language);
  expect(document.text).toBe(text);
  return document.spans;
}

test.each([
  ["3 aout, 3 AOU\u0302T", ["3 aout=2024-08-03", "3 AOU\u0302T=2024-08-03"]],
  ["3. Maerz; 4.\u00a0Marz", ["3. Maerz=2024-03-03", "4.\u00a0Marz=2024-03-04"]],
  ["lunedi’ e lunedi", ["lunedi’=2024-05-13", "lunedi=2024-05-13"]],
  ["un ano, sabado, manana, Noel", ["manana=2024-05-11", "Noel=2024-05-25"]],
  ["l'11 mai, L’12 mai", ["11 mai=2024-05-11", "12 mai=2024-05-12"]],
  ["Montagabend, Montagabendzug", ["Montagabend=2024-05-13TEV"]],
  ["fu\u0308nfunddreißig Tage; FUNFUNDDREISSIG TAGE", ["fu\u0308nfunddreißig Tage=P35D", "FUNFUNDDREISSIG TAGE=P35D"]],
  ["am 3.6. um", ["3.6.=2024-06-03"]],
  ["Er ist am 3. August oder 20. Mai mit Dr. Roth gereist", ["20. Mai=2023-05-20"]],
  ["Es wird Montag gefeiert", ["Montag=2024-05-13"]],
  ["Er reiste im Bus. Montag Seite", ["Montag=2024-05-13"]],
  ["20 mai: fete", ["20 mai=2023-05-20"]],
])("%s", (text, expected) => {
  expect(spansIn(text).map(({ start, end, value }) => `${text.slice(start, end)}=${value}`)).toEqual(expected);
});

test("a southern summer keeps its name, and lies at the turn of the year", () => {
  expect(spansIn("verão 2020")).toMatchObject([{ value: "2020-SU", earliest: expect.stringMatching(/^2020-06-01/) }]);
  expect(spansIn("verão 2020", { southernSeasons: true })).toMatchObject([
    { value: "2020-SU", earliest: expect.stringMatching(/^2019-12-01/) },
  ]);
});
