// The TIMEX3 values that TimeML and TIMEX2 allow. X stands for an unknown digit.
const YEAR = String.raw`(?:BC|-)?[\dX]{4}`;
const MONTH = "(?:0[1-9]|1[0-2]|[01X]X)";
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01]|[0-3X]X)`;
const WEEK = String.raw`W(?:0[1-9]|[1-4]\d|5[0-3]|XX)(?:-(?:[1-7X]|WE))?`;
const PART_OF_YEAR = "(?:SP|SU|FA|WI|Q[1-4X]|H[12X])";
const SIXTY = String.raw`(?:[0-5]\d|XX)`;
const CLOCK = String.raw`(?:[01]\d|2[0-4]|XX)(?::${SIXTY}(?::${SIXTY}(?:\.\d+)?)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?`;
const TIME = `T(?:${CLOCK}|MO|MI|AF|EV|NI|PM|DT)`;
const AMOUNT = String.raw`(?:\d+(?:\.\d+)?|\.\d+|X+)`;
const OF_DAYS = `(?:${AMOUNT}(?:DE|CE|ML|WE|SP|SU|FA|WI|MO|AF|EV|NI|[YMWDQH]))`;
const OF_HOURS = `T(?:${AMOUNT}(?:MO|AF|EV|NI|DT|[HMS]))+`;

const FORMS = [
  "(?:PAST|PRESENT|FUTURE)_REF",
  String.raw`(?:BC)?[\dX]{1,3}`,
  `${YEAR}(?:-(?:${PART_OF_YEAR}|${MONTH}|(?:${MONTH}-${DAY}|${WEEK})(?:${TIME})?))?`,
  `FY${YEAR}(?:-${PART_OF_YEAR})?`,
  TIME,
  // i2b2 writes a frequency as a repeated period, as in R3PT8H, or as a bare count, as in R2.
  String.raw`(?:R\d*)?P(?:${OF_DAYS}+(?:${OF_HOURS})?|${OF_HOURS})`,
  String.raw`R\d*`,
];
const VALUE = new RegExp(`^(?:${FORMS.join("|")})$`);

export function isWellFormedValue(value: string): boolean {
  if (!VALUE.test(value)) return false;
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(value)?.slice(1).map(Number) ?? [];
  return day === undefined || new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
}
