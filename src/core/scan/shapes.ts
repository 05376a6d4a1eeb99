// The tokens that are not words of the grammar: what a run of digits looks like, and kinds of unknown word.
import { once } from "../../base/memo.js";
import type { Settings } from "../pack/pack.js";
import { codeAt, folded, isDigit } from "./characters.js";

/** What a token of a shape gives to a meaning: a number, a time, its own text, or nothing. */
export type ShapeValue = "number" | "time" | "text" | "none";

/** Each shape, with what it gives and a token that has it. */
export const SHAPES: Readonly<Record<string, readonly [value: ShapeValue, sample: string]>> = {
  "#word": ["none", "zzz"],
  "#name": ["none", "Zzz"],
  "#caps": ["none", "ZZZ"],
  "#plural": ["none", "zzzs"],
  "#sign": ["none", "¶"],
  "#break": ["none", "\n\n"],
  "#small": ["number", "3"],
  "#day": ["number", "23"],
  "#two": ["number", "45"],
  "#hundreds": ["number", "230"],
  "#big": ["number", "2500"],
  "#year": ["number", "2019"],
  "#oldyear": ["number", "1230"],
  "#military": ["number", "0830"],
  "#shortyear": ["number", "'98"],
  "#nth": ["number", "2nd"],
  "#highnth": ["number", "40th"],
  "#tens": ["number", "90s"],
  "#decimal": ["number", "2.5"],
  "#dotclock": ["number", "2.30"],
  "#fraction": ["text", "1/2"],
  "#slash": ["text", "3/7"],
  "#weeks": ["text", "3/52"],
  "#code": ["text", "123456"],
  "#decade": ["time", "1990s"],
  "#clock": ["time", "10:30"],
  "#date": ["time", "2021-03-08"],
  "#dotdate": ["time", "8.3.2021"],
  "#shortdate": ["time", "3/8/21"],
  "#triple": ["time", "8.3.21"],
  "#compact": ["time", "20210308"],
  "#monthyear": ["time", "3/2021"],
  "#years": ["time", "2020/21"],
  "#stamp": ["time", "2021-03-08T10:30"],
  "#holiday": ["time", ""],
  "#named": ["time", ""],
};

// Every repeat below is bounded or consumes what it reads, so time is linear.
const LIKELY_YEAR = "(?:1[0-9]|2[01])\\d\\d";
const ANY_YEAR = "\\d{4}";
const MONTH = "(?:1[0-2]|0?[1-9])";
const DAY = "(?:3[01]|[12]\\d|0?[1-9])";
const MM = "(?:1[0-2]|0[1-9])";
const DD = "(?:3[01]|[12]\\d|0[1-9])";
const HOUR = "(?:2[0-4]|[01]?\\d)";
const SECONDS = ":[0-6]\\d(?:[.,]\\d{1,9})?";
const OFFSET = "[+-](?:0\\d|1[0-4]):?(?:00|30|45)(?!:)";
const LETTER = "[a-z\\u00df-\\u00f6\\u00f8-\\u052f]";
const NAME = `${LETTER}{3,10}`;
const ENDS = `(?!\\d|[.:/]\\d|(?<=${LETTER})${LETTER}|-\\d{1,4}-\\d{1,4}(?![-/.:\\d]))`;

const eitherOrder = (sign: string): string => `(?:${MONTH}${sign}${DAY}|${DAY}${sign}${MONTH})${sign}`;
const fullDate = (sign: string, year: string): string =>
  `${year}${sign}${MONTH}${sign}${DAY}|${eitherOrder(sign)}${year}`;

type Forms = readonly (readonly [shape: string, source: string])[];

/** Dates with a month's name inside. */
const namedForms = (year: string): Forms => [
  ["#stamp", `${DD}/${NAME}/${year}:\\d\\d:\\d\\d:\\d\\d(?: ${OFFSET})?`],
  ["#date", `${DAY}[-/]${NAME}[-/](?:${year}|\\d\\d)|${DAY}${NAME}${year}|${year}[-/]${NAME}[-/]${DAY}`],
  ["#shortdate", `${DD}${NAME}\\d\\d`],
];

