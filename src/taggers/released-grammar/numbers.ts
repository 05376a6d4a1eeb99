// What a run of digits looks like. Every repeat is bounded or consumes what it reads, so time is linear.

const YEAR = "(?:1[0-9]|2[01])\\d\\d";
const MONTH = "(?:1[0-2]|0?[1-9])";
const DAY = "(?:3[01]|[12]\\d|0?[1-9])";
const MM = "(?:1[0-2]|0[1-9])";
const DD = "(?:3[01]|[12]\\d|0[1-9])";
const NAME = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
const HOUR = "(?:2[0-4]|[01]?\\d)";
const SECONDS = ":[0-6]\\d(?:[.,]\\d{1,9})?";
const OFFSET = "[+-](?:0\\d|1[0-4]):?(?:00|30|45)(?!:)";

const eitherOrder = (sign: string): string => `(?:${MONTH}${sign}${DAY}|${DAY}${sign}${MONTH})${sign}`;
const fullDate = (sign: string): string => `${YEAR}${sign}${MONTH}${sign}${DAY}|${eitherOrder(sign)}${YEAR}`;

/** Forms with signs or letters inside, the first match winning. */
const FORMS: readonly (readonly [shape: string, source: string])[] = [
  ["#stamp", `${YEAR}-${MM}-${DD}T${HOUR}(?::?[0-5]\\d(?:${SECONDS}|[0-5]\\d)?)?(?:Z|${OFFSET}|[+-]\\d\\d)?`],
  [
    "#stamp",
    `${YEAR}${MM}${DD}T\\d{4}(?:\\d\\d)?(?:Z|${OFFSET})?|${DD}/${NAME}/${YEAR}:\\d\\d:\\d\\d:\\d\\d(?: ${OFFSET})?`,
  ],
  ["#date", `${fullDate("-")}|${fullDate("/")}`],
  ["#dotdate", fullDate("\\.")],
  ["#date", `${DAY}[-/]${NAME}[-/](?:${YEAR}|\\d\\d)|${DAY}${NAME}${YEAR}|${YEAR}[-/]${NAME}[-/]${DAY}`],
  ["#date", `${YEAR}-?W[0-5]\\d(?:-[1-7])?`],
  ["#shortdate", `${eitherOrder("/")}\\d\\d|(?:${MM}-${DD}|${DD}-${MM})-\\d\\d|${DD}${NAME}\\d\\d`],
  ["#triple", `(?:${eitherOrder("-")}|${eitherOrder("\\.")})\\d\\d`],
  ["#monthyear", `${MONTH}/(?:19|20)\\d\\d|(?:19|20)\\d\\d-${MM}`],
  ["#years", `${YEAR}/(?:${YEAR}|\\d\\d)`],
  ["#clock", `${HOUR}:[0-5]\\d(?:${SECONDS}(?:Z| ?${OFFSET})?|Z)?|${HOUR}h[0-5]\\d`],
  ["#fraction", "1/[2-4]|2/3|3/4"],
  ["#slash", `${MONTH}/${DAY}|${DAY}/${MONTH}`],
  ["#decade", "(?:1\\d|20)\\d0['’]?s"],
  ["#tens", "[1-9]?[1-9]0['’]?s"],
  ["#nth", `${DAY}(?:st|nd|rd|th)`],
  ["#highnth", "\\d{2,3}(?:st|nd|rd|th)"],
  // Telephone numbers, part numbers and the like.
  ["#code", "\\d{1,20}(?:-\\d{1,20}){2,9}|\\d{3}-\\d{4}|\\d{5,20}-\\d{1,20}|\\d{4}-(?:[03-9]\\d{3}|\\d{5,20})"],
  ["#dotclock", `${HOUR}\\.[0-5]\\d`],
  ["#decimal", "\\d{1,3}\\.\\d{1,3}"],
  ["#big", "\\d{1,3}(?:,\\d{3}){1,6}"],
];

export const NUMBER_SHAPES = [
  ...FORMS.map(([shape]) => shape),
  ...["#small", "#day", "#two", "#hundreds", "#year", "#oldyear", "#military", "#compact"],
];

const ENDS = "(?!\\d|[.:/]\\d|(?<=[a-z])[a-z]|-\\d{1,4}-\\d{1,4}(?![-/.:\\d]))";
const FORM = new RegExp(`(?:${FORMS.map(([, source]) => `(${source})`).join("|")})${ENDS}`, "iy");
const COMPACT = new RegExp(`^(?:19|20)\\d\\d${MM}${DD}$`);

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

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

/** The shape and the end of the number that starts at `start`. */
export function numberAt(text: string, start: number): { shape: string; end: number } {
  let end = start + 1;
  while (isDigit(text.charCodeAt(end))) end++;
  if (text.charCodeAt(end) > 32) {
    FORM.lastIndex = start;
    const match = FORM.exec(text);
    const shape = match && FORMS[match.indexOf(match[0], 1) - 1][0];
    if (match && shape && fits(shape, match[0])) return { shape, end: FORM.lastIndex };
    const plain = end;
    while (".:/".includes(text[end]) && isDigit(text.charCodeAt(end + 1))) {
      end++;
      while (isDigit(text.charCodeAt(end))) end++;
    }
    if (end > plain) return { shape: "#code", end };
  }
  return { shape: end - start > 8 ? "#code" : integerShape(text.slice(start, end)), end };
}