/** Forms with signs or letters inside. The first match wins. */
function formsOf({ ordinalEndings, decadeEnding, decimalMark, dottedOrdinals }: Settings, year: string): Forms {
  const anyOf = (endings: readonly string[]): string =>
    `(?:${endings.map((ending) => ending.replace(/[!-/:-@[-`{-~]/g, "\\$&") || "(?!)").join("|") || "(?!)"})`;
  const [ordinal, decade] = [anyOf(ordinalEndings), anyOf([decadeEnding])];
  return [
    ["#stamp", `${year}-${MM}-${DD}T${HOUR}(?::?[0-5]\\d(?:${SECONDS}|[0-5]\\d)?)?(?:Z|${OFFSET}|[+-]\\d\\d)?`],
    ["#stamp", `${year}${MM}${DD}T\\d{4}(?:\\d\\d)?(?:Z|${OFFSET})?`],
    ["#date", `${fullDate("-", year)}|${fullDate("/", year)}|${year}-?W[0-5]\\d(?:-?[1-7])?`],
    ["#dotdate", fullDate("\\.", year)],
    ["#shortdate", `${eitherOrder("/")}\\d\\d|(?:${MM}-${DD}|${DD}-${MM})-\\d\\d`],
    ["#triple", `(?:${eitherOrder("-")}|${eitherOrder("\\.")})\\d\\d`],
    ["#monthyear", `${MONTH}/(?:19|20)\\d\\d|(?:19|20)\\d\\d-${MM}`],
    ["#years", `${LIKELY_YEAR}/(?:${LIKELY_YEAR}|\\d\\d)`],
    ["#clock", `${HOUR}:[0-5]\\d(?:${SECONDS}(?:Z| ?${OFFSET})?|Z)?|${HOUR}h[0-5]\\d(?!m)`],
    ["#fraction", "1/[2-4]|2/3|3/4"],
    ["#slash", `${MONTH}/${DAY}|${DAY}/${MONTH}`],
    ["#slash", dottedOrdinals ? `${DAY}\\.${MONTH}\\.` : "(?!)"],
    ["#weeks", "[1-4]?\\d/52"],
    ["#decade", `(?:1\\d|20)\\d0['’]?${decade}`],
    ["#tens", `[1-9]?[1-9]0['’]?${decade}`],
    ["#nth", `${DAY}${ordinal}`],
    ["#highnth", `\\d{2,3}${ordinal}`],
    // Telephone numbers, part numbers and the like.
    ["#code", "\\d{1,20}(?:-\\d{1,20}){2,9}|\\d{3}-\\d{4}|\\d{5,20}-\\d{1,20}|\\d{4}-(?:[03-9]\\d{3}|\\d{5,20})"],
    ["#dotclock", `${HOUR}\\.[0-5]\\d`],
    ["#decimal", `\\d{1,3}[${decimalMark === "," ? "," : "."}]\\d{1,3}`],
    ["#big", `\\d{1,3}(?:[${decimalMark === "." ? "," : "."}]\\d{3}){1,6}`],
  ];
}

const COMPACT = new RegExp(`^(?:19|20)\\d\\d${MM}${DD}$`);
const NAME_INSIDE = new RegExp(`[-/]?(${NAME})[-/]?\\d`, "iy");

function integerShape(digits: string): string {
  const value = Number(digits);
  if (digits.length <= 2) return value === 0 || value > 31 ? "#two" : value > 12 ? "#day" : "#small";
  if (digits.length === 8 && COMPACT.test(digits)) return "#compact";
  if (digits[0] === "0") return digits.length === 4 && value % 100 < 60 ? "#military" : "#code";
  if (digits.length === 3) return "#hundreds";
  if (digits.length > 4) return "#code";
  return value < 1600 ? "#oldyear" : value <= 2100 ? "#year" : "#big";
}

/** "2010-11" is two years, where "2010-03" is a month. "2010/11" is two years, where "2010/64" is a code. */
function fits(shape: string, form: string): boolean {
  if (shape !== "#years" && (shape !== "#monthyear" || form[4] !== "-")) return true;
  const consecutive = Number(form.slice(-2)) === (Number(form.slice(2, 4)) + 1) % 100;
  return consecutive === (shape === "#years");
}

export interface NumberToken {
  readonly shape: string;
  readonly end: number;
}

function matcherOf(forms: Forms): (text: string, start: number) => NumberToken | undefined {
  const pattern = once(() => new RegExp(`(?:${forms.map(([, source]) => `(${source})`).join("|")})${ENDS}`, "iy"));
  return (text, start) => {
    pattern().lastIndex = start;
    const match = pattern().exec(text);
    if (match === null) return undefined;
    const [shape] = forms[match.indexOf(match[0], 1) - 1];
    return fits(shape, match[0]) ? { shape, end: start + match[0].length } : undefined;
  };
}

/** From 1 to 12, or 0 if the word is no month. */
export function monthNamed(word: string, { months }: Settings): number {
  const name = folded(word);
  return months.findIndex((spellings) => spellings.includes(name)) + 1;
}

function digitsEnd(text: string, from: number): number {
  let end = from;
  while (isDigit(codeAt(text, end))) end++;
  return end;
}

/** Gives the shape and the end of the number that starts at an offset. A `lenient` one takes any year in a date. */
export function numberReader(settings: Settings, lenient: boolean): (text: string, start: number) => NumberToken {
  const year = lenient ? ANY_YEAR : LIKELY_YEAR;
  const [named, plain] = [matcherOf(namedForms(year)), matcherOf(formsOf(settings, year))];
  return (text, start) => {
    const digits = digitsEnd(text, start);
    const next = codeAt(text, digits);
    const closes = (next === 44 || next === 46) && codeAt(text, digits + 1) <= 32;
    if (next > 32 && !closes) {
      NAME_INSIDE.lastIndex = digits;
      const name = NAME_INSIDE.exec(text)?.[1];
      const form = (name && monthNamed(name, settings) > 0 && named(text, start)) || plain(text, start);
      if (form !== undefined) return form;
      let end = digits;
      while (isDigit(codeAt(text, end + 1)) && ".:/".includes(text[end])) end = digitsEnd(text, end + 1);
      if (end > digits) return { shape: "#code", end };
    }
    return { shape: digits - start > 8 ? "#code" : integerShape(text.slice(start, digits)), end: digits };
  };
}
